using System.Globalization;

namespace SweepEngine.Models;

/// <summary>A setting of a model that is fixed for a study: one of <see cref="Choices"/>, or a number.</summary>
internal sealed record Option(string Name, string Value, string Meaning)
{
    public const string StepsName = "steps";

    public string[] Choices { get; init; } = [];

    public Interval Valid { get; init; } = Interval.Any;

    public bool Whole { get; init; }

    public double Number => double.Parse(Value, CultureInfo.InvariantCulture);

    /// <summary>What the option takes, for messages and help.</summary>
    public string Allowed => Choices.Length > 0
        ? string.Join(" or ", Choices.Select(choice => $"\"{choice}\""))
        : $"a {KindOfNumber} {Valid}";

    private string KindOfNumber => Whole ? "whole number" : "number";

    /// <summary>The number of steps of a march. The limit bounds the memory of one case's node table.</summary>
    public static Option Steps(string value) =>
        new(StepsName, value, "steps of the march") { Valid = Interval.Between(1, NodeTable.MaxSteps), Whole = true };

    /// <summary>This option with another value, or null if it does not take that value.</summary>
    public Option? With(string value)
    {
        if (Choices.Length > 0)
        {
            string? choice = Array.Find(Choices, c => c.Equals(value.Trim(), StringComparison.OrdinalIgnoreCase));
            return choice is null ? null : this with { Value = choice };
        }

        bool fits = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && Valid.Contains(number) && (!Whole || double.IsInteger(number));
        return fits ? this with { Value = Numbers.Exact(number) } : null;
    }
}
