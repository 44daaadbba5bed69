using System.Runtime.CompilerServices;
using CsvHelper;
using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>
/// Reads the values of a text table. One pass on all cores takes every cell that can be read by itself. Only a column
/// that turns out to need more, such as units in its cells, is read again, row by row.
/// </summary>
internal sealed class ColumnReader(DataTable table, CsvBody body, IReadOnlyList<RowBlock> blocks, List<string> notes)
{
    // How many of a text column's first cells show whether it was meant to hold numbers.
    private const int CellsSampled = 100;

    // Subtotals come from spreadsheets, and a table that has them has one long before this row.
    private const int RowsSearched = 100_000;

    private readonly string[][] _lastRows = new string[Math.Min(table.Rows, SummaryRows.Depth)][];

    public void Read(CsvColumn[] columns)
    {
        body.ForEach(blocks, inOrder: false, rows => ReadBlock(rows, columns));
        CsvColumn[] numeric = [.. columns.Where(column => column.Numbers is not null && !column.IsText)];
        SummaryRows.Check(table, _lastRows, [.. numeric.Select(column => column.Numbers!)], notes);

        var marks = new DecimalMarks(columns, body.Delimiter, notes);
        CsvColumn[] again =
        [
            .. columns.Where(column => column.Numbers is not null)
                .Where(column => column.IsText || column.Has(CellKinds.Unconverted) || !marks.AreDecimalIn(column)),
        ];
        notes.AddRange(numeric.SelectMany(column => column.UnitNotes));
        if (again.Length > 0)
        {
            Array.ForEach(Array.FindAll(again, column => column.IsText), column => column.TurnToText());
            body.ForEach(blocks, inOrder: true, rows => ReadAgain(rows, again, marks));
        }

        foreach (CsvColumn column in numeric.Where(column => column.Has(CellKinds.MissingWord)))
        {
            Place place = table.Headers[column.Index].At(table.Place);
            notes.Add(place.Say("cells such as NA, null or a dash are read as missing numbers."));
        }

        CsvColumn[] texts = [.. columns.Where(column => column.Texts is not null)];
        Array.ForEach(texts, NoteTextAmongNumbers);
        if (texts.Length > 0)
        {
            NoteSummaryAmongCases(texts[0]);
        }
    }

    // Code compiled ahead of time could neither inline the library nor use fused multiply-add.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadBlock(RowCursor rows, CsvColumn[] columns)
    {
        CsvReader reader = rows.Reader;
        CellKinds[] kinds = [.. columns.Select(column => column.Kinds)];
        int firstOfLast = table.Rows - _lastRows.Length;
        while (rows.MoveNext())
        {
            int row = rows.Row;
            for (int index = 0; index < columns.Length; index++)
            {
                CsvColumn column = columns[index];
                if (column.Texts is not null)
                {
                    column.AddText(row, reader.GetString(index));
                }
                else if (column.MustBeNumbers || (kinds[index] & CellKinds.Label) == 0)
                {
                    kinds[index] |= column.AddNumber(row, reader.GetSpan(index));
                }
            }

            if (row >= firstOfLast)
            {
                _lastRows[row - firstOfLast] = Cells.Of(reader);
            }
        }

        lock (_lastRows)
        {
            Array.ForEach(columns, column => column.Kinds |= kinds[column.Index]);
        }
    }

    private void ReadAgain(RowCursor rows, CsvColumn[] columns, DecimalMarks marks)
    {
        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        int index = 0;
        Func<Place> here = () => table.Cell(rows.Row, index);
        while (rows.MoveNext())
        {
            foreach (CsvColumn column in columns)
            {
                index = column.Index;
                string cell = rows.Reader.GetString(index).Trim();
                if (column.Numbers is null)
                {
                    column.AddText(rows.Row, cell);
                }
                else if (NumberText.TryRead(cell, buffer, out NumberText number))
                {
                    ReadOnlySpan<char> plain = marks.Settle(number, cell, here);
                    column.Numbers[rows.Row] = column.Converter!.Convert(plain, number.Unit, here);
                }
                else if (!CellConverter.IsMissing(cell))
                {
                    throw CellConverter.NotANumber(cell, here());
                }
            }
        }
    }

    /// <summary>One stray word keeps a whole column of numbers as text, and so from being converted.</summary>
    private void NoteTextAmongNumbers(CsvColumn column)
    {
        string?[] texts = column.Texts!;
        int numbers = texts.Take(CellsSampled).Count(Cells.IsNumber);
        int words = texts.Take(CellsSampled).Count(Cells.IsText);
        string unit = table.Headers[column.Index].Unit;
        bool hasUnit = Unit.Find(unit) is not null;
        if (numbers == 0 || (numbers < words && !hasUnit))
        {
            return;
        }

        int row = Array.FindIndex(texts, Cells.IsText);
        string unconverted = hasUnit ? $", and is not converted from {Wording.Cut(unit)}" : "";
        if (row >= 0)
        {
            notes.Add(table.Cell(row, column.Index).Say(
                $"{Wording.Quote(texts[row])} is not a number, so the column is carried as text{unconverted}."));
        }
        else if (hasUnit)
        {
            notes.Add(table.Headers[column.Index].At(table.Place).Say(
                $"it has cells like 007 or 12 mm, so the column is carried as text{unconverted}."));
        }
    }

    /// <summary>A subtotal has cases below it, so it cannot be told from a case so named.</summary>
    private void NoteSummaryAmongCases(CsvColumn labels)
    {
        string?[] texts = labels.Texts!;
        int row = Array.FindIndex(texts, 0, Math.Min(texts.Length, RowsSearched), SummaryRows.IsSummary);
        if (row > 0 && texts.Skip(row).Any(text => !SummaryRows.IsKnownLabel(text)))
        {
            notes.Add(table.Cell(row, labels.Index).Say(SummaryRows.Doubt(texts[row]!)));
        }
    }
}
