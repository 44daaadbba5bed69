using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SweepEngine.Tables;

/// <summary>How a text table is laid out.</summary>
/// <param name="Delimiter">What parts its cells.</param>
/// <param name="Offset">The byte at which its header starts.</param>
/// <param name="Line">The line, from 1, on which its header starts.</param>
internal sealed record CsvLayout(char Delimiter, int Offset, int Line)
{
    private const int LinesSearched = 200;
    private const int BytesSearched = 1 << 18;
    private const int RowsCompared = 5;

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    /// <summary>
    /// Tries each of the first lines with each delimiter. The header is the reading with the most names that the study looks
    /// for; among equals, the first of the fullest that the rows below it match in width.
    /// </summary>
    public static CsvLayout? Find(ArraySegment<byte> text, Func<string, bool> isExpected)
    {
        CsvLayout? best = null;
        (int Expected, bool Even, int Filled) bestScore = (0, false, 0);
        text = text[..Math.Min(text.Count, BytesSearched)];
        for (int offset = 0, line = 1; offset < text.Count && line <= LinesSearched; line++)
        {
            int length = text.AsSpan(offset).IndexOf((byte)'\n') is >= 0 and int end ? end + 1 : text.Count - offset;
            foreach (char delimiter in Delimiters)
            {
                var layout = new CsvLayout(delimiter, offset, line);
                (int, bool, int) score = layout.Score(text, isExpected);
                if (score.CompareTo(bestScore) > 0)
                {
                    (best, bestScore) = (layout, score);
                }
            }

            offset += length;
        }

        return best;
    }

    /// <summary>A parser that stands before the header.</summary>
    public CsvParser Open(ArraySegment<byte> text, BadDataFound? onBadQuotes = null) => new(
        new StreamReader(new MemoryStream(text.Array!, text.Offset + Offset, text.Count - Offset)),
        new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = onBadQuotes,
        });

    private (int Expected, bool Even, int Filled) Score(ArraySegment<byte> text, Func<string, bool> isExpected)
    {
        using CsvParser parser = Open(text);
        string[] cells = parser.Read() ? [.. parser.Record!.Take(Limits.Columns + 1)] : [];
        string[] words = [.. cells.Where(cell => cell.Any(char.IsLetter) && !char.IsAsciiDigit(cell.TrimStart('-', '−', '+', '.')[0]))];
        if (words.Length == 0)
        {
            return default;
        }

        // A line that the delimiter does not part is no heading if another delimiter would part it.
        int expected = words.Count(word => word.AsSpan().IndexOfAny(";\t|") < 0 && isExpected(Header.Parse(word).Name));
        int rows = 0;
        bool even = true;
        while (rows < RowsCompared && parser.Read())
        {
            if (!parser.Record!.All(string.IsNullOrWhiteSpace))
            {
                rows++;
                even &= parser.Count == cells.Length;
            }
        }

        bool whole = cells.Length == 1 && cells[0].AsSpan().IndexOfAny(Delimiters) >= 0 && Header.Parse(cells[0]).Unit.Length == 0;
        return (whole ? 0 : expected, even && rows > 0 && !whole, cells.Count(cell => cell.Length > 0));
    }
}
