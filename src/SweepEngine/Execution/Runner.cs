using SweepEngine.Output;
using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>Runs a plan, or one shard of it, into a folder.</summary>
internal static class Runner
{
    public static RunSummary Run(Plan plan, string path, RunOptions options, CancellationToken cancellation) => Disk.Guard(path, () =>
    {
        using RunFolder folder = Open(plan, path, options, cancellation);
        int[] pending = folder.PendingParts(options, cancellation);
        long cases = pending.Sum(folder.Layout.Size);
        if (pending.Length > 0)
        {
            Compute(plan, folder, pending, cases, options, cancellation);
        }

        return new RunSummary(folder.FinishIfWhole(cancellation), cases, plan.Notes);
    });

    /// <summary>Checks all that can be checked beforehand, and takes the folder.</summary>
    public static RunFolder Open(Plan plan, string path, RunOptions options, CancellationToken cancellation)
    {
        Check(plan, path, options, cancellation);
        return new RunFolder(plan, path, options, cancellation);
    }

    /// <summary>The parts that a run would compute. Nothing is written.</summary>
    public static int[] Preview(Plan plan, string path, RunOptions options, CancellationToken cancellation)
    {
        Check(plan, path, options, cancellation);
        Manifest? old = FolderRules.Check(plan, path, options) is { } found && options.KeepsParts ? found : null;
        bool IsWhole(int part) => old is not null && PartRecord.Read(path, part, old)?.DamagedFiles(path, readContents: true, cancellation).Length == 0;
        return [.. Enumerable.Range(0, (old?.Layout ?? PartLayout.For(plan)).Parts).Where(part => !IsWhole(part))];
    }

    private static void Check(Plan plan, string path, RunOptions options, CancellationToken cancellation)
    {
        plan.RequireCases();
        FolderRules.CheckBeforeLocking(plan, path, options.Checked());
        if (options.CheckSpace)
        {
            SizeEstimate.CheckSpace(plan, path, cancellation);
        }
    }

    private static void Compute(Plan plan, RunFolder folder, int[] parts, long cases, RunOptions options, CancellationToken cancellation)
    {
        long done = 0;
        void Advance(int count) => options.Progress?.Invoke(Interlocked.Add(ref done, count), cases);

        Advance(0);
        var recipe = new Recipe(plan, PartWorker.Targets(plan), plan.Grid, Hoisting.Compute(plan, cases, options.Threads, cancellation));
        using var committer = new Committer(options.Threads);
        Workers.Run(parts.Length, options.Threads, () => new PartWorker(recipe), (worker, job, stop) =>
        {
            var part = new PendingPart(folder, parts[job]);
            try
            {
                Totals totals = worker.Run(folder.Layout.First(part.Number), folder.Layout.End(part.Number), part.Open, Advance, stop);
                committer.Add(part, PartRecord.Pack(totals.Write));
            }
            catch
            {
                part.Dispose();
                throw;
            }
        }, cancellation);
        committer.Finish();
    }
}
