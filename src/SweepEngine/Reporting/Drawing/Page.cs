using System.Net;
using System.Security.Cryptography;
using System.Text;
using OxyPlot;

namespace SweepEngine.Reporting.Drawing;

/// <summary>A cell of a table: its text, a smaller line under that, and its class in the style sheet.</summary>
internal sealed record Cell(string Text, string Note = "", string Style = "")
{
    public static implicit operator Cell(string text) => new(text);
}

/// <summary>An HTML page that needs no network. All text goes in here, and is escaped.</summary>
internal sealed class Page
{
    private static readonly string Style = Resource("report.css");
    private static readonly string Script = Resource("report.js");

    private readonly StringBuilder _html = new();
    private int _plots;

    public Page(string title)
    {
        // Plots carry their colours in style attributes, which a hash cannot cover.
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));
        string policy = $"default-src 'none'; script-src 'sha256-{hash}'; style-src 'unsafe-inline'; "
            + "base-uri 'none'; form-action 'none'";
        _html.Append($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            {RunFiles.ReportMark}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <style>
            {Style}</style>
            </head>
            <body>

            """);
        Add("h1", title);
    }

    /// <summary>Whether the page has something for its script to work on.</summary>
    public bool NeedsScript { get; set; }

    /// <summary>Starts an element, which ends when the result is disposed.</summary>
    public IDisposable Open(string tag, string style = "", params (string Name, string Value)[] attributes)
    {
        Start(tag, style, attributes);
        return new Ending(_html, tag);
    }

    /// <summary>Adds an element that holds only text.</summary>
    public void Add(string tag, string text, string style = "", params (string Name, string Value)[] attributes)
    {
        Start(tag, style, attributes);
        _html.Append(WebUtility.HtmlEncode(text)).Append($"</{tag}>");
    }

    public void Heading(string text) => Add("h2", text);

    /// <summary>A paragraph of the sentences that are not empty, if there are any.</summary>
    public void Paragraph(params IEnumerable<string> sentences) => AddSentences("", sentences);

    /// <summary>The same in smaller type, for how to read something.</summary>
    public void Remark(params IEnumerable<string> sentences) => AddSentences("remark", sentences);

    /// <summary>Starts a part that is shown when its title is clicked.</summary>
    public IDisposable Fold(string title)
    {
        IDisposable fold = Open("details");
        Add("summary", title);
        return fold;
    }

    public void Table(string style, Cell[] header, IEnumerable<Cell[]> rows)
    {
        using IDisposable scroll = Open("div", "scroll");
        using IDisposable table = Open("table", style);
        if (header.Length > 0)
        {
            AddRow("th", header);
        }

        foreach (Cell[] row in rows)
        {
            AddRow("td", row);
        }
    }

    public void Legend(params IEnumerable<(OxyColor Colour, string Meaning)> keys)
    {
        using IDisposable paragraph = Open("p", "remark");
        foreach ((OxyColor colour, string meaning) in keys)
        {
            using IDisposable key = Open("span", "key");
            Add("i", "", "", ("style", $"background:#{colour.R:x2}{colour.G:x2}{colour.B:x2}"));
            _html.Append(WebUtility.HtmlEncode(meaning));
        }
    }

    /// <summary>A plot with its title over it, and remarks under it.</summary>
    public void Figure(string title, Chart chart, params IEnumerable<string> remarks)
    {
        using IDisposable figure = Open("figure");
        Add("figcaption", title);
        Plot(chart);
        Remark(remarks);
    }

    public void Plot(Chart chart)
    {
        string svg = SvgExporter.ExportToString(
            chart.Model, chart.Width, chart.Height, isDocument: false, new ArialMeasurer());
        string afterTagName = svg[(svg.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length)..];

        // Every picture numbers its clipping paths from one, and a page has one set of ids for them all.
        string id = $"clip{_plots++}-";
        string body = afterTagName.Replace("id=\"clipPath", $"id=\"{id}").Replace("url(#clipPath", $"url(#{id}");
        string label = WebUtility.HtmlEncode(chart.Description);
        _html.Append($"<svg viewBox=\"0 0 {chart.Width} {chart.Height}\" role=\"img\" aria-label=\"{label}\"");
        _html.Append(body.ReplaceLineEndings("\n")).Append('\n');
    }

    public override string ToString() =>
        $"{_html}{(NeedsScript ? $"<script>{Script}</script>\n" : "")}</body>\n</html>\n";

    /// <summary>A browser hashes the script with its line ends as line feeds.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private void Start(string tag, string style, (string Name, string Value)[] attributes)
    {
        _html.Append($"<{tag}");
        foreach ((string name, string value) in style.Length == 0 ? attributes : [("class", style), .. attributes])
        {
            _html.Append($" {name}=\"{WebUtility.HtmlEncode(value)}\"");
        }

        _html.Append('>');
    }

    private void AddSentences(string style, IEnumerable<string> sentences)
    {
        string text = string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
        if (text.Length > 0)
        {
            Add("p", text, style);
            _html.Append('\n');
        }
    }

    private void AddRow(string tag, Cell[] cells)
    {
        using IDisposable row = Open("tr");
        foreach (Cell cell in cells)
        {
            Start(tag, cell.Style, []);
            _html.Append(WebUtility.HtmlEncode(cell.Text));
            if (cell.Note.Length > 0)
            {
                Add("small", cell.Note);
            }

            _html.Append($"</{tag}>");
        }
    }

    private sealed class Ending(StringBuilder html, string tag) : IDisposable
    {
        public void Dispose() => html.Append($"</{tag}>\n");
    }
}
