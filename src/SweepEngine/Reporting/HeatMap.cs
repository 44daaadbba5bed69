using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SweepEngine.Planning;
using Axis = OxyPlot.Axes.Axis;

namespace SweepEngine.Reporting;

/// <summary>One output, pooled over the cells of a grid of two inputs.</summary>
internal sealed class HeatMap
{
    private readonly Bins _x;
    private readonly Bins _y;
    private readonly Field _output;

    public HeatMap(StoredRun run, Field x, Field y, Field output)
    {
        _x = new Bins(run, x);
        _y = new Bins(run, y);
        _output = output;
        Cells = Gather(run);
    }

    /// <summary>Row by row, from the bottom.</summary>
    public Pool[] Cells { get; }

    public PlotModel Draw()
    {
        PlotModel plot = Plots.Create(Plots.Label(_x.Field), Plots.Label(_y.Field), _x, _y);
        var colours = new LinearColorAxis { Palette = OxyPalettes.Viridis(128) };
        Plots.AddAxis(plot, colours, AxisPosition.Right, Plots.Label(_output));
        foreach (Axis axis in plot.Axes)
        {
            axis.MinimumPadding = 0;
            axis.MaximumPadding = 0;
        }

        int[] filled = [.. Enumerable.Range(0, Cells.Length).Where(cell => Cells[cell].Count > 0)];
        var map = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        map.Items.AddRange(filled.Select(Rectangle));
        plot.Series.Add(map);

        double size = Math.Clamp(110.0 / Math.Max(_x.Count, _y.Count), 1.8, 4.5);
        IEnumerable<int> extrapolated = filled.Where(cell => Cells[cell].InRange < Cells[cell].Count);
        foreach (IGrouping<bool, int> wholly in extrapolated.GroupBy(cell => Cells[cell].InRange == 0))
        {
            LineSeries dots = Plots.Dots(wholly.Select(Centre), OxyColors.White, wholly.Key ? size : size * 0.4);
            dots.MarkerStroke = OxyColor.FromAColor(120, OxyColors.Black);
            dots.MarkerStrokeThickness = 0.5;
            plot.Series.Add(dots);
        }

        return plot;
    }

    private Pool[] Gather(StoredRun run)
    {
        string[] statuses = run.StatusesOf(_output);
        using var buffers = new ThreadLocal<int[][]>(() => [[], []]);
        return Pool.Merge(run.Gather(() => Pool.Create(_x.Count * _y.Count), (pools, rows) =>
        {
            ref int[] xs = ref buffers.Value![0];
            ref int[] ys = ref buffers.Value[1];
            _x.Locate(rows, ref xs);
            _y.Locate(rows, ref ys);
            for (int i = 0; i < rows.Count; i++)
            {
                xs[i] = xs[i] < 0 || ys[i] < 0 ? -1 : (ys[i] * _x.Count) + xs[i];
            }

            Pool.Add(pools, xs, rows[_output.Name], rows.Extrapolated(statuses));
        }));
    }

    private RectangleItem Rectangle(int cell)
    {
        (int row, int column) = Math.DivRem(cell, _x.Count);
        return new(_x.Edges[column], _x.Edges[column + 1], _y.Edges[row], _y.Edges[row + 1], Cells[cell].Mean);
    }

    private DataPoint Centre(int cell) => new(_x.Centres[cell % _x.Count], _y.Centres[cell / _x.Count]);
}
