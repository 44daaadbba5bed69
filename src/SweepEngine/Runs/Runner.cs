using SweepEngine.Execution;
using SweepEngine.Output;
using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>Runs a plan, or one shard of it, into a folder.</summary>
internal sealed class Runner(Plan plan, string path, RunOptions options, CancellationToken cancellation)
{
    public RunSummary Run()
    {
        Check();
        using var folder = RunFolder.Open(plan, path, options, cancellation);
        int[] pending = PartInventory.Pending(folder, options, cancellation);
        long cases = pending.Sum(folder.Layout.Size);
        if (pending.Length > 0)
        {
            Compute(folder, pending, cases);
        }

        var finisher = new Finisher(folder, cancellation);
        if (!folder.Manifest.Complete)
        {
            finisher.FinishIfWhole();
        }

        List<string> warnings = folder.Manifest.Complete ? StepCheck.OfRun(plan, finisher.BestIds ?? []) : [];
        return new RunSummary(folder.Manifest, cases, plan.Notes, folder.Notes, warnings);
    }

    /// <summary>Makes the folder ready for shards, and returns the parts left to them. With none, it finishes the run.</summary>
    public int[] Prepare()
    {
        Check();
        using var folder = RunFolder.Open(plan, path, options, cancellation);
        int[] pending = PartInventory.Pending(folder, options, cancellation);
        if (pending.Length == 0 && !folder.Manifest.Complete)
        {
            new Finisher(folder, cancellation).FinishIfWhole();
        }

        return pending;
    }

    /// <summary>The parts that a run would compute. Nothing is written.</summary>
    public int[] Preview()
    {
        Check();
        return Disk.Guard(path, () =>
        {
            Manifest? old = FolderRules.Check(plan, path, options);
            if (old is null || !options.KeepsParts)
            {
                return [.. Enumerable.Range(0, PartLayout.For(plan).Parts)];
            }

            bool IsWhole(int part) =>
                PartRecord.Read(path, part, old)?.DamagedFiles(path, readContents: true, cancellation).Length == 0;
            return Enumerable.Range(0, old.Layout.Parts).Where(part => !IsWhole(part)).ToArray();
        });
    }

    private void Check()
    {
        plan.RequireCases();
        options.Checked();
        Disk.Guard(path, () => FolderRules.CheckBeforeLocking(plan, path, options));
        if (options.CheckSpace)
        {
            SpaceCheck.Refuse(plan, path, cancellation);
        }
    }

    private void Compute(RunFolder folder, int[] parts, long cases)
    {
        long done = 0;
        void Advance(int count) => options.Progress?.Invoke(Interlocked.Add(ref done, count), cases);

        Advance(0);
        Recipe recipe = PartWorker.RecipeFor(plan, new CostModel(plan, cases), options.Threads, cancellation);
        using var committer = new Committer(options.Threads);
        void ComputePart(PartWorker worker, long job, CancellationToken stop)
        {
            var part = new PendingPart(folder, parts[job]);
            try
            {
                long first = folder.Layout.First(part.Number);
                Totals totals = worker.Run(first, folder.Layout.End(part.Number), part.Open, Advance, stop);
                committer.Add(part, totals);
            }
            catch
            {
                part.Dispose();
                throw;
            }
        }

        Workers.Run(parts.Length, options.Threads, () => new PartWorker(recipe), ComputePart, cancellation);
        committer.Finish();
    }
}
