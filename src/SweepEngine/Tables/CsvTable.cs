using CsvHelper;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>
/// A CSV or TSV file. It is read twice: first for its shape and for what its numbers show of their decimal mark, then
/// for the values.
/// </summary>
internal sealed class CsvTable : DataTable
{
    // More digits than this make a label, such as a serial number: a double would not keep them all.
    private const int LongestWhole = 15;

    private static readonly string[] TotalLabels = ["total", "totals", "grand total", "sum", "итого", "всего", "сумма"];

    private readonly ArraySegment<byte> _text;
    private readonly CsvLayout _layout;
    private readonly List<int> _lines = [];
    private readonly Survey[] _surveys;

    // The line on which the row being read starts.
    private int _line;
    private bool _notedThousands;

    public CsvTable(ArraySegment<byte> text, Place file, Func<string, bool> isExpected, List<string> notes)
        : base(file, notes)
    {
        _text = text;
        _layout = CsvLayout.Find(text, isExpected) ?? throw file.Error("the table has no header. Its first row must name the columns.");
        Place = file with { Line = _layout.Line };
        using CsvParser parser = OpenAtHeader();
        Headers.AddRange(parser.Record!.Take(Limits.Columns + 1).Select(Header.Parse));
        CheckSize(0);
        _surveys = new Survey[Headers.Count];
        int named = Headers.FindLastIndex(header => header.Text.Length > 0) + 1;
        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        string lastLabel = "";
        while (NextRow(parser) is { } cells)
        {
            lastLabel = Array.Find(cells, cell => !string.IsNullOrWhiteSpace(cell))!;
            _lines.Add(_line);
            CheckSize(++Rows);
            if (cells.Length < named || cells.Skip(Headers.Count).Any(cell => !string.IsNullOrWhiteSpace(cell)))
            {
                string hint = cells.Length > named && _layout.Delimiter == ','
                    ? " With decimal commas, part the cells by semicolons or put them in quotes." : "";
                throw (Place with { Line = _line })
                    .Error($"this row has {Numbers.Count(cells.Length, "cell")}, but the header on line {_layout.Line} has {named}.{hint}");
            }

            for (int column = 0; column < Math.Min(cells.Length, Headers.Count); column++)
            {
                _surveys[column].Add(cells[column].AsSpan().Trim(), buffer);
            }
        }

        if (Rows > 1 && TotalLabels.Contains(lastLabel.Trim().TrimEnd(':'), StringComparer.OrdinalIgnoreCase))
        {
            throw (Place with { Line = _lines[^1] })
                .Error($"the last row, {Wording.Quote(lastLabel)}, looks like a total and not a case. Remove it, or give it another label.");
        }

        NoteSkippedLines();
    }

    public override Place Cell(int row, int column) => Headers[column].At(Place with { Line = _lines[row] });

    public override bool IsEmpty(int column) => !_surveys[column].Filled;

    public override ColumnData[] Read(IReadOnlyList<ColumnRequest> requests)
    {
        bool[] numeric = [.. requests.Select(r => r.MustBeNumbers || !_surveys[r.Index].HasText)];
        Survey[] evidence = [.. _surveys.Where((survey, index) => !survey.HasText || requests.Any(r => r.Index == index && r.MustBeNumbers))];
        bool points = evidence.Any(s => s.HasPoint), commas = evidence.Any(s => s.HasComma);

        // A column that nothing reads, such as a revision 1.2, is too little to make 1,250 a thousand times larger.
        bool thousands = requests.Any(r => r.MustBeNumbers && _surveys[r.Index].HasPoint) || (points && _layout.Delimiter == ',' && Headers.Count > 1);
        CellConverter?[] converters = [.. requests.Select((r, i) => numeric[i] ? new CellConverter(Headers[r.Index], r.Unit, Place, Notes) : null)];
        double[]?[] numbers = [.. numeric.Select(isNumeric => isNumeric ? new double[Rows] : null)];
        string?[]?[] texts = [.. numeric.Select(isNumeric => isNumeric ? null : new string?[Rows])];

        using CsvParser parser = OpenAtHeader();
        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        int row = 0, column = 0;
        Func<Place> here = () => Cell(row, column);
        for (; NextRow(parser) is { } cells; row++)
        {
            for (int i = 0; i < requests.Count; i++)
            {
                column = requests[i].Index;
                string cell = column < cells.Length ? cells[column].Trim() : "";
                if (converters[i] is not { } converter)
                {
                    texts[i]![row] = cell.Length > 0 ? cell : null;
                }
                else if (CellConverter.IsMissing(cell))
                {
                    numbers[i]![row] = double.NaN;
                }
                else
                {
                    numbers[i]![row] = NumberText.TryRead(cell, buffer, out NumberText number)
                        ? converter.Convert(Settle(number, cell, points, commas, thousands, here), number.Unit, here)
                        : throw CellConverter.NotANumber(cell, here());
                }
            }
        }

        return [.. requests.Select((_, i) => new ColumnData(numbers[i], texts[i], converters[i]?.UnitName ?? ""))];
    }

    /// <summary>Decides whether <c>1,234</c> or <c>1.234</c> has decimals or thousands, from the file's other numbers and its delimiter.</summary>
    private ReadOnlySpan<char> Settle(NumberText number, string cell, bool points, bool commas, bool thousands, Func<Place> here)
    {
        bool semicolons = _layout.Delimiter == ';' && Headers.Count > 1;
        return number.Mark switch
        {
            Mark.CommaOrThousands when commas && !points => number.Plain,
            Mark.CommaOrThousands when thousands && !commas && !semicolons => AsThousands(number, cell, here),
            Mark.PointOrThousands when !commas && (points || !semicolons) => number.Plain,
            Mark.CommaOrThousands or Mark.PointOrThousands => throw here().Error(
                $"{Wording.Quote(cell)} is ambiguous: it may be {number.Plain} or {number.AsThousands}, and the file's other numbers do not settle which. Use one decimal mark and no thousands separators, or add a last 0 to the decimals."),
            _ => number.Plain,
        };
    }

    private string AsThousands(NumberText number, string cell, Func<Place> here)
    {
        if (!_notedThousands)
        {
            Notes.Add(here().Say($"{Wording.Quote(cell)} is read as {number.AsThousands}, since other numbers of the file have decimal points."));
            _notedThousands = true;
        }

        return number.AsThousands;
    }

    private CsvParser OpenAtHeader()
    {
        // A quote inside a cell is an inch mark. One that opens a cell and is not closed would swallow the rows below.
        CsvParser parser = _layout.Open(_text, bad =>
        {
            if (bad.Field.AsSpan().TrimStart().StartsWith('"'))
            {
                throw (Place with { Line = _line }).Error($"the quotes in {Wording.Quote(bad.Field)} do not close at the end of a cell.");
            }
        });
        _line = _layout.Line;
        parser.Read();
        return parser;
    }

    /// <summary>The next row that is not empty.</summary>
    private string[]? NextRow(CsvParser parser)
    {
        for (_line = _layout.Line + parser.RawRow; parser.Read(); _line = _layout.Line + parser.RawRow)
        {
            string[] cells = parser.Record!;
            if (!Array.TrueForAll(cells, string.IsNullOrWhiteSpace))
            {
                return cells;
            }
        }

        return null;
    }

    private void NoteSkippedLines()
    {
        if (!_text.AsSpan(0, _layout.Offset).Trim(" \t\n,;|\""u8).IsEmpty)
        {
            Notes.Add(Place.Say("this line is taken as the header, and the text above it as a title."));
        }
    }

    /// <summary>What the cells of one column show.</summary>
    private struct Survey
    {
        public bool Filled;
        public bool HasText;
        public bool HasPoint;
        public bool HasComma;

        public void Add(ReadOnlySpan<char> cell, Span<char> buffer)
        {
            Filled |= !cell.IsEmpty;
            if (CellConverter.IsMissing(cell))
            {
                return;
            }

            if (!NumberText.TryRead(cell, buffer, out NumberText number))
            {
                HasText = true;
                return;
            }

            HasPoint |= number.Mark == Mark.Point;
            HasComma |= number.Mark == Mark.Comma;

            // Labels that only look like numbers: 007, 1_000, 12 mm, and long serial numbers.
            bool digitsOnly = !cell.ContainsAnyExceptInRange('0', '9');
            HasText |= !number.Unit.IsEmpty || cell.Contains('_') || (digitsOnly && cell.Length > 1 && (cell[0] == '0' || cell.Length > LongestWhole));
        }
    }
}
