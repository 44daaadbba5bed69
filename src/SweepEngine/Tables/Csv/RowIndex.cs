using System.Text;
using CsvHelper;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>
/// The first pass over a text table. It counts the rows, checks their shape and cuts them into blocks, so that the
/// numbers can then be read on all cores, straight into arrays of the right size.
/// </summary>
internal sealed class RowIndex
{
    private const int BlockBytes = 250_000;

    // A quote that is never closed would otherwise draw the rest of the file into memory.
    private const int LongestRow = 16 << 20;

    private readonly CsvLayout _layout;
    private readonly Place _file;
    private readonly int _namedColumns;
    private readonly byte[] _firstHeading;
    private readonly List<int> _emptyColumns;
    private readonly List<RowBlock> _blocks = [];

    // The rows that do not start on the line after the row before, and their lines.
    private readonly List<int> _jumpRows = [];
    private readonly List<int> _jumpLines = [];

    private int[] _numericColumns = [];
    private int _line;
    private int _blockRow;
    private long _blockOffset;
    private bool _quotesAreOdd;

    /// <summary>Stops after one row more than <paramref name="mostRows"/>.</summary>
    public RowIndex(CsvBody body, CsvLayout layout, int mostRows, Place file)
    {
        _layout = layout;
        _file = file;
        _namedColumns = Array.FindLastIndex(layout.Headings, heading => heading.Length > 0) + 1;
        _firstHeading = Encoding.UTF8.GetBytes(layout.Headings[0]);
        _emptyColumns = [.. Enumerable.Range(0, layout.Headings.Length)];
        try
        {
            Scan(body, mostRows);
        }
        catch (CsvFormatException e)
        {
            throw (file with { Line = Math.Max(_line + 1, body.FirstLine) }).Error(
                $"this row is longer than the limit of {LongestRow >> 20} MiB. Its quotes may not close.", e);
        }
    }

    public int Rows { get; private set; }

    public IReadOnlyList<RowBlock> Blocks => _blocks;

    private Place Here => _file with { Line = _line };

    public bool IsEmpty(int column) => _emptyColumns.Contains(column);

    public int LineOf(int row)
    {
        int found = _jumpRows.BinarySearch(row);
        int jump = found >= 0 ? found : ~found - 1;
        return _jumpLines[jump] + row - _jumpRows[jump];
    }

    private void Scan(CsvBody body, int mostRows)
    {
        CsvReaderOptions options = body.Delimiter.Options with
        {
            MaxRecordSize = LongestRow,
            OnMalformedRecord = _ => _quotesAreOdd = true,
        };
        using BlockStream stream = body.Open();
        using CsvReader reader = CsvReader.Create(stream, options, leaveOpen: true);
        bool belowEmptyLine = false;
        for (int line = body.FirstLine; Rows <= mostRows && reader.Read(); line++)
        {
            if (_quotesAreOdd && Cells.FindOpenQuote(reader) is { } cell)
            {
                throw Cells.OpenQuoteError(cell, _file with { Line = line });
            }

            _quotesAreOdd = false;
            ReadOnlySpan<byte> first = reader.GetSpan(0);
            bool empty = Cells.IsEmpty(first) && Cells.AreAllEmpty(reader);
            if (!empty)
            {
                AddRow(reader, line, belowEmptyLine, mayRepeatHeader: first.SequenceEqual(_firstHeading));
            }

            // Only a cell in quotes can hold a line end, and the library's own count of lines slows every row.
            line += body.HasShownQuotes ? reader.RawRecord.Count((byte)'\n') : 0;
            belowEmptyLine = empty;
        }

        EndBlock(stream.Position);
    }

    private void AddRow(CsvReader reader, int line, bool belowEmptyLine, bool mayRepeatHeader)
    {
        if (Rows == 0 || line != _line + 1)
        {
            _jumpRows.Add(Rows);
            _jumpLines.Add(line);
        }

        _line = line;
        if (Rows == 0)
        {
            string[] cells = Cells.Of(reader);
            _numericColumns = [.. Enumerable.Range(0, cells.Length).Where(column => Cells.IsNumber(cells[column]))];
        }

        if ((mayRepeatHeader && RepeatsHeader(reader)) || (belowEmptyLine && LooksLikeHeader(reader)))
        {
            throw Here.Error($"a second table, or a text, starts here, below the table of line {_layout.Line}. "
                + "A file holds one table with one header: remove the rest, or move it to another file.");
        }

        if (reader.FieldCount != _layout.Headings.Length)
        {
            CheckWidth(reader, belowEmptyLine);
        }

        for (int i = _emptyColumns.Count - 1; i >= 0; i--)
        {
            if (!Cells.IsEmpty(reader.GetSpan(_emptyColumns[i])))
            {
                _emptyColumns.RemoveAt(i);
            }
        }

        if (reader.ByteOffset - _blockOffset >= BlockBytes)
        {
            EndBlock(reader.ByteOffset);
        }

        Rows++;
    }

    private void EndBlock(long offset)
    {
        _blocks.Add(new RowBlock(_blockRow, Rows - _blockRow, (int)(offset - _blockOffset)));
        _blockRow = Rows;
        _blockOffset = offset;
    }

    /// <summary>In a single column of texts, a text may well be the same as its heading.</summary>
    private bool RepeatsHeader(CsvReader reader) =>
        (_layout.Headings.Length > 1 || _numericColumns.Length > 0) && Cells.Of(reader).SequenceEqual(_layout.Headings);

    /// <summary>Whether the row has no numbers, and has a word where the first row has a number.</summary>
    private bool LooksLikeHeader(CsvReader reader)
    {
        bool hasWord = false;
        foreach (int column in _numericColumns)
        {
            if (PlainNumber.TryRead(reader.GetSpan(column), out _))
            {
                return false;
            }

            hasWord |= Cells.IsText(reader.GetString(column).Trim());
        }

        return hasWord && !Cells.Of(reader).Any(Cells.IsNumber);
    }

    /// <summary>Empty cells at the end of a row or of the header do not count.</summary>
    private void CheckWidth(CsvReader reader, bool belowEmptyLine)
    {
        int cells = reader.FieldCount;
        bool fits = cells >= _namedColumns;
        for (int column = _layout.Headings.Length; column < cells && fits; column++)
        {
            fits = Cells.IsEmpty(reader.GetSpan(column));
        }

        if (fits)
        {
            return;
        }

        string hint = _layout.Delimiter switch
        {
            _ when belowEmptyLine && Rows > 0 => " If a second table starts here, move it to another file.",
            { LeastSpaces: > 0 } => " Between spaces, write an empty cell as NA, and a text with spaces in quotes.",
            { Character: ',' } when cells > _namedColumns =>
                " With decimal commas, part the cells by semicolons or put them in quotes.",
            _ => "",
        };
        throw Here.Error($"this row has {Numbers.Count(cells, "cell")}, "
            + $"but the header on line {_layout.Line} has {_namedColumns}.{hint}");
    }
}
