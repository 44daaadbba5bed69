using System.Net;
using System.Text.RegularExpressions;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Tests.Reports;

/// <summary>A test class that writes reports and reads them.</summary>
public abstract partial class ReportScratch : Scratch
{
    protected static string Report(string run, params string[] options)
    {
        Sweep.Run(["report", run, .. options]).Succeeded();
        return File.ReadAllText(Path.Combine(run, "report.html"));
    }

    /// <summary>The words of some markup, with one space wherever a tag stands between them.</summary>
    protected static string Words(string html) => WebUtility.HtmlDecode(Tags().Replace(html, " ")).Trim();

    /// <summary>The words that a reader sees without unfolding anything.</summary>
    protected static string Unfolded(string html) =>
        Words(Hidden().Replace(html[html.IndexOf("<body>", StringComparison.Ordinal)..], ""));

    /// <summary>The markup of the figure with a title.</summary>
    protected static string Figure(string html, string title)
    {
        int start = html.IndexOf($"<figcaption>{WebUtility.HtmlEncode(title)}<", StringComparison.Ordinal);
        Assert.True(start >= 0, $"No figure is called '{title}' in: {Unfolded(html)}");
        return html[start..html.IndexOf("</figure>", start, StringComparison.Ordinal)];
    }

    protected static void AssertInOrder(string text, params string[] pieces)
    {
        int from = 0;
        foreach (string piece in pieces)
        {
            int at = text.IndexOf(piece, from, StringComparison.Ordinal);
            Assert.True(at >= 0, $"'{piece}' is not in: {text[from..]}");
            from = at + piece.Length;
        }
    }

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    protected static partial Regex Svg();

    private protected static Findings FindingsOf(string run) => new(new StoredRun(run, CancellationToken.None));

    [GeneratedRegex(@"(\s*<[^>]*>\s*)+")]
    private static partial Regex Tags();

    [GeneratedRegex("<details>.*?</details>|<script>.*?</script>", RegexOptions.Singleline)]
    private static partial Regex Hidden();
}
