using System.Text;
using System.Text.Json.Nodes;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Output;

/// <summary>Whether a run may use a folder, and which files there are a run's own to delete.</summary>
internal static class FolderRules
{
    /// <summary>Refuses what is sure to be refused, before anything is written to a folder that is not a run's.</summary>
    public static void CheckBeforeLocking(Plan plan, string path, RunOptions options)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            throw new Place(path).Error("the output must be a folder, and this is not one.");
        }

        try
        {
            Check(plan, path, options);
        }
        catch (StudyException) when (options.Shard is not null && Directory.Exists(Path.Combine(path, RunFiles.State)))
        {
            // Another shard may be starting the run at this moment. The check is made again under the lock.
        }
    }

    /// <summary>Throws if the folder may not be used. Returns the manifest of the run that is in it, if there is one.</summary>
    public static Manifest? Check(Plan plan, string path, RunOptions options)
    {
        var place = new Place(path);
        if (!Directory.Exists(path))
        {
            return null;
        }

        Manifest? old = Manifest.TryRead(path);
        if (old is not null && options.KeepsParts)
        {
            return old.Fingerprint == Fingerprint.Of(plan)
                ? old
                : throw place.Error($"this folder holds a run of a different study: {Difference(old, plan)}. Use another folder, or replace the run with --overwrite.");
        }

        if (!options.Overwrite && !options.KeepsParts
            && Directory.EnumerateFileSystemEntries(path).Any(entry => Path.GetFileName(entry) is not (RunFiles.State or "lost+found")))
        {
            throw place.Error(old is null
                ? "this folder exists and is not empty. Choose another, or add --overwrite to write beside its files."
                : $"this folder exists and holds {(old.Complete ? "a" : "an unfinished")} run. Add --resume to finish it, or --overwrite to replace it.");
        }

        HashSet<string> own = options.Overwrite ? [.. Written(path, old)] : [];
        if (Needed(plan, path).FirstOrDefault(name => !own.Contains(name) && Path.Exists(Path.Combine(path, name))) is { } foreign)
        {
            throw place.Error(old is null && !options.Overwrite && Directory.Exists(Path.Combine(path, RunFiles.Records))
                ? $"the {RunFiles.Manifest} of the run in this folder is missing or damaged. Replace the run with --overwrite."
                : $"{Wording.Quote(foreign)} is in the way, and no run is known to have written it, so it is not deleted. Move it, or choose another folder.");
        }

        return plan.Files.FirstOrDefault(file => own.Contains(Path.GetRelativePath(path, file).Replace('\\', '/'))) is { } input
            ? throw place.Error($"the study reads {Wording.Quote(input)}, which --overwrite would delete. Copy it elsewhere, or choose another folder.")
            : old;
    }

    /// <summary>The files that a run wrote here, the marks of success first and the manifest last.</summary>
    public static List<string> Written(string path, Manifest? old)
    {
        if (old is null && !Directory.Exists(Path.Combine(path, RunFiles.Records)))
        {
            return [];
        }

        string[] entries = [.. (old?.Tables.Intersect(RunFiles.Tables) ?? RunFiles.Tables).SelectMany(table => RunFiles.Entries(path, table))];
        int parts = old?.Layout.Parts ?? int.MaxValue;
        return
        [
            .. entries.Where(name => Path.GetFileName(name) == RunFiles.Success),
            .. entries.Where(name => RunFiles.PartNumber(name) < parts),
            .. old?.Goals.Any() == true ? [RunFiles.BestParquet, RunFiles.BestCsv] : Array.Empty<string>(),
            .. IsOwnReport(path) ? [RunFiles.Report] : Array.Empty<string>(),
            RunFiles.Manifest,
        ];
    }

    /// <summary>Whether the folder has a report that the engine wrote.</summary>
    public static bool IsOwnReport(string path)
    {
        var file = new FileInfo(Path.Combine(path, RunFiles.Report));
        using FileStream? stream = file.Exists ? file.OpenRead() : null;
        byte[] start = new byte[512];
        stream?.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(start).Contains(RunFiles.ReportMark, StringComparison.Ordinal);
    }

    /// <summary>The names that a new run will write, and any Parquet files that readers would mix into its tables.</summary>
    private static IEnumerable<string> Needed(Plan plan, string path) => plan.NodeTables.Select(step => RunFiles.Nodes(step.Model.Name)).Append(RunFiles.Cases)
        .SelectMany(table => File.Exists(Path.Combine(path, table)) ? [table]
            : RunFiles.Entries(path, table).Where(name => name.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase)))
        .Concat(plan.Goals.Count > 0 ? [RunFiles.BestParquet, RunFiles.BestCsv] : [])
        .Append(RunFiles.Manifest);

    private static string Difference(Manifest old, Plan plan)
    {
        JsonObject now = ManifestWriter.Begin(plan, old.Layout).Json;
        return FirstChange(old.Study, now["study"], "") is { } key ? $"{Wording.Quote(key)} has changed"
            : FirstChange(old.Json["versions"]!["models"], now["versions"]!["models"], "") is { } model
                ? $"the model {Wording.Quote(model)} has another revision in this release"
            : plan.Files.Count > 0 ? $"its data ({Wording.List(plan.Files.Select(file => Path.GetFileName(file)))}) or the order of its keys has changed"
            : "the order of its keys, or the columns of its rows, have changed";
    }

    private static string? FirstChange(JsonNode? before, JsonNode? after, string key) => before is JsonObject a && after is JsonObject b
        ? a.Select(entry => entry.Key).Union(b.Select(entry => entry.Key))
            .Select(name => FirstChange(a[name], b[name], $"{key}.{name}".TrimStart('.'))).FirstOrDefault(change => change is not null)
        : before?.ToJsonString() == after?.ToJsonString() ? null : key;
}
