using System.Text;
using SweepEngine.Models;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Runs;

/// <summary>The files in a folder that a run wrote. Nothing else there is ever deleted or replaced.</summary>
internal static class OwnFiles
{
    /// <summary>Their paths in the run, in an order of removal that never leaves what looks like a whole run.</summary>
    public static List<string> Of(string folder, Manifest? manifest)
    {
        if (manifest is null && !Directory.Exists(Path.Combine(folder, RunFiles.Records)))
        {
            return [];
        }

        string[] entries = [.. Tables(folder, manifest).SelectMany(table => RunFiles.Entries(folder, table))];
        int parts = manifest?.Layout.Parts ?? int.MaxValue;
        List<string> own = [.. entries.Where(name => Path.GetFileName(name) == RunFiles.Success), .. Best(manifest)];
        if (HasOwnReport(folder))
        {
            own.Add(RunFiles.Report);
        }

        own.Add(RunFiles.Manifest);
        own.AddRange(entries.Where(name => RunFiles.PartNumber(name) < parts));
        return own.FindAll(name => File.Exists(Path.Combine(folder, name)));
    }

    /// <summary>The best files appear only after the manifest that lists them, so an unfinished run has none.</summary>
    public static IEnumerable<string> Best(Manifest? manifest)
    {
        if (manifest?.Results is not { } results)
        {
            return [];
        }

        IEnumerable<string> nodes = manifest.NodeTables.Where(Identifier.IsPlain).Select(RunFiles.BestNodes);
        return RunFiles.Best.Concat(nodes).Where(results.Files.ContainsKey);
    }

    public static bool HasOwnReport(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, RunFiles.Report));
        if (!file.Exists)
        {
            return false;
        }

        using FileStream stream = file.OpenRead();
        byte[] start = new byte[512];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(start).Contains(RunFiles.ReportMark, StringComparison.Ordinal);
    }

    /// <summary>
    /// Removes the run in a folder, whole or not at all. Its files are first moved aside, which takes the same rights
    /// as deleting them and can be undone.
    /// </summary>
    public static void Remove(string folder, Manifest? manifest)
    {
        List<string> own = Of(folder, manifest);
        string[] tables = Tables(folder, manifest);
        Stack<(string From, string To)> moved = [];
        foreach (string name in own.Concat(RunFiles.Entries(folder, RunFiles.Records)))
        {
            string from = Path.Combine(folder, name);
            string aside = RunFiles.NewTemporary(folder);
            try
            {
                Rename(from, aside);
                moved.Push((from, aside));
            }
            catch (Exception e) when (Disk.IsFailure(e))
            {
                throw new RunException($"cannot delete '{from}': {Disk.Cause(e)}. {PutBack(moved)}", e);
            }
        }

        foreach ((_, string aside) in moved)
        {
            File.Delete(aside);
        }

        if (own.Count > 0)
        {
            RemoveEmptyTables(folder, tables.Union(RunFiles.UsualTables));
        }
    }

    /// <summary>
    /// Takes the best files out of a finished run that is to be mended. One that does not match its checksum may have
    /// been edited by the user, so it is kept aside.
    /// </summary>
    public static IEnumerable<string> WithdrawBest(string folder, Manifest manifest)
    {
        List<string> notes = [];
        foreach (string name in Best(manifest).Where(name => File.Exists(Path.Combine(folder, name))))
        {
            string path = Path.Combine(folder, name);
            if (manifest.Results!.Files[name].Check(path, readContents: true, CancellationToken.None) is null)
            {
                File.Delete(path);
                continue;
            }

            string kept = Path.Combine(folder, RunFiles.State, $"changed-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}-{name}");
            File.Move(path, kept);
            notes.Add(new Place(path).Say(
                $"this is not as the run wrote it, so it is written again. The changed file is '{kept}'."));
        }

        return notes;
    }

    /// <summary>Without a manifest, only the parts' records tell a table of the run from a copy of one.</summary>
    private static string[] Tables(string folder, Manifest? manifest)
    {
        IEnumerable<string> named = manifest?.Tables ?? RunFiles.UsualTables.Union(RecordedTables(folder));
        return [.. named.Where(RunFiles.IsTable)];
    }

    private static IEnumerable<string> RecordedTables(string folder) => RunFiles.Entries(folder, RunFiles.Records)
        .Select(record => PartRecord.ReadFile(Path.Combine(folder, record), fingerprint: null))
        .SelectMany(record => record?.Files.Keys.AsEnumerable() ?? [])
        .Select(file => file.Split('/')[0]);

    // File.Move falls back on copying where it may not rename; this does not.
    private static void Rename(string from, string to) => Directory.Move(from, to);

    private static string PutBack(IEnumerable<(string From, string To)> moved)
    {
        try
        {
            foreach ((string from, string aside) in moved)
            {
                Rename(aside, from);
            }

            return "Nothing was deleted, and the old run is as it was.";
        }
        catch (Exception e) when (Disk.IsFailure(e))
        {
            return "The old run is partly removed.";
        }
    }

    private static void RemoveEmptyTables(string folder, IEnumerable<string> tables)
    {
        foreach (string table in tables.Select(table => Path.Combine(folder, table)).Where(Directory.Exists))
        {
            if (!Directory.EnumerateFileSystemEntries(table).Any())
            {
                Directory.Delete(table);
            }
        }
    }
}
