using System.Text;
using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Output;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>Writes a run's <c>report.html</c>. The rows are streamed into pools, so memory does not grow with the run.</summary>
internal static class Report
{
    private const int LongestStudy = 200_000;

    /// <summary>Writes the report and returns its path.</summary>
    public static string Write(string folder, MapChoice choice, CancellationToken cancellation)
    {
        var run = new StoredRun(folder, cancellation);
        string path = Path.Combine(folder, RunFiles.Report);
        choice.Check(run);
        if (Path.Exists(path) && !OwnFiles.HasOwnReport(folder))
        {
            throw new Place(path).Error("sweep did not write this file, so it is not replaced. Move it away.");
        }

        Manifest manifest = run.Manifest;
        var page = new Page(Wording.Cut(
            manifest.Study["name"]?.ToString() ?? Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))), 200));
        string where = manifest.Study["output"]!["where"] is { } condition ? $", of which {Numbers.Count(manifest.Rows)} meet {condition}" : "";
        page.Paragraph($"{Numbers.Count(manifest.Layout.Cases, "case")}{where}. Computed by SweepEngine {manifest.Json["versions"]!["sweep"]}.");
        WriteStudy(page, run);
        WriteStatus(page, manifest);
        NodeSection.Write(page, run, BestSection.Write(page, run));
        if (manifest.StoresRows)
        {
            Trend[] trends = Trends.Gather(run);
            HeatMap.Write(page, run, trends, choice);
            Trends.Write(page, run, trends);
        }

        page.Heading("Summary");
        page.Paragraph(manifest.StoresRows ? "" : "The run stores no rows, so there are no plots of its outputs.");
        page.Table(["column", "count", "nulls", "min", "max", "mean"], run.Fields.Where(field => field.Role is not (Role.Id or Role.Status))
            .Select(field => (string[])[Plots.Label(field), .. manifest.SummaryCells(field.Name)]));

        Directory.CreateDirectory(Path.Combine(folder, RunFiles.Temporary));
        PendingFile.Write(folder, RunFiles.Report, stream => stream.Write(Encoding.UTF8.GetBytes(page.ToString())));
        return path;
    }

    private static void WriteStudy(Page page, StoredRun run)
    {
        page.Heading("Study");
        IEnumerable<string> swept = run.Manifest.Axes.SelectMany(columns => columns);
        IEnumerable<string> formulas = run.Fields.Where(field => field.Role == Role.Formula).Select(field => field.Name);
        page.Table(["column", "values"], swept.Concat(formulas).Select(name => new[] { Plots.Label(run.Field(name)), Describe(run.Stated(name)) }));
        if (run.Manifest.Json["constants"]!.AsObject() is { Count: > 0 } constants)
        {
            page.Paragraph("Constants, in SI units and degrees: " + string.Join(", ",
                constants.Select(constant => $"{constant.Key}\u00a0=\u00a0{Numbers.Brief((double)constant.Value!)}")) + ".");
        }

        string study = ManifestWriter.ToText(run.Manifest.Study);
        page.Folded("The whole study, resolved", study.Length > LongestStudy ? $"It is too long to show; see {RunFiles.Manifest}." : study);
    }

    private static string Describe(JsonNode? value) => value switch
    {
        JsonArray list => Wording.List(list.Select(item => Numbers.Brief((double)item!))),
        JsonObject range => $"{Numbers.Brief((double)range["from"]!)} … {Numbers.Brief((double)range["to"]!)}, {((long?)range["count"] is { } count ? Numbers.Count(count, "point") : "sampled")}{((string?)range["scale"] == "log" ? ", log scale" : "")}",
        _ => value is null ? "from a table" : Wording.Cut(value.ToString(), 200),
    };

    private static void WriteStatus(Page page, Manifest manifest)
    {
        if (manifest.Models.Any())
        {
            page.Heading("Status");
            page.Table(["model", .. Statuses.Names],
                manifest.Models.Select(model => (string[])[model, .. manifest.StatusCounts(model).Select(count => Numbers.Count(count))]));
            foreach (string left in manifest.Models.SelectMany(model => manifest.Failures(model).Concat(manifest.RangesLeft(model))))
            {
                page.Paragraph(left + ".");
            }
        }
    }
}
