using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Runs;

/// <summary>How a plan is run. Each member is as the public options describe it.</summary>
internal sealed record RunSettings(
    int Threads,
    bool Overwrite,
    bool Resume,
    (int Index, int Count)? Shard,
    bool CheckSpace,
    Action<long, long>? Progress)
{
    /// <summary>What a search says of the cases, if they are its answer.</summary>
    public StoredOptimum? Optimum { get; init; }

    public bool KeepsParts => Resume || Shard is not null;

    public bool Owns(int part) => Shard is not { } shard || part % shard.Count == shard.Index;

    public void Check()
    {
        Workers.CheckThreads(Threads);
        if (Shard is { } shard && (shard.Index < 0 || shard.Index >= shard.Count))
        {
            throw new Place("--shard").Error("give I/N with I from 0 to N − 1, such as 0/4.");
        }

        if (Overwrite && KeepsParts)
        {
            throw new Place("--overwrite").Error(
                "this would delete what --resume and other shards keep. Leave one of them out.");
        }
    }
}
