using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;

namespace SweepEngine.Tests.Docs;

/// <summary>The docs say what the code does.</summary>
public sealed partial class DocTests : Scratch
{
    private static string[] Pages =>
    [
        Repository.PathOf("README.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
    ];

    [Fact]
    public void Each_models_page_has_its_declaration() => Assert.All(
        Catalog.All,
        model => Repository.AssertTables($"docs/models/{model.Name}.md", ModelTables.Of(model).Select(NamesAsCode)));

    [Fact]
    public void The_schema_is_current_takes_every_example_and_refuses_a_misspelling()
    {
        string text = Sweep.Run("schema").Succeeded().Out;
        Repository.AssertCurrent("configs/study.schema.json", text);
        var schema = JsonSchema.FromText(text);
        bool Takes(string json) => schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;
        Assert.All(Directory.GetFiles(Repository.PathOf("configs"), "*.toml"),
            file => Assert.True(Takes(Study.Load(file).MakePlan().Resolved.ToJsonString())));
        Assert.True(Takes("""
            {"mist": {"pressure": {"from": "1 atm", "to": 5e5, "step": "1 bar"}, "re": ["1e4", 2e4]}}
            """));
        Assert.False(Takes("""{"film": {"swril": 0}}"""));
        Assert.False(Takes("""{"film": {"form": "other"}}"""));
        Assert.False(Takes("""{"film": {"re": {"from": 1}}}"""));
    }

    [Theory]
    [InlineData("docs/tutorial.md", "wall-limit")]
    [InlineData("docs/tutorial-vane.md", "vane")]
    public void A_tutorial_prints_what_it_shows(string page, string example)
    {
        string printed = "";
        foreach ((string language, string text) in Blocks(page))
        {
            if (language == "text")
            {
                string[] lines = printed.ReplaceLineEndings("\n").Replace('\\', '/').Split('\n');
                foreach (string line in text.TrimEnd().Split('\n'))
                {
                    Assert.True(lines.Contains(line), $"'{line}' is not in:\n{printed}");
                }
            }
            else if (language == "toml")
            {
                Assert.Contains(text, File.ReadAllText(Repository.Config(example)));
            }
            else
            {
                printed = language == "sql" ? OutputOfQuery(text) : OutputOfCommand(text);
            }
        }

        Assert.True(File.Exists(PathOf($"runs/{example}/report.html")));
    }

    [Theory]
    [InlineData("README.md", 1080)]
    [InlineData("docs/studies.md", 1953)]
    [InlineData("docs/scenarios.md", 42)]
    public void The_study_on_a_page_runs(string page, long cases)
    {
        string study = Blocks(page).First(block => block.Language == "toml").Text;
        Assert.Equal(cases, (long)ManifestOf(Run(study))["cases"]!);
    }

    [Fact]
    public void The_commands_of_the_analysis_page_run()
    {
        string[] commands = [.. Blocks("docs/analysis.md").Where(b => b.Language == "sh").Select(b => b.Text)];
        Assert.Equal(3, commands.Length);
        foreach (string[] words in commands.Select(Words))
        {
            Sweep.Run([words[1], Repository.PathOf(words[2]), .. words[3..]]).Exited(0, "duct_vane_angle");
        }
    }

    [Fact]
    public void The_page_on_runs_has_every_key_of_a_manifest()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/runs.md"));
        JsonObject manifest = ManifestOf(RunFile(Repository.Config("deflector"))).AsObject();
        Assert.All(manifest.Concat(manifest["columns"]![0]!.AsObject()), key => Assert.Contains($"`{key.Key}`", page));
    }

    [Fact]
    public void Every_link_leads_to_a_file()
    {
        foreach (string page in Pages)
        {
            string folder = Path.GetDirectoryName(page)!;
            Assert.All(
                Link().Matches(File.ReadAllText(page)),
                link => Assert.True(File.Exists(Path.Combine(folder, link.Groups[1].Value)), $"{page}: {link.Value}"));
        }
    }

    /// <summary>Puts the first cell of each row in backticks, unless the table lists checks, which are prose.</summary>
    private static string[][] NamesAsCode(string[][] table)
    {
        static string[] Quoted(string[] row) => [$"`{row[0]}`", .. row[1..]];
        return table[0][0] == "check" ? table : [table[0], .. table.Skip(1).Select(Quoted)];
    }

    private string OutputOfQuery(string sql)
    {
        List<object?[]> rows = Duck.Query(sql.Replace("'runs/", $"'{Folder}/runs/"));
        return string.Concat(rows.Select(row => string.Create(CultureInfo.InvariantCulture, $"{row[0],-4}{row[1]}\n")));
    }

    private string OutputOfCommand(string command) =>
        Sweep.Start(Sweep.Executable, Words(command)[1..], start => start.WorkingDirectory = Folder)
            .Finish().Succeeded().Out;

    private static IEnumerable<(string Language, string Text)> Blocks(string page) =>
        Block().Matches(File.ReadAllText(Repository.PathOf(page)))
            .Select(block => (block.Groups[1].Value, block.Groups[2].Value));

    private static string[] Words(string command) =>
        [.. Word().Matches(command.Replace("\\\n", "")).Select(word => word.Value.Trim('"'))];

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\((?!https:)([^)#]+)")]
    private static partial Regex Link();
}
