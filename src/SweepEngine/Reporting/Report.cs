using System.Text;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>
/// Writes a run's <c>report.html</c>. The rows are streamed into pools, so memory does not grow with the run.
/// </summary>
internal static class Report
{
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

        byte[] html = Encoding.UTF8.GetBytes(Compose(run, choice).ToString());
        Directory.CreateDirectory(Path.Combine(folder, RunFiles.Temporary));
        PendingFile.Write(folder, RunFiles.Report, stream => stream.Write(html));
        return path;
    }

    private static Page Compose(StoredRun run, MapChoice choice)
    {
        var page = new Page(Wording.Cut(run.Name, 200));
        StudySection.Write(page, run);
        WriteStatus(page, run.Results.Models);
        double[] best = BestSection.Write(page, run);
        NodeSection.WriteAll(page, run, best);
        if (run.Manifest.StoresRows)
        {
            Trend[] trends = Trends.Gather(run);
            HeatMapSection.Write(page, run, trends, choice);
            TrendSection.Write(page, run, trends);
        }

        WriteSummary(page, run);
        return page;
    }

    private static void WriteStatus(Page page, ModelCounts[] models)
    {
        if (models.Length == 0)
        {
            return;
        }

        static string[] Row(ModelCounts model) => [model.Name, .. model.ByStatus.Select(count => Numbers.Count(count))];
        page.Heading("Status");
        page.Table(["model", .. Statuses.Names], models.Select(Row));
        foreach (string remark in models.SelectMany(model => model.Remarks))
        {
            page.Paragraph(remark + ".");
        }
    }

    private static void WriteSummary(Page page, StoredRun run)
    {
        string[] Row(Field field) => [Plots.Label(field), .. run.Results.Summary(field.Name).Cells];
        IEnumerable<Field> fields = run.Fields.Where(field => field.Role is not (Role.Id or Role.Status));
        page.Heading("Summary");
        page.Paragraph(run.Manifest.StoresRows ? "" : "The run stores no rows, so there are no plots of its outputs.");
        page.Table(["column", "count", "nulls", "min", "max", "mean"], fields.Select(Row));
    }
}
