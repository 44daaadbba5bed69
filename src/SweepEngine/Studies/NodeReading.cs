using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>Takes a node as the kind of value that its key needs, or says what is wrong with it.</summary>
internal static class NodeReading
{
    public static TableNode AsTable(this Node node) => node as TableNode
        ?? throw node.Place.Error($"this must be a table: write [{Wording.Cut(node.Place.Key)}] with its keys below.");

    /// <summary>The node as a table that has no keys but these.</summary>
    public static TableNode AsTable(this Node node, params string[] keys)
    {
        TableNode table = node.AsTable();
        foreach ((string key, Node value) in table.Entries)
        {
            if (!keys.Contains(key))
            {
                throw value.Place.Error($"unknown key. {Wording.Suggest(key, keys)}");
            }
        }

        return table;
    }

    public static Node Need(this TableNode table, string key) =>
        table[key] ?? throw table.Place.Error($"the key '{key}' is missing.");

    public static string AsText(this Node node) => node is ScalarNode scalar
        ? scalar.Text
        : throw node.Place.Error("this must be a single value, not a list or a table.");

    public static bool IsFormula(this Node? node) =>
        node is ScalarNode scalar && scalar.Text.TrimStart().StartsWith('=');

    public static bool AsBoolean(this Node node) => node is ScalarNode { Kind: ScalarKind.Boolean } scalar
        ? scalar.Text == "true"
        : throw node.Place.Error("this must be true or false, without quotes.");

    public static string AsChoice(this Node node, params string[] choices)
    {
        string text = node.AsText().Trim();
        return Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw node.Place.Error($"{Wording.Quote(text)} is not known. {Wording.Suggest(text, choices)}");
    }

    /// <summary>The items of a list. A lone value counts as a list of one.</summary>
    public static List<Node> AsItems(this Node? node) => node switch
    {
        null => [],
        ListNode list => list.Items,
        _ => [node],
    };

    public static long AsWhole(this Node node, long min, long max)
    {
        Unit? unit = Unit.None;
        Rational value = node.AsQuantity(ref unit);
        if (value.Denominator == 1 && value.Numerator >= min && value.Numerator <= max)
        {
            return (long)value.Numerator;
        }

        string range = $"from {Numbers.Count(min)} to the limit of {Numbers.Count(max)}";
        throw node.Place.Error($"{Wording.Quote(node.AsText())} must be a whole number {range}.");
    }

    /// <summary>
    /// A number or a quantity, in <paramref name="unit"/>. Where that is null, a quantity sets it to its SI unit.
    /// </summary>
    public static Rational AsQuantity(this Node node, ref Unit? unit, bool difference = false)
    {
        if (node is not ScalarNode scalar)
        {
            throw node.Place.Error("this must be a number or a quantity, not a list or a table.");
        }

        string shown = Wording.Quote(scalar.Text);
        if (!NumberText.TryRead(scalar.Text, stackalloc char[NumberText.MaxLength], out NumberText number))
        {
            throw node.Place.Error(
                $"{shown} is not a number. Write one like 0.5 or \"20 mm\", " +
                "or a formula like \"= 2 * x\" as the key's whole value.");
        }

        if (number.Mark == Mark.CommaOrThousands)
        {
            throw node.Place.Error(
                $"{shown} is ambiguous: the comma may mark decimals or thousands. " +
                $"Write {number.Plain} or {number.AsThousands}.");
        }

        var value = Rational.Parse(number.Plain);
        if (!number.Unit.IsEmpty)
        {
            Unit given = Unit.Read(number.Unit, unit, node.Place with { Key = $"{node.Place.Key} = {shown}" });
            unit ??= new Unit(given.Base, 1, 0);
            value = given.Convert(value, unit, difference);
        }

        return double.IsFinite(value.ToDouble())
            ? value
            : throw node.Place.Error($"{shown} is too large for a double.");
    }
}
