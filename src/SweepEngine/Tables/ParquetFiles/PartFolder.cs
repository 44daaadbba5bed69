using System.Text.RegularExpressions;
using SweepEngine.Text;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>Finds the parts of a table that is a folder, as Spark, Dask and this engine write one.</summary>
internal static partial class PartFolder
{
    /// <summary>The paths of the parts, in the order of their names.</summary>
    public static List<string> Parts(string folder, List<string> notes)
    {
        var place = new Place(folder);
        RefuseIncomplete(folder, place);
        RefuseSubfolders(Visible(Directory.GetDirectories(folder)), place);

        List<string> files = Visible(Directory.GetFiles(folder));
        List<string> parts = files.FindAll(IsPart);
        if (parts.Count == 0)
        {
            throw place.Error("this folder has no Parquet files. Name a file, or a folder of Parquet parts.");
        }

        if (parts.Count < files.Count)
        {
            notes.Add(place.Say($"passed over, as they are not Parquet: {Names(files.Except(parts))}."));
        }

        if (!parts.SequenceEqual(parts.OrderBy(WithPaddedNumbers, StringComparer.Ordinal)))
        {
            notes.Add(place.Say("the parts are read in the order of their names, in which 10 comes before 2."));
        }

        return parts;
    }

    /// <summary>A file that is named as a part counts as one, so that a damaged part is never passed over.</summary>
    private static bool IsPart(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".PARQUET" or ".PARQ" or ".PQ"
        || ParquetTable.StartsAsParquet(path);

    private static List<string> Visible(string[] paths) =>
        [.. paths.Where(path => Path.GetFileName(path)[0] is not ('.' or '_')).Order(StringComparer.Ordinal)];

    private static string Names(IEnumerable<string> paths) =>
        Wording.List(paths.Select(path => Path.GetFileName(path)));

    private static bool Has(string folder, string name) => Path.Exists(Path.Combine(folder, name));

    private static bool IsRun(string folder) =>
        Has(folder, RunFiles.State) || (Has(folder, RunFiles.Manifest) && Has(folder, RunFiles.Cases));

    /// <summary>Refuses a folder whose files are not the whole table, or are more than the table.</summary>
    private static void RefuseIncomplete(string folder, Place place)
    {
        if (IsRun(folder))
        {
            throw place.Error(
                $"this folder is a whole run. Name its '{RunFiles.Cases}' folder, or its {RunFiles.BestParquet}.");
        }

        if (Has(folder, "_delta_log") || Has(folder, ".hoodie"))
        {
            throw place.Error(
                "this is a Delta or Hudi table, whose files also hold deleted rows. Export it as plain Parquet.");
        }

        if (Has(folder, RunFiles.Success))
        {
            return;
        }

        var named = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        var real = (DirectoryInfo?)named.ResolveLinkTarget(returnFinalTarget: true) ?? named;
        if (RunFiles.IsTable(real.Name) && IsRun(real.Parent!.FullName))
        {
            throw place.Error(
                $"this run is unfinished: it has no {RunFiles.Success}, so cases may be missing. "
                + "Finish it with --resume.");
        }

        if (Has(folder, "_temporary"))
        {
            throw place.Error($"this table is unfinished: it has a _temporary folder and no {RunFiles.Success}.");
        }
    }

    private static void RefuseSubfolders(List<string> subfolders, Place place)
    {
        if (subfolders.Find(path => Path.GetFileName(path).Contains('=')) is { } partition)
        {
            throw place.Error(
                $"this table is partitioned into folders such as {Wording.Quote(Path.GetFileName(partition))}, whose "
                + "names hold a column. Write it without partitions, or name one of these folders.");
        }

        if (subfolders.Count > 0)
        {
            throw place.Error(
                $"a folder of parts must have no subfolders, but this has: {Names(subfolders)}. "
                + "Name the file or the folder that holds the table.");
        }
    }

    private static string WithPaddedNumbers(string path)
    {
        // Spark's names go on with a random id, whose digits are no number.
        return Number().Replace(Path.GetFileName(path), number => number.Value.PadLeft(20, '0'), count: 1);
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
