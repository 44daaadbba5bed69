using System.Text.Json.Nodes;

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

    public override JsonNode ToJson() => Points.Recipe is null
        ? new JsonArray([.. Points.Values.Select(value => (JsonNode)value)])
        : new JsonObject { ["from"] = Points.First, ["to"] = Points.Last, ["count"] = Points.Count, ["scale"] = Log ? "log" : "linear" };
}

/// <summary>A continuous range, to be sampled or searched.</summary>
internal sealed record RangeValue(double From, double To, bool Log) : Value
{
    public override double[] Extremes => [From, To];

    public override JsonNode ToJson() => new JsonObject { ["from"] = From, ["to"] = To, ["scale"] = Log ? "log" : "linear" };
}

internal sealed record FormulaValue(string Text) : Value
{
    public override JsonNode ToJson() => "= " + Text;
}
