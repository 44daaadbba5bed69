using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>The report's account of the study: its size, what it varies and what it holds constant.</summary>
internal static class StudySection
{
    private const int LongestStudy = 200_000;

    public static void Write(Page page, StoredRun run)
    {
        Manifest manifest = run.Manifest;
        JsonNode? where = manifest.Study["output"]!["where"];
        JsonNode? over = manifest.Study[ReduceSettings.Key]?["over"];
        string cases = Numbers.Count(manifest.Layout.Cases, over is null ? "case" : "design");
        string kept = where is null ? "" : $", of which {Numbers.Count(run.Results.Rows)} meet {where}";
        page.Paragraph($"{cases}{kept}. Computed by SweepEngine {manifest.Release}.");

        string[] Row(Field field) => [Plots.Label(field), Describe(run.Stated(field.Name))];
        IEnumerable<Field> swept = manifest.Axes.SelectMany(axis => axis.Columns).Select(run.Field);
        IEnumerable<Field> formulas = run.Fields.Where(field => field.Role == Role.Formula);
        page.Heading("Study");
        page.Table(["column", "values"], swept.Concat(formulas).Select(Row));
        if (over is not null)
        {
            WriteScenarios(page, run, over.AsArray());
        }

        if (manifest.Constants.Count > 0)
        {
            IEnumerable<string> constants = manifest.Constants
                .Select(constant => $"{constant.Key}\u00a0=\u00a0{Numbers.Brief(constant.Value)}");
            page.Paragraph($"Constants, in SI units and degrees: {string.Join(", ", constants)}.");
        }

        string study = JsonText.Of(manifest.Study);
        string refusal = $"It is too long to show; see {RunFiles.Manifest}.";
        page.Folded("The whole study, resolved", study.Length > LongestStudy ? refusal : study);
    }

    private static void WriteScenarios(Page page, StoredRun run, JsonArray over)
    {
        long? count = (long?)run.Manifest.Study[ReduceSettings.Key]!["count"];
        string draws = count is null
            ? ""
            : $", with {Numbers.Count(count.Value, "draw")} of the ranges and distributions";
        page.Paragraph($"Every design meets the same scenarios{draws}. Its status is the highest among them.");
        string[] Row(string name) => [name, Describe(run.Stated(name))];
        page.Table(["scenarios", "values in SI"], over.Select(name => Row((string)name!)));
    }

    private static string Describe(JsonNode? value) => value switch
    {
        null => "from a table",
        JsonArray list => Wording.List(list.Select(item => Numbers.Brief((double)item!))),
        JsonObject drawn when drawn.ContainsKey("mean") => DistributionValue.Of(drawn).Describe(unit: ""),
        JsonObject range => DescribeRange(range),
        _ => Wording.Cut(value.ToString(), 200),
    };

    private static string DescribeRange(JsonObject range)
    {
        string ends = $"{Numbers.Brief((double)range["from"]!)} … {Numbers.Brief((double)range["to"]!)}";
        string points = (long?)range["count"] is { } count ? Numbers.Count(count, "point") : "sampled";
        string scale = (string?)range["scale"] == "log" ? ", log scale" : "";
        return $"{ends}, {points}{scale}";
    }
}
