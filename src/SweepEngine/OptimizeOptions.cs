namespace SweepEngine;

/// <summary>How a study is optimised.</summary>
public sealed class OptimizeOptions
{
    /// <summary>The most threads that compute at once, one for each core by default. The answer is the same.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}
