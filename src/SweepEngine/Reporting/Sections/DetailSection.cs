using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Sections;

/// <summary>All that is folded away at the end of a report.</summary>
internal static class DetailSection
{
    private const int RowsListed = 20;
    private const int LongestStudy = 200_000;

    public static void Write(Page page, Findings findings)
    {
        StoredRun run = findings.Run;
        using IDisposable folds = page.Open("section", "folds");
        page.Heading("More");
        page.Remark(Prose.If(!run.Manifest.StoresRows, "The run stores no rows, so its outputs are not plotted."));
        if (findings.Highlights.Length > 0 && findings.Results.Length > 0)
        {
            using IDisposable fold = page.Fold("Every result of the answer");
            AnswerSection.WriteTable(page, findings, findings.Results, strong: 0);
        }

        if (findings.Best is { Count: > 1 } best)
        {
            WriteBest(page, findings, best);
        }

        if (!run.IsOptimum && FrontSection.InputsAlong(findings).Length > 0)
        {
            using IDisposable fold = page.Fold("The inputs along the front");
            FrontSection.WriteInputs(page, findings);
        }

        TrendSection.Write(page, findings);
        WriteStatus(page, run.Results.Models);
        WriteSummary(page, findings);
        using (page.Fold("The whole study, in SI units and degrees"))
        {
            string study = JsonText.Of(run.Manifest.Study);
            page.Add("pre", study.Length > LongestStudy ? $"It is too long to show; see {RunFiles.Manifest}." : study);
        }
    }

    private static void WriteBest(Page page, Findings findings, BestSet best)
    {
        Case[] cases = best.IsFront ? Evenly.From(best.Cases, RowsListed) : [.. best.Cases.Take(RowsListed)];
        string count = Numbers.Count(cases.Length, findings.Run.Noun);
        string title = best.IsFront ? $"{count} from end to end of the front" : $"The best {count}";
        using IDisposable fold = page.Fold(title);
        Display[] columns = [.. findings.Goals.Union(findings.Inputs).Select(field => findings.Displays[field])];
        Cell[] Row(Case row) =>
            [.. columns.Select(row.Cell), Statuses.Names[(int)row.Status], Numbers.Exact(row.Id)];
        page.Table("wide", [.. columns.Select(column => column.Label), "status", Field.CaseId.Name], cases.Select(Row));
    }

    private static void WriteStatus(Page page, ModelCounts[] models)
    {
        if (models.Length == 0)
        {
            return;
        }

        static Cell[] Row(ModelCounts model) => [model.Name, .. model.ByStatus.Select(count => Numbers.Count(count))];
        using IDisposable fold = page.Fold("Statuses, and their causes");
        page.Table("figures", ["model", .. Statuses.Names], models.Select(Row));
        foreach (string remark in models.SelectMany(model => model.Remarks))
        {
            page.Paragraph(remark + ".");
        }
    }

    private static void WriteSummary(Page page, Findings findings)
    {
        Cell[] Row(Field field)
        {
            ColumnFigures figures = findings.Run.Columns.Figures(field);
            Display display = findings.Displays[field];
            double[] values = [figures.Min, figures.Max, figures.Mean];
            string[] numbers = field.Type == ColumnType.Text ? ["", "", ""] : [.. values.Select(display.Number)];
            return [display.Label, Numbers.Count(figures.Count), Numbers.Count(figures.Nulls), .. numbers];
        }

        IEnumerable<Field> fields = findings.Run.Manifest.Fields.Where(f => f.Role is not (Role.Id or Role.Status));
        using IDisposable fold = page.Fold("Summary of each column");
        page.Table("figures", ["column", "count", "nulls", "min", "max", "mean"], fields.Select(Row));
    }
}
