using System.Text;
using CsvHelper;
using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>Questions about single cells and rows of a text table.</summary>
internal static class Cells
{
    /// <summary>Whether a cell is a number, bare or with a known unit.</summary>
    public static bool IsNumber(string? cell) =>
        NumberText.TryRead(cell, stackalloc char[NumberText.MaxLength], out NumberText number)
        && (number.Unit.IsEmpty || Unit.Find(number.Unit) is not null);

    /// <summary>Whether a cell is neither a number nor the place of a missing one.</summary>
    public static bool IsText(string? cell) => !CellConverter.IsMissing(cell) && !IsNumber(cell);

    public static bool IsEmpty(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || (cell[0] is <= (byte)' ' or > 0x7F && IsWhiteSpace(cell));

    /// <summary>Whether the current row has nothing but delimiters and spaces.</summary>
    public static bool AreAllEmpty(CsvReader reader)
    {
        for (int column = 0; column < reader.FieldCount; column++)
        {
            if (!IsEmpty(reader.GetSpan(column)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The cells of the current row, up to one more than a table may have.</summary>
    public static string[] Of(CsvReader reader)
    {
        string[] cells = new string[Math.Min(reader.FieldCount, Limits.Columns + 1)];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetString(column).Trim();
        }

        return cells;
    }

    /// <summary>
    /// The first cell of the current row that opens a quote and does not end by closing it: it may have swallowed the
    /// rows below. A quote further inside a cell is an inch mark.
    /// </summary>
    public static string? FindOpenQuote(CsvReader reader)
    {
        for (int column = 0; column < reader.FieldCount; column++)
        {
            ReadOnlySpan<byte> raw = reader.GetRawSpan(column).Trim((byte)' ');
            if (raw is [(byte)'"', ..] && !IsWellQuoted(raw))
            {
                return Encoding.UTF8.GetString(raw);
            }
        }

        return null;
    }

    public static StudyException OpenQuoteError(string cell, Place place) =>
        place.Error($"the quotes in {Wording.Quote(cell)} do not close at the end of a cell.");

    private static bool IsWellQuoted(ReadOnlySpan<byte> raw) =>
        raw is [_, .., (byte)'"'] && raw[1..^1].Count((byte)'"') == 2 * raw[1..^1].Count("\"\""u8);

    private static bool IsWhiteSpace(ReadOnlySpan<byte> cell)
    {
        while (!cell.IsEmpty)
        {
            Rune.DecodeFromUtf8(cell, out Rune rune, out int length);
            if (!Rune.IsWhiteSpace(rune))
            {
                return false;
            }

            cell = cell[length..];
        }

        return true;
    }
}
