namespace SweepEngine.Text;

/// <summary>A unit. A value in it is value · Factor + Offset in its base unit.</summary>
/// <param name="Base">The SI unit (or the degree) of the same dimension, which also stands for that dimension.</param>
/// <param name="Factor">The size of the unit in the base unit.</param>
/// <param name="Offset">Where its zero lies.</param>
internal sealed record Unit(string Base, Rational Factor, Rational Offset)
{
    public static Unit None { get; } = new("", 1, 0);

    /// <summary>What the unit measures, for messages.</summary>
    public string Dimension => UnitTable.DimensionOf(Base);

    /// <summary>The unit that a model declares. One that is not in the table matches only itself.</summary>
    public static Unit Declared(string spelling) => spelling.Length == 0 ? None : Find(spelling) ?? new(spelling, 1, 0);

    /// <summary>The unit so spelt, or null if it is not known or may as well be another.</summary>
    public static Unit? Find(ReadOnlySpan<char> spelling) => UnitTable.Find(spelling);

    /// <summary>The unit after a number or in a header, checked against the unit wanted there, if any.</summary>
    public static Unit Read(ReadOnlySpan<char> spelling, Unit? wanted, Place place)
    {
        Unit? unit = Find(spelling);
        if (unit is null && wanted is not null && spelling.SequenceEqual(wanted.Base))
        {
            return wanted;
        }

        if (unit is null)
        {
            throw place.Error($"unknown unit {Wording.Quote(spelling)}. {Hint(wanted)}");
        }

        if (wanted is not null && unit.Base != wanted.Base)
        {
            throw place.Error($"{Wording.Quote(spelling)} is a unit of {unit.Dimension}. {Hint(wanted)}");
        }

        return unit;
    }

    /// <summary>A value in another unit of the same dimension. A difference of two values has no offset.</summary>
    public Rational Convert(Rational value, Unit target, bool difference = false) =>
        ((value * Factor) + (difference ? 0 : Offset - target.Offset)) / target.Factor;

    /// <summary>Whether converting to a unit of the same dimension would change nothing.</summary>
    public bool SameAs(Unit other) => Factor == other.Factor && Offset == other.Offset;

    private static string Hint(Unit? wanted) => wanted switch
    {
        null => "docs/studies.md lists the units.",
        { Base: "" } => "Give a plain number.",
        _ => $"Give it in a unit of {wanted.Dimension}, such as {wanted.Base}.",
    };
}
