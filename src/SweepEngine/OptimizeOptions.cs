using SweepEngine.Analysis;

namespace SweepEngine;

/// <summary>How a study is optimised.</summary>
public sealed class OptimizeOptions
{
    /// <summary>The most threads that compute at once, one for each core by default. The answer is the same.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>With several objectives, the number of points of the front. The default is 100.</summary>
    public int Points { get; init; } = Optimizer.UsualPoints;

    /// <summary>A folder in which a feasible answer is also stored as a run, or null for none.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether to replace a run that is in the folder. Only what that run wrote is deleted.</summary>
    public bool Overwrite { get; init; }
}
