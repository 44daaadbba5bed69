using System.Text.RegularExpressions;

namespace SweepEngine.Tests.Docs;

/// <summary>Each folder of the engine uses only those below it, as docs/architecture.md draws them.</summary>
public sealed partial class LayerTests
{
    private const string PublicApi = "";

    // Folders on one level do not use each other.
    private static readonly string[][] Levels =
    [
        ["Basics"],
        ["Text"],
        ["Studies", "Tables"],
        ["Planning"],
        ["Storage", "Execution"],
        ["Runs"],
        ["Analysis", "Reporting"],
        [PublicApi],
    ];

    private static string Engine => Repository.PathOf("src/SweepEngine");

    [Fact]
    public void No_folder_uses_one_on_its_own_level_or_above()
    {
        string[] files = Repository.Sources("src/SweepEngine");
        string[] publicTypes = [.. files.Where(file => FolderOf(file) == PublicApi).SelectMany(TypesIn)];
        Assert.Contains("Study", publicTypes);

        List<string> backEdges = [];
        foreach (string file in files)
        {
            string folder = FolderOf(file);
            foreach (string used in FoldersUsedBy(file, publicTypes).Where(used => used != folder))
            {
                if (LevelOf(used) >= LevelOf(folder))
                {
                    backEdges.Add($"{Path.GetRelativePath(Engine, file)} uses '{used}'");
                }
            }
        }

        Assert.Empty(backEdges);
    }

    [Fact]
    public void Each_file_has_the_namespace_of_its_folder() => Assert.All(Repository.Sources("src/SweepEngine"), file =>
    {
        string folder = Path.GetDirectoryName(Path.GetRelativePath(Engine, file))!.Replace('\\', '.').Replace('/', '.');
        string expected = folder is "Basics" or PublicApi ? "SweepEngine" : $"SweepEngine.{folder}";
        Assert.Contains($"namespace {expected};", File.ReadAllText(file));
    });

    private static string FolderOf(string file) =>
        Path.GetRelativePath(Engine, file).Split('/', '\\') is [string folder, _, ..] ? folder : PublicApi;

    private static int LevelOf(string folder)
    {
        int level = Array.FindIndex(Levels, folders => folders.Contains(folder));
        Assert.True(level >= 0, $"The folder {folder} has no level.");
        return level;
    }

    private static IEnumerable<string> TypesIn(string file) =>
        Declaration().Matches(CodeOf(file)).Select(match => match.Groups[1].Value);

    /// <summary>
    /// A namespace is named in a using or before a type. The public types need neither, so they go by name.
    /// </summary>
    private static IEnumerable<string> FoldersUsedBy(string file, string[] publicTypes)
    {
        string code = CodeOf(file);
        IEnumerable<string> folders = Levels.SelectMany(level => level).Where(folder => folder != PublicApi);
        foreach (string folder in folders.Where(name => Regex.IsMatch(code, $@"SweepEngine\.{name}\b")))
        {
            yield return folder;
        }

        // A type is followed by a name, or is made, or has its static members called.
        bool IsUsed(string type) =>
            Regex.IsMatch(code, $@"new {type}\b|(?<![\w.]){type}(\??\s+(?!is\b)\w|\.(Load|Parse)\b)");
        if (publicTypes.Any(IsUsed))
        {
            yield return PublicApi;
        }
    }

    private static string CodeOf(string file) => CommentOrText().Replace(File.ReadAllText(file), "");

    [GeneratedRegex(
        @"^(?:public|internal) (?:[a-z]+ )*(?:class|record|struct|enum|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"//.*|""(?:\\.|[^""\\\n])*""")]
    private static partial Regex CommentOrText();
}
