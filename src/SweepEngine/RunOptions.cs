using SweepEngine.Runs;

namespace SweepEngine;

/// <summary>How a study is run. None of this changes its results.</summary>
public sealed class RunOptions
{
    /// <summary>The most threads that compute at once. The default is one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether to replace a run that is in the folder. Only what that run wrote is deleted.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Whether to finish this study's run in the folder, redoing only missing or damaged parts.</summary>
    public bool Resume { get; init; }

    /// <summary>
    /// The share of the parts to compute, or null for all. <c>Index</c> counts from 0. Shards share their folder, keep
    /// the parts that are there, and the last one to end finishes the run.
    /// </summary>
    public (int Index, int Count)? Shard { get; init; }

    /// <summary>Whether to refuse a run that plainly cannot fit the disk. The default is true.</summary>
    public bool CheckSpace { get; init; } = true;

    /// <summary>Is told, often and from any thread, the cases done and the cases to do.</summary>
    public Action<long, long>? Progress { get; init; }

    internal RunSettings Settings => new(Threads, Overwrite, Resume, Shard, CheckSpace, Progress);
}
