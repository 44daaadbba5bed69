using System.Net;
using System.Text;
using OxyPlot;

namespace SweepEngine.Reporting;

/// <summary>An HTML page that needs no network and runs no script. All text goes in here, and is escaped.</summary>
internal sealed class Page
{
    private readonly StringBuilder _html = new();
    private int _plots;

    public Page(string title)
    {
        _html.Append($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            {RunFiles.ReportMark}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            {Element("title", title)}
            <style>
            {PageStyle.Css}
            </style>
            </head>
            <body>

            """);
        AddLine(Element("h1", title));
    }

    public void Heading(string text) => AddLine(Element("h2", text));

    public void Subheading(string text) => AddLine(Element("h3", text));

    public void Paragraph(string text)
    {
        if (text.Length > 0)
        {
            AddLine(Element("p", text));
        }
    }

    /// <summary>Text that is shown when its title is clicked.</summary>
    public void Folded(string title, string text) =>
        AddLine($"<details>{Element("summary", title)}\n{Element("pre", text)}\n</details>");

    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        AddLine("<div class=\"scroll\"><table>");
        AddRow("th", header);
        foreach (string[] row in rows)
        {
            AddRow("td", row);
        }

        AddLine("</table></div>");
    }

    public void Legend(params IEnumerable<(OxyColor Colour, string Meaning)> keys) =>
        AddLine($"<p>{string.Concat(keys.Select(key => Key(key.Colour, key.Meaning)))}</p>");

    public void Plot(PlotModel plot, int width, int height)
    {
        string svg = SvgExporter.ExportToString(plot, width, height, isDocument: false);
        string afterTagName = svg[(svg.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length)..];

        // Every picture numbers its clipping paths from one, and a page has one set of ids for them all.
        string id = $"clip{_plots++}-";
        string body = afterTagName.Replace("id=\"clipPath", $"id=\"{id}").Replace("url(#clipPath", $"url(#{id}");
        string label = WebUtility.HtmlEncode($"{plot.Axes[1].Title} against {plot.Axes[0].Title}");
        AddLine($"<svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{label}\"{body}");
    }

    public override string ToString() => _html + "</body>\n</html>\n";

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string Key(OxyColor colour, string meaning)
    {
        string swatch = $"<i style=\"background:#{colour.R:x2}{colour.G:x2}{colour.B:x2}\"></i>";
        return $"<span class=\"key\">{swatch}{WebUtility.HtmlEncode(meaning)}</span>";
    }

    private void AddRow(string tag, string[] cells) =>
        AddLine($"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>");

    private void AddLine(string markup) => _html.Append(markup).Append('\n');
}
