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

    /// <summary>Values that it is meant to take, so that an invalid one is a slip in the study.</summary>
    public virtual double[] Intended => Extremes;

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

/// <summary>A normal or log-normal distribution. The mean and sd are those before it is cut off at its ends.</summary>
internal sealed record DistributionValue(double Mean, double Sd, double? From, double? To, bool Log) : Value
{
    public override double[] Extremes => From is { } from && To is { } to ? [from, to] : [];

    public override double[] Intended => [Math.Clamp(Mean, From ?? double.MinValue, To ?? double.MaxValue)];

    /// <summary>Reads what <see cref="ToJson"/> wrote.</summary>
    public static DistributionValue Of(JsonObject json) => new(
        (double)json["mean"]!,
        (double)json["sd"]!,
        (double?)json["from"],
        (double?)json["to"],
        (string?)json["scale"] == "log");

    public override JsonNode ToJson()
    {
        var json = new JsonObject { ["mean"] = Mean, ["sd"] = Sd, ["scale"] = Log ? "log" : "linear" };
        if (From is not null)
        {
            json["from"] = From;
        }

        if (To is not null)
        {
            json["to"] = To;
        }

        return json;
    }

    public string Describe(string unit)
    {
        string Quantity(double value) => $"{Numbers.Brief(value)} {unit}".TrimEnd();
        string from = From is null ? "" : $", from {Quantity(From.Value)}";
        string to = To is null ? "" : $", up to {Quantity(To.Value)}";
        return $"{(Log ? "log-normal" : "normal")}, mean {Quantity(Mean)}, sd {Quantity(Sd)}{from}{to}";
    }
}

internal sealed record FormulaValue(string Text) : Value
{
    public override JsonNode ToJson() => "= " + Text;
}
