using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>Takes an entry as the kind of value that its key needs, or says what is wrong with it.</summary>
internal static class EntryReading
{
    public static Section AsSection(this Entry entry) => entry as Section
        ?? throw entry.Place.Error(
            $"this must be a table: write [{Wording.Cut(entry.Place.Key)}] with its keys below.");

    /// <summary>The entry as a section that has no keys but these.</summary>
    public static Section AsSection(this Entry entry, params string[] keys)
    {
        Section section = entry.AsSection();
        foreach ((string key, Entry value) in section.Entries)
        {
            if (!keys.Contains(key))
            {
                throw value.Place.Error($"unknown key. {Wording.Suggest(key, keys)}");
            }
        }

        return section;
    }

    public static Entry Need(this Section section, string key) =>
        section[key] ?? throw section.Place.Error($"the key '{key}' is missing.");

    public static string AsText(this Entry entry) => entry is ScalarEntry scalar
        ? scalar.Text
        : throw entry.Place.Error("this must be a single value, not a list or a table.");

    public static bool IsFormula(this Entry? entry) =>
        entry is ScalarEntry scalar && scalar.Text.TrimStart().StartsWith('=');

    /// <summary>The text of a formula, after its sign.</summary>
    public static string AsFormula(this Entry entry) => entry.AsText().TrimStart()[1..].Trim();

    public static bool AsBoolean(this Entry entry) => entry is ScalarEntry { Kind: ScalarKind.Boolean } scalar
        ? scalar.Text == "true"
        : throw entry.Place.Error("this must be true or false, without quotes.");

    public static string AsChoice(this Entry entry, params string[] choices)
    {
        string text = entry.AsText().Trim();
        return Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw entry.Place.Error($"{Wording.Quote(text)} is not known. {Wording.Suggest(text, choices)}");
    }

    /// <summary>The items of a list. A lone value counts as a list of one.</summary>
    public static List<Entry> AsItems(this Entry? entry) => entry switch
    {
        null => [],
        ListEntry list => list.Items,
        _ => [entry],
    };

    public static long AsWhole(this Entry entry, long min, long max)
    {
        Unit? unit = Unit.None;
        Rational value = entry.AsQuantity(ref unit);
        if (value.Denominator == 1 && value.Numerator >= min && value.Numerator <= max)
        {
            return (long)value.Numerator;
        }

        string range = $"from {Numbers.Count(min)} to the limit of {Numbers.Count(max)}";
        throw entry.Place.Error($"{Wording.Quote(entry.AsText())} must be a whole number {range}.");
    }

    /// <summary>
    /// A number or a quantity, in <paramref name="unit"/>. Where that is null, a quantity sets it to its SI unit.
    /// </summary>
    public static Rational AsQuantity(this Entry entry, ref Unit? unit, bool difference = false)
    {
        if (entry is not ScalarEntry scalar)
        {
            throw entry.Place.Error("this must be a number or a quantity, not a list or a table.");
        }

        string shown = Wording.Quote(scalar.Text);
        if (!NumberText.TryRead(scalar.Text, stackalloc char[NumberText.MaxLength], out NumberText number))
        {
            throw entry.Place.Error(
                $"{shown} is not a number. Write one like 0.5 or \"20 mm\", " +
                "or a formula like \"= 2 * x\" as the key's whole value.");
        }

        if (number.Mark == Mark.CommaOrThousands)
        {
            throw entry.Place.Error(
                $"{shown} is ambiguous: the comma may mark decimals or thousands. " +
                $"Write {number.Plain} or {number.AsThousands}.");
        }

        var value = Rational.Parse(number.Plain);
        if (!number.Unit.IsEmpty)
        {
            Unit given = Unit.Read(number.Unit, unit, entry.Place with { Key = $"{entry.Place.Key} = {shown}" });
            unit ??= new Unit(given.Base, 1, 0);
            value = given.Convert(value, unit, difference);
        }

        return double.IsFinite(value.ToDouble())
            ? value
            : throw entry.Place.Error($"{shown} is too large for a double.");
    }
}
