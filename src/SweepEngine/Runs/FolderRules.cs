using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Runs;

/// <summary>Whether a run may use a folder.</summary>
internal static class FolderRules
{
    /// <summary>
    /// Refuses what is sure to be refused, before anything is written to a folder that is not a run's.
    /// </summary>
    public static void CheckBeforeLocking(Plan plan, string folder, RunSettings settings)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new Place(folder).Error("the output must be a folder, and this is not one.");
        }

        // Another shard may be starting or finishing the run at this moment, so a shard checks only under the lock.
        if (settings.Shard is null || !Directory.Exists(Path.Combine(folder, RunFiles.State)))
        {
            string? refusal = Examine(plan, folder, settings, out _);
            bool begunMeanwhile = settings.Shard is not null && Directory.Exists(Path.Combine(folder, RunFiles.State));
            if (refusal is not null && !begunMeanwhile)
            {
                throw new Place(folder).Error(refusal);
            }
        }
    }

    /// <summary>Throws if the folder may not be used. Returns the manifest of the run in it, if there is one.</summary>
    public static Manifest? Check(Plan plan, string folder, RunSettings settings)
    {
        string? refusal = Examine(plan, folder, settings, out Manifest? old);
        return refusal is null ? old : throw new Place(folder).Error(refusal);
    }

    /// <summary>Why the best files cannot be written, or null if they can.</summary>
    public static string? BestFileInTheWay(Plan plan, string folder, Manifest? manifest) =>
        InTheWay(folder, BestFiles(plan).Except(OwnFiles.Best(manifest)));

    private static string? Examine(Plan plan, string folder, RunSettings settings, out Manifest? old)
    {
        old = ManifestReader.TryRead(folder);
        if (!Directory.Exists(folder))
        {
            return null;
        }

        if (old?.Optimum is not null && !settings.Overwrite)
        {
            return "this folder holds an answer of 'sweep optimize'. Choose another, or add --overwrite to replace it.";
        }

        if (old is not null && settings.KeepsParts)
        {
            return Resumption.Obstacle(old, plan) is { } obstacle
                ? $"this folder holds a run of a different study: {obstacle}. " +
                  "Use another folder, or replace the run with --overwrite."
                : BestFileInTheWay(plan, folder, old);
        }

        if (!settings.Overwrite && !settings.KeepsParts && !IsEmpty(folder))
        {
            return WhyTaken(old, settings);
        }

        List<string> own = settings.Overwrite ? OwnFiles.Of(folder, old) : [];
        string? blocked = InTheWay(folder, Needed(plan, folder).Except(own));
        bool hasRecords = Directory.Exists(Path.Combine(folder, RunFiles.Records));
        if (blocked is not null && old is null && !settings.Overwrite && hasRecords)
        {
            return $"the {RunFiles.Manifest} of the run in this folder is missing or damaged. " +
                "Replace the run with --overwrite.";
        }

        return blocked ?? InputAmong(plan, folder, own);
    }

    private static string WhyTaken(Manifest? old, RunSettings settings)
    {
        if (old is null)
        {
            return "this folder exists and is not empty. Choose another, or add --overwrite to write beside its files.";
        }

        string advice = settings.Optimum is null ? "Add --resume to finish it, or" : "Choose another, or add";
        string run = old.Complete ? "a run" : "an unfinished run";
        return $"this folder exists and holds {run}. {advice} --overwrite to replace it.";
    }

    private static bool IsEmpty(string folder) => Directory.EnumerateFileSystemEntries(folder)
        .All(entry => Path.GetFileName(entry) is RunFiles.State or "lost+found");

    private static string[] BestFiles(Plan plan) => plan.Goals.Count > 0
        ? [.. RunFiles.Best, .. plan.NodeTables.Select(march => RunFiles.BestNodes(march.NodeTable))]
        : [];

    private static string? InTheWay(string folder, IEnumerable<string> names) =>
        names.FirstOrDefault(name => Path.Exists(Path.Combine(folder, name))) is { } foreign
            ? $"{Wording.Quote(foreign)} is in the way, and no run is known to have written it, so it is not " +
              "deleted. Move it, or choose another folder."
            : null;

    /// <summary>
    /// The names that a new run will write, and any Parquet files that readers would mix into its tables.
    /// </summary>
    private static IEnumerable<string> Needed(Plan plan, string folder)
    {
        List<string> needed = [];
        foreach (string table in plan.NodeTables.Select(march => march.NodeTable).Append(RunFiles.Cases))
        {
            IEnumerable<string> parquet = RunFiles.Entries(folder, table)
                .Where(name => name.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase));
            needed.AddRange(File.Exists(Path.Combine(folder, table)) ? [table] : parquet);
        }

        return [.. needed, .. BestFiles(plan), RunFiles.Manifest];
    }

    /// <summary>
    /// Refuses to delete the study itself, a file that it reads, or the parts of a folder that it reads.
    /// </summary>
    private static string? InputAmong(Plan plan, string folder, List<string> own)
    {
        foreach (string input in own.Count > 0 ? plan.Files.Append(plan.File.File) : [])
        {
            string name = Path.GetRelativePath(Disk.RealPath(folder), Disk.RealPath(input)).Replace('\\', '/');
            if (own.Exists(file => file == name || RunFiles.IsIn(name, file)))
            {
                return $"the study reads {Wording.Quote(input)}, which --overwrite would delete. " +
                    "Copy it elsewhere, or choose another folder.";
            }
        }

        return null;
    }
}
