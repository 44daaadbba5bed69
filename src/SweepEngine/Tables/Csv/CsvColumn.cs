using System.Runtime.CompilerServices;
using System.Text;
using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>The kinds of cell that a column has.</summary>
[Flags]
internal enum CellKinds
{
    None = 0,
    Number = 1,
    Point = 2,
    Comma = 4,
    PointOrThousands = 8,
    CommaOrThousands = 16,

    /// <summary>Such as <c>NA</c>.</summary>
    MissingWord = 32,

    /// <summary>A text, or a label that only looks like a number: 007, 1_000, 12 mm, a long serial number.</summary>
    Label = 64,

    /// <summary>Not made a number by itself: a text, a number with a unit, or one that is too large.</summary>
    Unconverted = 128,
}

/// <summary>One column of a text table while it is read. Threads may add different rows at the same time.</summary>
internal sealed class CsvColumn
{
    // More digits than this make a label, such as a serial number: a double would not keep them all.
    private const int LongestWhole = 15;

    private readonly Conversion _conversion = Conversion.None;

    /// <param name="index">Its index among the headers.</param>
    /// <param name="request">How it is wanted, or null if it only helps to settle the decimal mark.</param>
    /// <param name="table">Its table.</param>
    /// <param name="startsWithText">Whether its first rows have a text.</param>
    public CsvColumn(int index, ColumnRequest? request, DataTable table, bool startsWithText)
    {
        Index = index;
        MustBeNumbers = request is { MustBeNumbers: true };
        if (startsWithText && !MustBeNumbers)
        {
            Kinds = CellKinds.Label;
            Texts = request is null ? null : new string?[table.Rows];
        }
        else if (request is not null)
        {
            Converter = new CellConverter(table.Headers[index], request.Unit, table.Place, UnitNotes);
            Numbers = GC.AllocateUninitializedArray<double>(table.Rows);
            _conversion = Converter.FromHeader;
        }
    }

    public int Index { get; }

    public bool MustBeNumbers { get; }

    public CellKinds Kinds { get; set; }

    public double[]? Numbers { get; private set; }

    public string?[]? Texts { get; private set; }

    public CellConverter? Converter { get; }

    /// <summary>The converter's notes, which hold only if the column stays one of numbers.</summary>
    public List<string> UnitNotes { get; } = [];

    /// <summary>Words such as None are missing numbers only beside numbers, or under a unit.</summary>
    public bool IsText => !MustBeNumbers && (Has(CellKinds.Label) || HasOnlyWords);

    private bool HasOnlyWords =>
        Has(CellKinds.MissingWord) && !Has(CellKinds.Number) && Converter is not { HeaderHasUnit: true };

    public bool Has(CellKinds kinds) => (Kinds & kinds) != 0;

    /// <summary>Drops the numbers read so far. The rows must then be added again.</summary>
    public void TurnToText()
    {
        Texts = new string?[Numbers!.Length];
        Numbers = null;
    }

    public void AddText(int row, string cell)
    {
        string text = cell.Trim();
        Texts![row] = text.Length > 0 ? text : null;
    }

    /// <summary>Stores a cell as a number, with a doubtful mark taken as decimal, and tells its kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellKinds AddNumber(int row, ReadOnlySpan<byte> cell)
    {
        double value = double.NaN;
        CellKinds kinds = CellKinds.None;
        if (PlainNumber.TryRead(cell, out PlainNumber number))
        {
            value = _conversion.Apply(number);
            kinds = KindOf(number.Mark);
            if (number.Mark == Mark.None && MayBeSerial(cell.Length, (char)cell[0]) && IsDigits(cell))
            {
                kinds |= CellKinds.Label;
            }
        }
        else if (!cell.IsEmpty)
        {
            kinds = ReadAsTyped(cell, out value);
        }

        if (Numbers is not null)
        {
            Numbers[row] = value;
        }

        return double.IsInfinity(value) ? kinds | CellKinds.Unconverted : kinds;
    }

    private static bool MayBeSerial(int length, char first) => length > LongestWhole || (length > 1 && first == '0');

    private static bool IsDigits(ReadOnlySpan<byte> cell) => !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CellKinds KindOf(Mark mark) => CellKinds.Number | mark switch
    {
        Mark.Point => CellKinds.Point,
        Mark.Comma => CellKinds.Comma,
        Mark.PointOrThousands => CellKinds.PointOrThousands,
        Mark.CommaOrThousands => CellKinds.CommaOrThousands,
        _ => CellKinds.None,
    };

    private CellKinds ReadAsTyped(ReadOnlySpan<byte> bytes, out double value)
    {
        value = double.NaN;
        Span<char> letters = bytes.Length < NumberText.MaxLength
            ? stackalloc char[bytes.Length]
            : new char[bytes.Length];
        ReadOnlySpan<char> cell = letters[..Encoding.UTF8.GetChars(bytes, letters)].Trim();
        if (CellConverter.IsMissing(cell))
        {
            return MissingValue.IsBlank(cell) ? CellKinds.None : CellKinds.MissingWord;
        }

        if (!NumberText.TryRead(cell, stackalloc char[NumberText.MaxLength], out NumberText number))
        {
            return CellKinds.Label | CellKinds.Unconverted;
        }

        if (!number.Unit.IsEmpty)
        {
            return KindOf(number.Mark) | CellKinds.Label | CellKinds.Unconverted;
        }

        value = _conversion.Apply(number.Plain);
        bool serial = MayBeSerial(cell.Length, cell[0]) && !cell.ContainsAnyExceptInRange('0', '9');
        return KindOf(number.Mark) | (serial || cell.Contains('_') ? CellKinds.Label : CellKinds.None);
    }
}
