using OxyPlot;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage;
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
        if (run.Results.BestCases is not { } count)
        {
            return [];
        }

        bool isFront = run.Manifest.Goals.Length > 1;
        string goals = string.Join(" and the ", run.Manifest.Goals.Select(goal => goal.ToString()));
        page.Heading(isFront ? "Pareto front" : "Best cases");
        page.Paragraph($"{Numbers.Count(count, "case")} for the {goals}. All of them are in {RunFiles.BestCsv}.");
        if (count == 0)
        {
            return [];
        }

        using var reader = new TableReader(Path.Combine(run.Folder, RunFiles.BestParquet));
        Status[] statuses = WorstStatuses(run, reader, count);
        int shown = (int)Math.Min(RowsShown, count);
        int[] rows = [.. Enumerable.Range(0, shown)];
        if (isFront)
        {
            WritePlots(page, run, reader, statuses);
        }

        if (isFront && count > shown)
        {
            rows = [.. rows.Select(row => (int)(row * (count - 1) / (shown - 1)))];
            page.Paragraph($"{shown} of them, from one end of the front to the other:");
        }

        WriteTable(page, run, reader, rows, statuses);
        double[] ids = reader.Read(Field.CaseId.Name);
        return [.. rows.Select(row => ids[row])];
    }

    private static Status[] WorstStatuses(StoredRun run, TableReader reader, long count)
    {
        var worst = new Status[count];
        foreach (string model in run.Manifest.Models)
        {
            foreach ((int row, double status) in reader.Read(model + "_status").Index())
            {
                worst[row] = (Status)Math.Max((int)worst[row], (int)status);
            }
        }

        return worst;
    }

    private static void WritePlots(Page page, StoredRun run, TableReader reader, Status[] statuses)
    {
        Field[] goals = [.. run.Manifest.Goals.Select(goal => run.Field(goal.Column))];
        IEnumerable<(Field, Field)> pairs = goals.SelectMany((x, i) => goals.Skip(i + 1).Select(y => (x, y)));
        foreach ((Field x, Field y) in pairs.Take(MostPlots))
        {
            page.Plot(Draw(x, y, reader, statuses), 570, 380);
        }

        string mark = statuses.Max() > Status.Extrapolated ? "extrapolated or failed" : "extrapolated";
        page.Legend((Plots.Line, "within the models' ranges"), (Plots.ExtrapolatedMark, mark));
    }

    private static void WriteTable(Page page, StoredRun run, TableReader reader, int[] rows, Status[] statuses)
    {
        IEnumerable<string> inputs = run.Fields
            .Where(field => field.IsSwept || field.Type == ColumnType.Text)
            .Select(field => field.Name)
            .Take(InputsShown);
        IEnumerable<string> goals = run.Manifest.Goals.Select(goal => goal.Column);
        Field[] fields = [.. inputs.Prepend(Field.CaseId.Name).Union(goals).Select(run.Field)];
        string[] marks = [.. rows.Select(row => statuses[row] == Status.Ok ? "" : Statuses.Names[(int)statuses[row]])];
        string[][] columns = [.. fields.Select(field => Cells(reader, field, rows)), marks];
        page.Table(
            [.. fields.Select(Plots.Label), ""],
            Enumerable.Range(0, rows.Length).Select(i => columns.Select(column => column[i]).ToArray()));
    }

    private static string[] Cells(TableReader reader, Field field, int[] rows)
    {
        if (field.Type == ColumnType.Text)
        {
            IEnumerable<string?> texts = Enumerable.Range(0, reader.RowGroups)
                .SelectMany(group => reader.ReadTexts(group, field.Name));
            return [.. texts.Where((_, row) => rows.Contains(row)).Select(text => Wording.Cut(text))];
        }

        double[] values = reader.Read(field.Name);
        Func<double, string> format = field.Role == Role.Id ? Numbers.Exact : Numbers.Brief;
        return [.. rows.Select(row => format(values[row]))];
    }

    private static PlotModel Draw(Field xField, Field yField, TableReader reader, Status[] statuses)
    {
        double[] x = reader.Read(xField.Name);
        double[] y = reader.Read(yField.Name);
        Func<double, int> column = SpotAlong(x);
        Func<double, int> row = SpotAlong(y);
        IEnumerable<DataPoint> Points(bool sound) => Enumerable.Range(0, x.Length)
            .Where(i => (statuses[i] == Status.Ok) == sound)
            .DistinctBy(i => (column(x[i]), row(y[i])))
            .Select(i => new DataPoint(x[i], y[i]));

        PlotModel plot = Plots.Create(Plots.Label(xField), Plots.Label(yField));
        plot.Series.Add(Plots.Dots(Points(sound: false), Plots.ExtrapolatedMark, 3.4, MarkerType.Diamond));
        plot.Series.Add(Plots.Dots(Points(sound: true), Plots.Line, 2.8));
        return plot;
    }

    private static Func<double, int> SpotAlong(double[] values)
    {
        double least = values.Min();
        double width = values.Max() - least;
        return value => (int)((value - least) / width * Spots);
    }
}
