using System.Text;
using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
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
        string where = manifest.Study["output"]!["where"] is { } condition ? $", of which {Numbers.Count(run.Results.Rows)} meet {condition}" : "";
        page.Paragraph($"{Numbers.Count(manifest.Layout.Cases, "case")}{where}. Computed by SweepEngine {manifest.Release}.");
        WriteStudy(page, run);
        WriteStatus(page, run.Results);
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
            .Select(field => (string[])[Plots.Label(field), .. run.Results.Summary(field.Name).Cells]));

        Directory.CreateDirectory(Path.Combine(folder, RunFiles.Temporary));
        PendingFile.Write(folder, RunFiles.Report, stream => stream.Write(Encoding.UTF8.GetBytes(page.ToString())));
        return path;
    }

    private static void WriteStudy(Page page, StoredRun run)
    {
        page.Heading("Study");
        IEnumerable<string> swept = run.Manifest.Axes.SelectMany(axis => axis.Columns);
        IEnumerable<string> formulas = run.Fields.Where(field => field.Role == Role.Formula).Select(field => field.Name);
        page.Table(["column", "values"], swept.Concat(formulas).Select(name => new[] { Plots.Label(run.Field(name)), Describe(run.Stated(name)) }));
        if (run.Manifest.Constants is { Count: > 0 } constants)
        {
            page.Paragraph("Constants, in SI units and degrees: " + string.Join(", ",
                constants.Select(constant => $"{constant.Key}\u00a0=\u00a0{Numbers.Brief(constant.Value)}")) + ".");
        }

        string study = JsonText.Of(run.Manifest.Study);
        page.Folded("The whole study, resolved", study.Length > LongestStudy ? $"It is too long to show; see {RunFiles.Manifest}." : study);
    }

    private static string Describe(JsonNode? value) => value switch
    {
        JsonArray list => Wording.List(list.Select(item => Numbers.Brief((double)item!))),
        JsonObject range => $"{Numbers.Brief((double)range["from"]!)} … {Numbers.Brief((double)range["to"]!)}, {((long?)range["count"] is { } count ? Numbers.Count(count, "point") : "sampled")}{((string?)range["scale"] == "log" ? ", log scale" : "")}",
        _ => value is null ? "from a table" : Wording.Cut(value.ToString(), 200),
    };

    private static void WriteStatus(Page page, RunResults results)
    {
        if (results.Models.Length > 0)
        {
            page.Heading("Status");
            page.Table(["model", .. Statuses.Names],
                results.Models.Select(model => (string[])[model.Name, .. model.ByStatus.Select(count => Numbers.Count(count))]));
            foreach (string left in results.Models.SelectMany(model => model.Remarks))
            {
                page.Paragraph(left + ".");
            }
        }
    }
}
