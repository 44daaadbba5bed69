using System.Text.RegularExpressions;

namespace SweepEngine.Tests.Reports;

/// <summary>The commands of the docs make the reports and the figures that those show.</summary>
public sealed partial class ReportPageTests : ReportScratch
{
    [Theory]
    [InlineData("film", 3)]
    [InlineData("curtain", 1)]
    [InlineData("mist", 1)]
    public void A_models_figures_are_the_curves_that_its_commands_draw(string model, int count)
    {
        string page = File.ReadAllText(Repository.PathOf($"docs/models/{model}.md"));
        string[] files = [.. Picture().Matches(page).Select(picture => picture.Groups[1].Value)];
        string[] curves = [.. Reports(page).Select(html => Svg().Match(html).Value + "\n")];
        Assert.Equal(count, files.Length);
        Assert.Equal(count, curves.Length);
        Assert.All(files.Zip(curves), figure => Repository.AssertCurrent($"docs/models/{figure.First}", figure.Second));
    }

    [Fact]
    public void The_commands_of_the_page_on_reports_run() => Assert.Collection(
        Reports(File.ReadAllText(Repository.PathOf("docs/report.md"))),
        html => Assert.Contains("duct_coolant_fraction = 0.2559", html),
        html => Assert.Contains("At film_q_ratio = 20, film_swirl = 0.05 and film_lip_ratio = 1.", html));

    /// <summary>Runs each of a page's commands that runs or reports a study, and returns the reports.</summary>
    private List<string> Reports(string page)
    {
        List<string> reports = [];
        foreach (Match command in Command().Matches(page.Replace("\\\n", "")))
        {
            string[] words = [.. Word().Matches(command.Groups[1].Value).Select(word => Locate(word.Value.Trim('"')))];
            Sweep.Run(words).Succeeded();
            if (words[0] == "report")
            {
                reports.Add(File.ReadAllText(Path.Combine(words[1], "report.html")));
            }
        }

        return reports;
    }

    private string Locate(string word) => word.Split('/')[0] switch
    {
        "configs" => Repository.PathOf(word),
        "runs" => PathOf(word),
        _ => word,
    };

    [GeneratedRegex(@"^sweep ((?:run|report) .*)$", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\(([\w-]+\.svg)\)")]
    private static partial Regex Picture();
}
