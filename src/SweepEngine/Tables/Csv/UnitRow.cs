using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>Tells a row of units under the header from a first case.</summary>
internal static class UnitRow
{
    public static bool MayBeUnit(string cell) => cell.Length == 0 || IsBracketed(cell) || Unit.Find(cell) is not null;

    /// <summary>The unit of each column, empty where it has none; or null if the first row is a case.</summary>
    public static string[]? Find(CsvLayout layout, Func<string, bool> isExpected, Place file)
    {
        if (layout.Rows.Count < 2)
        {
            return null;
        }

        string[] cells = layout.Rows[0].Cells;
        int[] columns = [.. Enumerable.Range(0, Math.Min(cells.Length, layout.Headings.Length))];
        string[] Below(int column) =>
            [.. layout.Rows.Skip(1).Select(row => row.Cells.ElementAtOrDefault(column) ?? "")];
        int[] withoutText = [.. columns.Where(column => !Below(column).Any(Cells.IsText))];
        int[] numeric = [.. withoutText.Where(column => Below(column).Any(Cells.IsNumber))];
        string[] words = [.. numeric.Select(column => cells[column]).Where(Cells.IsText)];
        string[] units = [.. words.Where(MayBeUnit)];

        // One letter may be a label, and 1 is both a number and the unit of a ratio.
        bool clearlyUnits = units.Length > 1 || units.Any(unit => unit.Length > 1 || !char.IsLetter(unit[0]));
        if (cells.Any(cell => Cells.IsNumber(cell) && !(clearlyUnits && MayBeUnit(cell))))
        {
            return null;
        }

        int[] read = [.. numeric.Where(column => isExpected(Header.Parse(layout.Headings[column]).Name))];
        if (clearlyUnits || (units.Length > 0 && read.Length > 0))
        {
            return [.. columns.Select(column => withoutText.Contains(column) ? UnitIn(cells[column]) : "")];
        }

        // A word in a column that is read gets its own error, and a code such as A3 is no unit.
        bool hasDash = numeric.Any(column => IsDash(cells[column]));
        bool nothingToRead = read.Length > 0 && read.All(column => CellConverter.IsMissing(cells[column]));
        bool hasWord = words.Any(word => !char.IsAsciiDigit(word[^1]));
        if (nothingToRead && (hasWord || (hasDash && cells.All(MayBeUnit))))
        {
            throw (file with { Line = layout.Rows[0].Line }).Error(
                "this row has no numbers, so it may be a row of units or a case. "
                + "Remove it and put any units in the header, as in name [mm], or move it further down.");
        }

        return null;
    }

    private static bool IsBracketed(string cell) => cell is ['[', .., ']'] or ['(', .., ')'];

    private static bool IsDash(string cell) => cell is "-" or "–" or "—" or "−";

    private static string UnitIn(string cell)
    {
        string unit = IsBracketed(cell) ? cell[1..^1].Trim() : cell;
        return CellConverter.IsMissing(unit) ? "" : unit;
    }
}
