namespace SweepEngine;

/// <summary>How sensitivities are taken. The study's <c>[sampling]</c> sets the number of points.</summary>
public sealed class SensitivityOptions
{
    /// <summary>The most threads that compute at once, one for each core by default. The answer is the same.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}
