using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>What a study says of one column, with its quantities converted.</summary>
internal abstract record Value
{
    /// <summary>Values that bound all that it can take, as far as they are known before a run.</summary>
    public virtual double[] Extremes => [];

    /// <summary>The value as a study would state it in the column's own unit.</summary>
    public abstract JsonNode ToJson();
}

internal sealed record ConstantValue(double Number) : Value
{
    public override double[] Extremes => [Number];

    public override JsonNode ToJson() => Number;
}

/// <summary>A list, or a range with a count or a step.</summary>
internal sealed record AxisValue(Points Points, bool Log = false) : Value
{
    public override double[] Extremes => Points.Extremes;

    public override JsonNode ToJson() => Points.Spacing is not { } spacing
        ? JsonText.List(Points.Values)
        : new JsonObject
        {
            ["from"] = End(spacing.First),
            ["to"] = End(spacing.Last),
            ["count"] = Points.Count,
            ["scale"] = Log ? "log" : "linear",
        };

    /// <summary>An end such as 25 kg/h has more digits than a double, and the points between depend on them.</summary>
    private static JsonNode End(Rational end)
    {
        const int Digits = 40;
        double nearest = end.ToDouble();
        if (nearest == 0 || Rational.Parse(Numbers.Exact(nearest)) == end)
        {
            return nearest;
        }

        int decimals = Math.Max(0, Digits - (int)Math.Log10(Math.Abs(nearest)));
        BigInteger digits = end.Numerator * BigInteger.Pow(10, decimals) / end.Denominator;
        string text = BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        return JsonNode.Parse($"{(end.Sign < 0 ? "-" : "")}{text[..^decimals]}.{text[^decimals..]}0")!;
    }
}

/// <summary>A continuous range, to be sampled or searched.</summary>
internal sealed record RangeValue(double From, double To, bool Log) : Value
{
    public override double[] Extremes => [From, To];

    public override JsonNode ToJson() =>
        new JsonObject { ["from"] = From, ["to"] = To, ["scale"] = Log ? "log" : "linear" };
}

internal sealed record FormulaValue(string Text) : Value
{
    public override JsonNode ToJson() => "= " + Text;
}
