using System.Net;
using System.Text;
using OxyPlot;

namespace SweepEngine.Reporting;

/// <summary>An HTML page that needs no network and runs no script. All text goes in through here, and is escaped.</summary>
internal sealed class Page
{
    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1d2733; max-width: 1180px; margin: 2em auto; padding: 0 1em }
        h1 { margin-bottom: .2em } h2 { margin: 1.6em 0 .4em; border-bottom: 1px solid #d8dee6 } h3 { margin: 1.2em 0 .1em; font-size: 1em }
        p { margin: .3em 0; max-width: 62em } svg { max-width: 100%; height: auto; vertical-align: top }
        .scroll { overflow-x: auto } table { border-collapse: collapse; margin: .6em 0; font-size: 14px; font-variant-numeric: tabular-nums }
        th, td { padding: .15em 1.3em .15em 0; text-align: left; border-bottom: 1px solid #edf0f4 } th { color: #55616f; font-weight: 600 }
        .key { display: inline-block; margin-right: 1.4em; font-size: 14px } .key i { display: inline-block; width: 1.4em; height: .75em; margin-right: .4em }
        pre { background: #f5f7fa; padding: .8em; overflow: auto; max-height: 30em } summary { cursor: pointer; margin-top: .5em }
        """;

    private readonly StringBuilder _html = new();
    private int _plots;

    public Page(string title) => _html
        .Append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n").Append(RunFiles.ReportMark)
        .Append("\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .Append("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n")
        .Append(Element("title", title)).Append("<style>\n").Append(Style).Append("\n</style>\n</head>\n<body>\n").Append(Element("h1", title));

    public void Heading(string text) => _html.Append(Element("h2", text));

    public void Subheading(string text) => _html.Append(Element("h3", text));

    public void Paragraph(string text) => _html.Append(text.Length == 0 ? "" : Element("p", text));

    /// <summary>Text that is shown when its title is clicked.</summary>
    public void Folded(string title, string text) =>
        _html.Append("<details>").Append(Element("summary", title)).Append(Element("pre", text)).Append("</details>\n");

    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        _html.Append("<div class=\"scroll\"><table>\n");
        foreach ((int index, string[] row) in rows.Prepend(header).Index())
        {
            _html.Append("<tr>").AppendJoin("", row.Select(cell => Element(index == 0 ? "th" : "td", cell).TrimEnd())).Append("</tr>\n");
        }

        _html.Append("</table></div>\n");
    }

    public void Legend(params IEnumerable<(OxyColor Colour, string Meaning)> keys) => _html
        .Append("<p>")
        .AppendJoin("", keys.Select(
            key => $"<span class=\"key\"><i style=\"background:#{key.Colour.R:x2}{key.Colour.G:x2}{key.Colour.B:x2}\"></i>{WebUtility.HtmlEncode(key.Meaning)}</span>"))
        .Append("</p>\n");

    public void Plot(PlotModel plot, int width, int height)
    {
        // Every picture numbers its clipping paths from one, and a page has one set of ids for them all.
        string svg = SvgExporter.ExportToString(plot, width, height, isDocument: false), id = $"clip{_plots++}-";
        svg = svg[(svg.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length)..].Replace("id=\"clipPath", $"id=\"{id}")
            .Replace("url(#clipPath", $"url(#{id}");
        string label = WebUtility.HtmlEncode(string.Join(" against ", plot.Axes.Take(2).Reverse().Select(axis => axis.Title)));
        _html.Append($"<svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{label}\"" + svg + "\n");
    }

    public override string ToString() => _html + "</body>\n</html>\n";

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>\n";
}
