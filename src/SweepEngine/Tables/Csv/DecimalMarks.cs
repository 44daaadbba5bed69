using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>Decides whether <c>1,234</c> or <c>1.234</c> has decimals, from the rest of the file.</summary>
internal sealed class DecimalMarks
{
    private readonly bool _commaIsDecimal;
    private readonly bool _pointIsDecimal;
    private readonly bool _commaPartsThousands;
    private readonly List<string> _notes;
    private bool _noted;

    public DecimalMarks(CsvColumn[] columns, Delimiter delimiter, List<string> notes)
    {
        _notes = notes;
        CsvColumn[] numeric = [.. columns.Where(column => !column.IsText)];
        bool points = numeric.Any(column => column.Has(CellKinds.Point));
        bool commas = numeric.Any(column => column.Has(CellKinds.Comma));
        bool partedBySemicolons = delimiter.Character == ';' && columns.Length > 1;
        bool partedByCommas = delimiter.Character == ',' && columns.Length > 1;

        // A column that nothing reads, such as a revision 1.2, is too little to make 1,250 a thousand times larger.
        bool inputHasPoints = numeric.Any(column => column.MustBeNumbers && column.Has(CellKinds.Point));
        _commaPartsThousands = (inputHasPoints || (points && partedByCommas)) && !commas && !partedBySemicolons;
        _commaIsDecimal = commas && !points;
        _pointIsDecimal = !commas && (points || !partedBySemicolons);
    }

    /// <summary>Whether it was right to take each doubtful mark of a column as decimal.</summary>
    public bool AreDecimalIn(CsvColumn column) =>
        (_commaIsDecimal || !column.Has(CellKinds.CommaOrThousands))
        && (_pointIsDecimal || !column.Has(CellKinds.PointOrThousands));

    /// <summary>The number in invariant form.</summary>
    public ReadOnlySpan<char> Settle(NumberText number, string cell, Func<Place> place) => number.Mark switch
    {
        Mark.CommaOrThousands when _commaPartsThousands => AsThousands(number, cell, place),
        Mark.CommaOrThousands when !_commaIsDecimal => throw Ambiguous(number, cell, place()),
        Mark.PointOrThousands when !_pointIsDecimal => throw Ambiguous(number, cell, place()),
        _ => number.Plain,
    };

    private static StudyException Ambiguous(NumberText number, string cell, Place place) => place.Error(
        $"{Wording.Quote(cell)} is ambiguous: it may be {number.Plain} or {number.AsThousands}, "
        + "and the file's other numbers do not settle which. "
        + "Use one decimal mark and no thousands separators, or add a last 0 to the decimals.");

    private string AsThousands(NumberText number, string cell, Func<Place> place)
    {
        if (!_noted)
        {
            _notes.Add(place().Say($"{Wording.Quote(cell)} is read as {number.AsThousands}, "
                + "since other numbers of the file have decimal points."));
            _noted = true;
        }

        return number.AsThousands;
    }
}
