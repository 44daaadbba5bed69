using System.Text.RegularExpressions;
using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

/// <summary>Each page of docs/models has a command, and then some of the lines that it prints.</summary>
public sealed partial class PageExampleTests
{
    public static TheoryData<string> Pages => ["README", .. Catalog.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_example_prints_what_its_page_shows(string page)
    {
        Match example = Example().Match(File.ReadAllText(Repository.PathOf($"docs/models/{page}.md")));
        Assert.True(example.Success);
        string[] words = [.. Word().Matches(example.Groups["command"].Value).Select(word => word.Value.Trim('"'))];
        Outcome outcome = Sweep.Run(words[1..]).Succeeded();
        string[] printed = (outcome.Out + outcome.Error).Split('\n');
        Assert.All(example.Groups["shown"].Value.Split('\n'), line => Assert.Contains(line, printed));
    }

    [GeneratedRegex(@"```sh\n(?<command>.*?)```.*?```text\n(?<shown>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"""[^""]*""|[^\s\\]+")]
    private static partial Regex Word();
}
