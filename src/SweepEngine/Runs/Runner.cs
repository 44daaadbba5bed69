using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Runs;

/// <summary>Runs a plan, or one shard of it, into a folder.</summary>
internal sealed class Runner(Plan plan, string path, RunSettings settings, CancellationToken cancellation)
{
    public RunOutcome Run()
    {
        using Crew.Membership crew = Crew.Begin(settings.Threads, cancellation);
        Check();
        using var folder = RunFolder.Open(plan, path, settings, cancellation);
        int[] pending = PartInventory.Pending(folder, settings, cancellation);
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
        return new RunOutcome(folder.Manifest, cases, finisher.Best, folder.Notes, warnings);
    }

    /// <summary>
    /// Makes the folder ready for shards, and returns the parts left to them. With none, it finishes the run.
    /// </summary>
    public int[] Prepare()
    {
        using Crew.Membership crew = Crew.Begin(settings.Threads, cancellation);
        Check();
        using var folder = RunFolder.Open(plan, path, settings, cancellation);
        int[] pending = PartInventory.Pending(folder, settings, cancellation);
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
            Manifest? old = FolderRules.Check(plan, path, settings);
            if (old is null || !settings.KeepsParts)
            {
                return [.. Enumerable.Range(0, PartLayout.For(plan).Parts)];
            }

            bool IsWhole(int part) =>
                PartRecord.Read(path, part, old.Fingerprint)
                    ?.DamagedFiles(path, readContents: true, cancellation).Length == 0;
            return Enumerable.Range(0, old.Layout.Parts).Where(part => !IsWhole(part)).ToArray();
        });
    }

    private void Check()
    {
        plan.RequireCases();
        settings.Check();
        Disk.Guard(path, () => FolderRules.CheckBeforeLocking(plan, path, settings));
        if (settings.CheckSpace)
        {
            SpaceCheck.Refuse(plan, path, cancellation);
        }
    }

    private void Compute(RunFolder folder, int[] parts, long cases)
    {
        long done = 0;
        void Advance(int count) => settings.Progress?.Invoke(Interlocked.Add(ref done, count), cases);

        Advance(0);
        Recipe recipe = PartWorker.RecipeFor(plan, new CostModel(plan, cases), settings.Threads, cancellation);
        using var committer = new Committer(settings.Threads);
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

        Workers.Run(parts.Length, settings.Threads, () => new PartWorker(recipe), ComputePart, cancellation);
        committer.Finish();
    }
}
