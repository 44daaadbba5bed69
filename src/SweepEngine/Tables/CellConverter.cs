using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Brings a column's numbers from the unit of its header, or of each cell, into the unit wanted.</summary>
internal sealed class CellConverter
{
    private readonly string _unknownUnit = "";
    private readonly Dictionary<string, Conversion> _cellUnits = [];
    private Unit? _target;
    private string? _lastCellUnit;
    private bool _hasBareNumber;

    public CellConverter(Header header, Unit? wanted, Place table, List<string> notes)
    {
        _target = wanted;
        if (header.Unit.Length == 0)
        {
            return;
        }

        Place place = header.At(table);
        if (wanted is null && Unit.Find(header.Unit) is null)
        {
            _unknownUnit = header.Unit;
            notes.Add(place.Say(
                $"the unit {Wording.Quote(header.Unit)} is not known, so the values are kept as they are."));
            return;
        }

        Unit given = Unit.Read(header.Unit, wanted, place);
        _target ??= new Unit(given.Base, 1, 0);
        HeaderHasUnit = true;
        FromHeader = Conversion.Between(given, _target);
        if (wanted is null && !given.SameAs(_target))
        {
            notes.Add(place.Say(ConversionNote(header, given)));
        }
    }

    /// <summary>The unit that the values end up in.</summary>
    public string UnitName => _target?.Base ?? _unknownUnit;

    public bool HeaderHasUnit { get; }

    /// <summary>What is done to a number that has no unit of its own.</summary>
    public Conversion FromHeader { get; } = Conversion.None;

    public static bool IsMissing(ReadOnlySpan<char> cell) => MissingValue.IsBlank(cell) || MissingValue.IsWord(cell);

    public static StudyException NotANumber(ReadOnlySpan<char> cell, Place place)
    {
        string hint = Unit.Find(cell.Trim("[]")) is null ? "" : "; put units in the header, as in name [mm]";
        return place.Error($"{Wording.Quote(cell)} is not a number. This column takes numbers only{hint}.");
    }

    /// <param name="plain">The number in invariant form.</param>
    /// <param name="spelling">The unit in the cell itself, if any.</param>
    /// <param name="cell">Gives the cell's place, should it be wrong.</param>
    public double Convert(ReadOnlySpan<char> plain, ReadOnlySpan<char> spelling, Func<Place> cell)
    {
        Conversion conversion = spelling.IsEmpty ? FromHeader : FromCell(spelling, cell);

        // Beside "20 mm", a bare 30 may mean millimetres as well as metres.
        _hasBareNumber = _hasBareNumber || (spelling.IsEmpty && !HeaderHasUnit && !IsZero(plain));
        if (_hasBareNumber && _lastCellUnit is not null && UnitName.Length > 0)
        {
            throw cell().Error(
                $"some cells of this column have a unit ({Wording.Cut(_lastCellUnit)}) and some have none. "
                + "Put the unit in the header, as in name [mm].");
        }

        double value = conversion.Apply(plain);
        return double.IsFinite(value) ? value : throw cell().Error("the number is too large for a double.");
    }

    private static bool IsZero(ReadOnlySpan<char> plain) => !plain.ContainsAnyInRange('1', '9');

    private static string ConversionNote(Header header, Unit given)
    {
        string target = given.Base.Length == 0 ? "a fraction" : given.Base;
        string suffix = given.Base.Length == 0 ? "percent" : header.Unit.Replace("℃", "C").Replace("℉", "F");
        string name = Header.ToName($"{header.Name} {suffix}");
        string difference = given.Offset.Sign == 0 ? "" : " If it is a difference of temperatures, head it with [K].";
        return $"converted from {Wording.Cut(header.Unit)} to {target}.{difference} "
            + $"To keep the values as they are, rename the column without a unit, as in {Wording.Quote(name)}.";
    }

    private Conversion FromCell(ReadOnlySpan<char> spelling, Func<Place> cell)
    {
        if (!_cellUnits.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(spelling, out Conversion? conversion))
        {
            Unit unit = Unit.Read(spelling, _target, cell());
            _target ??= new Unit(unit.Base, 1, 0);
            conversion = Conversion.Between(unit, _target);
            _lastCellUnit = spelling.ToString();
            _cellUnits.Add(_lastCellUnit, conversion);
        }

        return conversion;
    }
}
