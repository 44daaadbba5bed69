using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>The columns that the user chose for the heat map, or null for the report's own choice.</summary>
internal sealed record MapChoice(string? X = null, string? Y = null, string? Of = null)
{
    public void Check(StoredRun run)
    {
        foreach ((string flag, string? name,
            Field[] known) in new[] { ("--x-axis", X, Trends.Inputs(run)), ("--y-axis", Y, Trends.Inputs(run)), ("--of", Of, Trends.Outputs(run)) })
        {
            if (name is not null && (!run.Manifest.StoresRows || !known.Any(field => field.Name == name)))
            {
                string hint = run.Manifest.StoresRows ? Wording.Suggest(name, known.Select(field => field.Name)) : "The run stores no rows.";
                throw new Place(flag).Error($"{Wording.Quote(name)} is not {(flag == "--of" ? "an output" : "an input")} that varies in this run. {hint}");
            }
        }

        if (X is not null && X == Y)
        {
            throw new Place("--y-axis").Error("the heat map needs two different inputs.");
        }
    }
}

/// <summary>The report's map of one output over two inputs.</summary>
internal static class HeatMap
{
    public static void Write(Page page, StoredRun run, Trend[] trends, MapChoice choice)
    {
        // An objective if there is one; else the first model's last output among those that depend on the most inputs.
        Field? output = choice.Of is not null ? run.Field(choice.Of) : trends.GroupBy(trend => trend.Output)
            .Where(group => !run.IsTooLargeToDraw(group.Key))
            .OrderByDescending(group => group.Count() > 1 && run.Manifest.Goals.Any(goal => goal.Column == group.Key.Name))
            .ThenByDescending(group => group.Count(trend => trend.Effect > 1e-9 * Math.Abs(run.Results.Summary(group.Key.Name).Mean)))
            .ThenByDescending(group => group.Key.Role == Role.Output)
            .Select(group => group.Key).FirstOrDefault();
        string[] strongest = [.. trends.Where(trend => trend.Output == output).OrderByDescending(trend => trend.Effect).Select(trend => trend.Input.Field.Name)
            .Union(Trends.Inputs(run).Select(input => input.Name))];

        // Two columns that advance together would fill only a diagonal.
        string? Beside(string? other) => strongest.Where(name => name != other).OrderBy(name => run.AdvanceTogether(name, other)).FirstOrDefault();
        if (output is null || (choice.X ?? Beside(choice.Y)) is not { } xName || (choice.Y ?? Beside(xName)) is not { } yName)
        {
            return;
        }

        if (run.IsTooLargeToDraw(output))
        {
            page.Paragraph($"There is no heat map, as the values of {output.Name} are too large to draw.");
            return;
        }

        Bins x = new(run, run.Field(xName)), y = new(run, run.Field(yName));
        Pool[] cells = Gather(run, x, y, output);
        page.Heading($"{output.Name} over {xName} and {yName}");
        page.Paragraph(
            (cells.Any(cell => cell.Count > 1) ? "Each cell is the mean of its cases, over all the other inputs. " : "")
            + (cells.Any(cell => cell.InRange < cell.Count)
                ? "A large white dot marks a cell whose cases are all extrapolated, a small one a cell where some are. " : "")
            + (cells.Any(cell => cell.Count == 0) ? "A blank cell has no case with a value. " : "")
            + "Choose other columns with --x-axis, --y-axis and --of.");
        page.Plot(Draw(x, y, output, cells), 760, 460);
    }

    private static Pool[] Gather(StoredRun run, Bins x, Bins y, Field output)
    {
        using var places = new ThreadLocal<int[][]>(() => [[], []]);
        return Pool.Merge(run.Gather(() => Pool.Create(x.Count * y.Count), (pools, rows) =>
        {
            int[][] both = places.Value!;
            x.Place(rows, ref both[0]);
            y.Place(rows, ref both[1]);
            for (int i = 0; i < rows.Count; i++)
            {
                both[0][i] = both[0][i] < 0 || both[1][i] < 0 ? -1 : (both[1][i] * x.Count) + both[0][i];
            }

            Pool.Add(pools, both[0], rows[output.Name], rows.Extrapolated(run.StatusesOf(output)));
        }));
    }

    private static PlotModel Draw(Bins x, Bins y, Field output, Pool[] cells)
    {
        PlotModel plot = Plots.Create(Plots.Label(x.Field), Plots.Label(y.Field), x, y);
        plot.Axes.Add(Plots.Dress(new LinearColorAxis { Palette = OxyPalettes.Viridis(128) }, AxisPosition.Right, Plots.Label(output)));
        foreach (OxyPlot.Axes.Axis axis in plot.Axes)
        {
            (axis.MinimumPadding, axis.MaximumPadding) = (0, 0);
        }

        (int Column, int Row, Pool Pool)[] filled = [.. cells.Select((pool, i) => (i % x.Count, i / x.Count, pool)).Where(cell => cell.pool.Count > 0)];
        var map = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        map.Items.AddRange(filled.Select(
            cell => new RectangleItem(x.Edges[cell.Column], x.Edges[cell.Column + 1], y.Edges[cell.Row], y.Edges[cell.Row + 1], cell.Pool.Mean)));
        plot.Series.Add(map);

        double size = Math.Clamp(110.0 / Math.Max(x.Count, y.Count), 1.8, 4.5);
        foreach (IGrouping<bool, (int Column, int Row, Pool Pool)> marked in filled.Where(cell => cell.Pool.InRange < cell.Pool.Count)
            .GroupBy(cell => cell.Pool.InRange == 0))
        {
            LineSeries dots = Plots.Dots(marked.Select(cell => new DataPoint(x.Centres[cell.Column], y.Centres[cell.Row])),
                OxyColors.White, marked.Key ? size : size * 0.4);
            (dots.MarkerStroke, dots.MarkerStrokeThickness) = (OxyColor.FromAColor(120, OxyColors.Black), 0.5);
            plot.Series.Add(dots);
        }

        return plot;
    }
}
