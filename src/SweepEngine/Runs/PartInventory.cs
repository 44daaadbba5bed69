using SweepEngine.Storage;

namespace SweepEngine.Runs;

/// <summary>
/// Finds the parts that a process has to compute. A part is done when its record is there and its files match it, so a
/// crash at any moment leaves work that is either whole or will be done again.
/// </summary>
internal static class PartInventory
{
    /// <summary>
    /// This process's parts that are missing or damaged. Damaged files are taken out of the tables at once, and a
    /// finished run that has any becomes an unfinished one.
    /// </summary>
    public static int[] Pending(RunFolder folder, RunSettings settings, CancellationToken cancellation) =>
        Disk.Guard(folder.Path, () =>
        {
            int[] own = [.. Enumerable.Range(0, folder.Layout.Parts).Where(settings.Owns)];
            if (!settings.KeepsParts)
            {
                return own;
            }

            if (folder.Manifest.Complete && IsIntact(folder, settings, cancellation))
            {
                return [];
            }

            if (folder.Manifest.Complete)
            {
                Reopen(folder, cancellation);
            }

            bool[] done = new bool[own.Length];
            void Check(long index) => done[index] = KeepIfWhole(folder, own[index], cancellation);
            Workers.Run(own.Length, settings.Threads, Check, cancellation);
            return [.. own.Where((_, i) => !done[i])];
        });

    private static bool IsIntact(RunFolder folder, RunSettings settings, CancellationToken cancellation)
    {
        bool IsOwn(string name) => RunFiles.PartNumber(name) is not { } part || settings.Owns(part);
        var verifier = new Verifier(folder.Path, folder.Manifest, settings.Threads, cancellation);
        return verifier.FileProblems(IsOwn).Count == 0;
    }

    private static void Reopen(RunFolder folder, CancellationToken cancellation)
    {
        using IDisposable gate = FolderLock.EnterGate(folder.Path, cancellation);
        foreach (string table in folder.Manifest.Tables)
        {
            File.Delete(folder.PathOf(RunFiles.SuccessOf(table)));
        }

        folder.Notes.AddRange(OwnFiles.WithdrawBest(folder.Path, folder.Manifest));
        folder.Save(folder.Manifest with { Results = null });
    }

    private static bool KeepIfWhole(RunFolder folder, int part, CancellationToken cancellation)
    {
        if (folder.Records.Read(part) is not { } record)
        {
            return false;
        }

        // A file that is missing now may be published by a twin of this shard at any moment, and must then stay.
        string[] present = [.. record.Files.Keys.Where(name => File.Exists(folder.PathOf(name)))];
        string[] damaged = record.DamagedFiles(folder.Path, readContents: true, cancellation);
        foreach (string name in damaged.Intersect(present))
        {
            File.Delete(folder.PathOf(name));
        }

        if (damaged.Length == 0)
        {
            folder.Records.Remember(part, record);
        }

        return damaged.Length == 0;
    }
}
