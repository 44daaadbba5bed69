using System.Text;
using CsvHelper;

namespace SweepEngine.Tables.Csv;

/// <summary>One way to read a text table: a line taken as its header, with a delimiter, and its first rows.</summary>
internal sealed class CsvLayout
{
    private const int RowsSampled = 5;
    private const int SpacedLinesSampled = 30;

    private readonly List<SampledRow> _rows = [];

    /// <param name="text">The file from the header on, or the start of that.</param>
    /// <param name="line">The header's line, from 1.</param>
    /// <param name="delimiter">What parts the cells.</param>
    public CsvLayout(ReadOnlyMemory<byte> text, int line, Delimiter delimiter)
    {
        Line = line;
        Delimiter = delimiter;
        bool indented = text.Span is [(byte)' ', ..];
        if (delimiter.LeastSpaces > 0)
        {
            text = delimiter.Prepare(FirstLines(text.Span, SpacedLinesSampled).ToArray());
        }

        using CsvReader reader = CsvReader.Create(text, delimiter.Options with { TrackLineNumbers = true });
        if (!reader.Read())
        {
            return;
        }

        Headings = delimiter.LeastSpaces > 0 ? JoinUnitsToNames(Cells.Of(reader)) : Cells.Of(reader);
        HasTab = reader.RawRecord.Contains((byte)'\t');
        OpenQuote = Cells.FindOpenQuote(reader);
        FirstRowLine = line + reader.RawRecord.Count((byte)'\n') + 1;
        while (_rows.Count < RowsSampled && reader.Read())
        {
            SampleRow(reader);
        }

        HasRowNames = _rows.Count > 0 && StartWithRowNames(indented && delimiter.LeastSpaces > 0);
        Headings = HasRowNames ? ["", .. Headings] : Headings;
    }

    public Delimiter Delimiter { get; }

    /// <summary>The line, from 1, on which the header starts.</summary>
    public int Line { get; }

    /// <summary>The line after the header, and after any rule drawn under it.</summary>
    public int FirstRowLine { get; private set; }

    public string[] Headings { get; } = [];

    /// <summary>Whether the header has a tab, even at its end, where the headings do not show it.</summary>
    public bool HasTab { get; }

    /// <summary>A heading whose quotes do not close, if any.</summary>
    public string? OpenQuote { get; }

    /// <summary>Whether each row starts with a name that has no heading, as R and pandas print them.</summary>
    public bool HasRowNames { get; }

    /// <summary>The first rows that are not empty.</summary>
    public IReadOnlyList<SampledRow> Rows => _rows;

    /// <summary>Whether there are rows, and the first ones are as wide as the header.</summary>
    public bool IsEven => _rows.Count > 0 && _rows.TrueForAll(row => row.Cells.Length == Headings.Length);

    /// <summary>So many lines, or all if there are fewer.</summary>
    public static ReadOnlySpan<byte> FirstLines(ReadOnlySpan<byte> text, int count)
    {
        int length = 0;
        for (int line = 0; line < count && length < text.Length; line++)
        {
            int end = text[length..].IndexOf((byte)'\n');
            length = end < 0 ? text.Length : length + end + 1;
        }

        return text[..length];
    }

    /// <summary>Among spaces, <c># s [mm] T °C</c> is two headings.</summary>
    private static string[] JoinUnitsToNames(string[] words)
    {
        List<string> headings = [];
        foreach (string word in words)
        {
            bool isUnit = word is ['[' or '(' or '°' or '%' or '℃' or '℉' or '‰', ..];
            if (headings is ["#" or "%"] || (isUnit && headings.Count > 0))
            {
                headings[^1] += " " + word;
            }
            else
            {
                headings.Add(word);
            }
        }

        return [.. headings];
    }

    private static bool IsRule(string[] cells) =>
        cells.Any(cell => cell.Length > 2) && cells.All(cell => !cell.AsSpan().ContainsAnyExcept("-=:+ "));

    private void SampleRow(CsvReader reader)
    {
        if (Cells.AreAllEmpty(reader))
        {
            return;
        }

        string[] cells = Cells.Of(reader);
        int line = Line + (int)reader.LineNumber - 1;
        if (line == FirstRowLine && IsRule(cells))
        {
            FirstRowLine++;
            return;
        }

        _rows.Add(new SampledRow(line, cells, Encoding.UTF8.GetString(reader.RawRecord)));
    }

    /// <summary>A cell too many may also be a decimal comma, so the first cell must show that it is a name.</summary>
    private bool StartWithRowNames(bool indented)
    {
        if (!_rows.TrueForAll(row => row.Cells.Length == Headings.Length + 1 && row.Cells[^1].Length > 0))
        {
            return false;
        }

        string names = string.Join(' ', _rows.Select(row => row.Cells[0])) + ' ';
        bool counted = "0 1 2 3 4 ".StartsWith(names, StringComparison.Ordinal)
            || "1 2 3 4 5 ".StartsWith(names, StringComparison.Ordinal);
        bool quoted = _rows.TrueForAll(row => row.Text.StartsWith('"'));
        return (counted && (quoted || indented)) || (quoted && Delimiter.Character != ',' && HasBareCell());

        bool HasBareCell() => _rows.Exists(row => row.Text.AsSpan().Count('"') < 2 * row.Cells.Length);
    }
}

/// <summary>One of the first rows of a table, with its line and its whole text.</summary>
internal sealed record SampledRow(int Line, string[] Cells, string Text);
