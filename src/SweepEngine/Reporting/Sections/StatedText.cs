using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Reporting.Data;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Sections;

/// <summary>What a study says of a column, in words and in the unit shown.</summary>
internal static class StatedText
{
    private const int LongestList = 8;

    public static string Of(JsonNode stated, Display display) => stated switch
    {
        JsonArray list => OfList([.. list.Select(item => (double)item!)], display.AsTyped),
        JsonObject distribution when distribution["sd"] is not null => OfDistribution(distribution, display.AsTyped),
        JsonObject range => OfRange(range, display.AsTyped),
        JsonValue value when value.TryGetValue(out double number) => display.AsTyped.Text(number),
        _ => Wording.Cut(stated.ToString(), 200),
    };

    private static string OfList(double[] values, Display display) => values.Length > LongestList
        ? $"{display.Span(values.Min(), values.Max())}, {Numbers.Count(values.Length, "value")}"
        : display.WithUnit(string.Join(", ", values.Select(display.Number)));

    private static string OfRange(JsonObject range, Display display)
    {
        string ends = display.Span((double)range["from"]!, (double)range["to"]!);
        string points = (long?)range["count"] is { } count ? $", {Numbers.Count(count, "point")}" : "";
        return ends + points + Prose.If(IsLog(range), ", log scale");
    }

    private static string OfDistribution(JsonObject distribution, Display display)
    {
        string kind = IsLog(distribution) ? "log-normal" : "normal";
        string mean = display.Text((double)distribution["mean"]!);
        string sd = display.AsDifference.Text((double)distribution["sd"]!);
        string End(string key) => (double?)distribution[key] is { } end ? $", {key} {display.Text(end)}" : "";
        return $"{kind}, mean {mean}, sd {sd}{End("from")}{End("to")}";
    }

    private static bool IsLog(JsonObject stated) => (string?)stated["scale"] == "log";
}
