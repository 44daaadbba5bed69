using System.Globalization;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Brings the numbers of one column from the unit of its header, or of each cell, into the unit that is wanted.</summary>
internal sealed class CellConverter
{
    private readonly Unit? _header;
    private readonly string _label = "";

    // Where the header's unit is a power of ten of the target, as mm is of m, appending this converts exactly and fast.
    private readonly string? _exponent;
    private Unit? _target;
    private (string Spelling, Unit Unit)? _last;
    private bool _bare;

    public CellConverter(Header header, Unit? wanted, Place table, List<string> notes)
    {
        _target = wanted;
        if (header.Unit.Length > 0 && wanted is null && Unit.Find(header.Unit) is null)
        {
            _label = header.Unit;
            notes.Add(header.At(table).Say($"the unit {Wording.Quote(header.Unit)} is not known, so the values are kept as they are."));
        }
        else if (header.Unit.Length > 0)
        {
            _header = Unit.Read(header.Unit, wanted, header.At(table));
            _target ??= new Unit(_header.Base, 1, 0);
            Rational ratio = _header.Factor / _target.Factor;
            string exponent = string.Create(CultureInfo.InvariantCulture, $"e{Math.Round(Math.Log10(ratio.ToDouble()))}");
            _exponent = _header.Offset == _target.Offset && Rational.Parse("1" + exponent) == ratio ? exponent : null;
            if (wanted is null && !_header.SameAs(_target))
            {
                string warning = _header.Offset.Sign == 0 ? "" : " If it is a difference of temperatures, head it with [K].";
                notes.Add(header.At(table)
                    .Say($"converted from {Wording.Cut(header.Unit)} to {(_target.Base.Length == 0 ? "a fraction" : _target.Base)}.{warning}"));
            }
        }
    }

    /// <summary>The unit that the values end up in.</summary>
    public string UnitName => _target?.Base ?? _label;

    public bool HeaderHasUnit => _header is not null;

    /// <summary>Whether a cell stands for a missing number, as pandas and NumPy write one.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || cell.Equals("nan", StringComparison.OrdinalIgnoreCase) || cell.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase);

    public static StudyException NotANumber(ReadOnlySpan<char> cell, Place place) => place.Error(
        $"{Wording.Quote(cell)} is not a number. " + (Unit.Find(cell.Trim("[]")) is null
            ? "This column takes numbers only." : "This column takes numbers only; put units in the header, as in name [mm]."));

    /// <param name="plain">The number in invariant form.</param>
    /// <param name="spelling">The unit in the cell itself, if any.</param>
    /// <param name="cell">Gives the cell's place, should it be wrong.</param>
    public double Convert(ReadOnlySpan<char> plain, ReadOnlySpan<char> spelling, Func<Place> cell)
    {
        Unit? unit = _header;
        if (!spelling.IsEmpty)
        {
            if (!spelling.SequenceEqual(_last?.Spelling))
            {
                _last = (spelling.ToString(), Unit.Read(spelling, _target, cell()));
            }

            unit = _last!.Value.Unit;
            _target ??= new Unit(unit.Base, 1, 0);
        }

        // Beside "20 mm", a bare 30 may mean millimetres as well as metres.
        _bare |= unit is null && plain.ContainsAnyInRange('1', '9');
        if (_bare && _last is { Unit.Base.Length: > 0 })
        {
            throw cell().Error($"some cells of this column have a unit ({Wording.Cut(_last.Value.Spelling)}) and some have none. Put the unit in the header, as in name [mm].");
        }

        double value = unit is null || unit.SameAs(_target!) ? double.Parse(plain, CultureInfo.InvariantCulture)
            : spelling.IsEmpty && _exponent is not null && !plain.Contains('e') ? double.Parse(string.Concat(plain, _exponent), CultureInfo.InvariantCulture)
            : unit.Convert(Rational.Parse(plain), _target!).ToDouble();
        return double.IsFinite(value) ? value + 0.0 : throw cell().Error("the number is too large for a double.");
    }
}
