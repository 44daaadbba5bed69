using System.Globalization;
using SweepEngine.Models;

namespace SweepEngine;

/// <summary>The names of a run's files, relative to its folder.</summary>
internal static class RunFiles
{
    public const string Manifest = "manifest.json";
    public const string Cases = "cases";
    public const string Success = "_SUCCESS";
    public const string BestParquet = "best.parquet";
    public const string BestCsv = "best.csv";
    public const string Report = "report.html";

    /// <summary>What marks a report as the engine's own.</summary>
    public const string ReportMark = "<meta name=\"generator\" content=\"SweepEngine\">";

    /// <summary>Locks, records and temporary files: outside the tables, where no reader meets them.</summary>
    public const string State = ".sweep";
    public const string Records = State + "/parts";
    public const string Temporary = State + "/tmp";

    /// <summary>Held for as long as a process works here: alone by a plain run, together by shards.</summary>
    public const string RunLock = State + "/run.lock";

    /// <summary>Held for the moments in which a process starts or finishes the run.</summary>
    public const string GateLock = State + "/gate.lock";

    private const string NodesSuffix = "_nodes";
    private const string PartPrefix = "part-";
    private const string PartSuffix = ".parquet";
    private const int PartDigits = 5;

    /// <summary>The tables that a run can have if its models go by their own names.</summary>
    public static IEnumerable<string> UsualTables => Catalog.All
        .Where(model => model.Declaration.Nodes.Length > 0)
        .Select(model => Nodes(model.Name))
        .Prepend(Cases);

    public static string[] Best => [BestParquet, BestCsv];

    /// <summary>The best cases' part of a node table, as CSV.</summary>
    public static string BestNodes(string table) => $"best_{table}.csv";

    public static string SuccessOf(string table) => $"{table}/{Success}";

    public static string Nodes(string model) => model + NodesSuffix;

    /// <summary>Whether a run can have a table of this name. A name that passes cannot lead out of the run.</summary>
    public static bool IsTable(string name) =>
        name == Cases || (name.EndsWith(NodesSuffix, StringComparison.Ordinal) && Identifier.IsPlain(name));

    public static string Part(string table, int part) => $"{table}/{PartPrefix}{Digits(part)}{PartSuffix}";

    public static string Record(int part) => $"{Records}/{Digits(part)}.record";

    /// <summary>The full path of a temporary file that no other process will choose.</summary>
    public static string NewTemporary(string folder) =>
        Path.Combine(folder, Temporary, $"{Random.Shared.NextInt64():x16}.tmp");

    /// <summary>Whether a path in a run is in a table's folder.</summary>
    public static bool IsIn(string table, string name) => name.StartsWith(table + "/", StringComparison.Ordinal);

    /// <summary>The number in a part's name, or null if it is not one.</summary>
    public static int? PartNumber(string path)
    {
        ReadOnlySpan<char> name = Path.GetFileName(path.AsSpan());
        if (!name.StartsWith(PartPrefix) || !name.EndsWith(PartSuffix))
        {
            return null;
        }

        ReadOnlySpan<char> digits = name[PartPrefix.Length..^PartSuffix.Length];
        bool isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && digits.Length == PartDigits ? number : null;
    }

    /// <summary>The paths, relative to the run, of all that is in a table's folder.</summary>
    public static IEnumerable<string> Entries(string folder, string table)
    {
        string path = Path.Combine(folder, table);
        string[] entries = Directory.Exists(path) ? Directory.GetFileSystemEntries(path) : [];
        return entries.Select(entry => $"{table}/{Path.GetFileName(entry)}").Order(StringComparer.Ordinal);
    }

    /// <summary>The parts that are in a folder.</summary>
    public static IEnumerable<FileInfo> Parts(string folder) => TablesIn(folder)
        .SelectMany(table => Entries(folder, table))
        .Where(name => PartNumber(name) is not null)
        .Select(name => new FileInfo(Path.Combine(folder, name)))
        .Where(file => file.Exists);

    private static IEnumerable<string> TablesIn(string folder) => Directory.Exists(folder)
        ? new DirectoryInfo(folder).GetDirectories().Select(table => table.Name).Where(IsTable)
        : [];

    private static string Digits(int part) => part.ToString(CultureInfo.InvariantCulture).PadLeft(PartDigits, '0');
}
