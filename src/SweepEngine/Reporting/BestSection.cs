using OxyPlot;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>The report's table of the best cases, and its plots of the Pareto front.</summary>
internal static class BestSection
{
    private const int RowsShown = 10;
    private const int InputsShown = 8;
    private const int MostPlots = 6;

    // Of the points that fall on one spot of a grid this fine, one is drawn.
    private const int Spots = 120;

    /// <summary>Writes the section, and returns the ids of the cases in its table.</summary>
    public static double[] Write(Page page, StoredRun run)
    {
        StoredGoal[] goals = run.Manifest.Goals;
        if (run.Results.BestCases is not { } count)
        {
            return [];
        }

        page.Heading(goals.Length > 1 ? "Pareto front" : "Best cases");
        page.Paragraph($"{Numbers.Count(count, "case")} for the {string.Join(" and the ", goals.Select(goal => $"{(goal.Maximize ? "greatest" : "least")} {goal.Column}"))}. All of them are in {RunFiles.BestCsv}.");
        if (count == 0)
        {
            return [];
        }

        using var reader = new TableReader(Path.Combine(run.Folder, RunFiles.BestParquet));
        int[] worst = new int[count];
        foreach (string model in run.Manifest.Models)
        {
            foreach ((int row, double status) in reader.Read(model + "_status").Index())
            {
                worst[row] = Math.Max(worst[row], (int)status);
            }
        }

        bool[] marked = [.. worst.Select(status => status != (int)Status.Ok)];
        foreach ((string x, string y) in goals.SelectMany((a, i) => goals.Skip(i + 1).Select(b => (a.Column, b.Column))).Take(MostPlots))
        {
            page.Plot(Draw(run.Field(x), reader.Read(x), run.Field(y), reader.Read(y), marked), 570, 380);
        }

        // The top of a ranking, or points from end to end of a front.
        int shown = (int)Math.Min(RowsShown, count);
        int[] rows = [.. Enumerable.Range(0, shown).Select(i => goals.Length == 1 || shown == 1 ? i : (int)(i * (count - 1) / (shown - 1)))];
        if (goals.Length > 1)
        {
            string mark = worst.Max() > (int)Status.Extrapolated ? "extrapolated or failed" : "extrapolated";
            page.Legend((Plots.Line, "within the models' ranges"), (Plots.ExtrapolatedMark, mark));
            page.Paragraph(count > shown ? $"{shown} of them, from one end of the front to the other:" : "");
        }

        IEnumerable<string> inputs = run.Fields.Where(field => field.IsSwept || field.Type == ColumnType.Text).Select(field => field.Name).Take(InputsShown);
        Field[] fields = [.. inputs.Prepend(Field.CaseId.Name).Union(goals.Select(goal => goal.Column)).Select(run.Field)];
        string[][] columns = [.. fields.Select(field => field.Type == ColumnType.Text
            ? Pick(Enumerable.Range(0, reader.RowGroups).SelectMany(group => reader.ReadTexts(group, field.Name)), text => Wording.Cut(text))
            : Pick(reader.Read(field.Name), field.Role == Role.Id ? Numbers.Exact : Numbers.Brief))];
        string Mark(int row) => marked[row] ? Statuses.Names[worst[row]] : "";
        page.Table([.. fields.Select(Plots.Label), ""],
            rows.Select((row, i) => (string[])[.. columns.Select(column => column[i]), Mark(row)]));
        double[] ids = reader.Read(Field.CaseId.Name);
        return [.. rows.Select(row => ids[row])];

        string[] Pick<T>(IEnumerable<T> values, Func<T, string> show) =>
            [.. values.Index().Where(value => rows.Contains(value.Index)).Select(value => show(value.Item))];
    }

    private static PlotModel Draw(Field xField, double[] x, Field yField, double[] y, bool[] marked)
    {
        PlotModel plot = Plots.Create(Plots.Label(xField), Plots.Label(yField));
        (double left, double width, double bottom, double height) = (x.Min(), x.Max() - x.Min(), y.Min(), y.Max() - y.Min());
        foreach (bool outside in new[] { true, false })
        {
            IEnumerable<int> rows = Enumerable.Range(0, x.Length).Where(i => marked[i] == outside)
                .DistinctBy(i => ((int)((x[i] - left) / width * Spots), (int)((y[i] - bottom) / height * Spots)));
            plot.Series.Add(Plots.Dots(rows.Select(i => new DataPoint(x[i], y[i])),
                outside ? Plots.ExtrapolatedMark : Plots.Line, outside ? 3.4 : 2.8, outside ? MarkerType.Diamond : MarkerType.Circle));
        }

        return plot;
    }
}
