using System.Globalization;

namespace SweepEngine.Tests.Support;

/// <summary>The files of the checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Config(string name) => PathOf($"configs/{name}.toml");

    public static string Input(string name) => PathOf($"tests/inputs/{name}");

    /// <summary>The C# files under a folder, without those that a build makes.</summary>
    public static string[] Sources(string folder) =>
    [
        .. Directory.GetFiles(PathOf(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Path.GetRelativePath(Root, file).Split('/', '\\').Intersect(["obj", "bin"]).Any()),
    ];

    /// <summary>The columns of a file in tests/reference, with NaN for an empty cell.</summary>
    public static Dictionary<string, double[]> Reference(string name)
    {
        static double Number(string cell) =>
            cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

        string[][] rows = [.. File.ReadAllLines(PathOf($"tests/reference/{name}.csv")).Select(line => line.Split(','))];
        return rows[0].Index().ToDictionary(
            column => column.Item,
            column => rows.Skip(1).Select(row => Number(row[column.Index])).ToArray());
    }

    /// <summary>Checks a file that is made from the code. With SWEEP_UPDATE=1 it is rewritten first.</summary>
    public static void AssertCurrent(string relative, string expected)
    {
        if (Environment.GetEnvironmentVariable("SWEEP_UPDATE") == "1")
        {
            File.WriteAllText(PathOf(relative), expected);
        }

        Assert.Equal(expected, File.ReadAllText(PathOf(relative)));
    }

    /// <summary>The same for the tables between a page's two comments. Each table's first row is its heading.</summary>
    public static void AssertTables(string page, IEnumerable<string[][]> tables)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        static string Markdown(string[][] table) =>
            Line(table[0]) + Line(table[0].Select(_ => "---")) + string.Concat(table.Skip(1).Select(Line));

        string text = File.ReadAllText(PathOf(page));
        string before = text[..(text.IndexOf("-->", StringComparison.Ordinal) + 3)];
        string after = text[text.LastIndexOf("<!--", StringComparison.Ordinal)..];
        string made = string.Join('\n', tables.Select(Markdown));
        AssertCurrent(page, $"{before}\n\n{made}\n{after}");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SweepEngine.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
