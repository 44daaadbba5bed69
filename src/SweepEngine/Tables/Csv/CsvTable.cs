using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>A text table, with its cells parted by commas, semicolons, tabs, bars or spaces.</summary>
internal sealed class CsvTable : DataTable
{
    private const int BytesSearched = 1 << 18;

    private readonly CsvBody _body;
    private readonly RowIndex _index;
    private readonly SampledRow[] _firstRows;

    public CsvTable(UserText text, Place file, Func<string, bool> isExpected, List<string> notes)
        : base(file, notes)
    {
        ArraySegment<byte> start = text.Start(BytesSearched);
        CsvLayout layout = new HeaderSearch(start, isExpected).Find()
            ?? throw file.Error("the table has no header. Its first row must name the columns.");
        Place = file with { Line = layout.Line };
        if (layout.OpenQuote is not null)
        {
            throw Cells.OpenQuoteError(layout.OpenQuote, Place);
        }

        Headers.AddRange(layout.Headings.Select(Header.Parse));
        CheckSize(0);
        NoteLayout(layout, start);

        int firstLine = layout.FirstRowLine;
        if (UnitRow.Find(layout, isExpected, file) is { } units)
        {
            AddUnits(units, file with { Line = layout.Rows[0].Line });
            firstLine = layout.Rows[1].Line;
        }

        _firstRows = [.. layout.Rows.Where(row => row.Line >= firstLine)];
        _body = new CsvBody(text, layout.Delimiter, firstLine, file);
        int mostRows = Math.Min(Limits.TableRows, Limits.TableCells / Headers.Count);

        // A file that looks too long from its start is counted first, which refuses it several times sooner.
        long linesExpected = text.SavedBytes * start.AsSpan().Count((byte)'\n') / start.Count;
        if (linesExpected > mostRows / 2)
        {
            CheckSize(_body.CountRowsAtLeast());
        }

        _index = new RowIndex(_body, layout, mostRows, file);
        CheckSize(_index.Rows);
        Rows = _index.Rows;
    }

    public override Place Cell(int row, int column)
    {
        Place line = Place with { Line = _index.LineOf(row) };
        return Headers[column].At(line);
    }

    public override bool IsEmpty(int column) => _index.IsEmpty(column);

    public override ColumnData[] Read(IReadOnlyList<ColumnRequest> requests)
    {
        var requestFor = new ColumnRequest?[Headers.Count];
        foreach (ColumnRequest request in requests)
        {
            requestFor[request.Index] = request;
        }

        CsvColumn[] columns =
            [.. requestFor.Select((request, index) => new CsvColumn(index, request, this, StartsWithText(index)))];
        new ColumnReader(this, _body, _index.Blocks, Notes).Read(columns);
        return [.. requests.Select(request => ToData(columns[request.Index]))];
    }

    private static ColumnData ToData(CsvColumn column) =>
        new(column.Numbers, column.Texts, column.Numbers is null ? "" : column.Converter!.UnitName);

    private bool StartsWithText(int column) =>
        _firstRows.Any(row => Cells.IsText(row.Cells.ElementAtOrDefault(column)));

    private void AddUnits(string[] units, Place row)
    {
        for (int column = 0; column < units.Length; column++)
        {
            if (units[column].Length > 0)
            {
                Headers[column] = Headers[column].WithUnit(units[column], row);
            }
        }

        Notes.Add(row.Say("this line is taken as a row of units, and not as a case."));
    }

    private void NoteLayout(CsvLayout layout, ReadOnlySpan<byte> start)
    {
        if (!CsvLayout.FirstLines(start, layout.Line - 1).Trim(" \t\n,;|\""u8).IsEmpty)
        {
            Notes.Add(Place.Say("this line is taken as the header, and the text above it as a title."));
        }

        if (layout.HasRowNames)
        {
            Notes.Add(Place.Say("the rows have one cell more than the header, so the first is taken as a row's name."));
        }
    }
}
