using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting;

/// <summary>Draws a trend: its mean, in a band from the least value to the greatest.</summary>
internal sealed class TrendPlot(Trend trend)
{
    private const double Margin = 0.04;

    private readonly Bins _input = trend.Input;
    private readonly Pool[] _pools = trend.Pools;
    private readonly PlotModel _plot =
        Plots.Create(Plots.Label(trend.Input.Field), Plots.Label(trend.Output), trend.Input);

    public PlotModel Draw(ColumnFigures output)
    {
        _plot.Axes[0].Minimum = _input.Along(-Margin);
        _plot.Axes[0].Maximum = _input.Along(1 + Margin);
        _plot.Axes[1].Minimum = double.Lerp(output.Min, output.Max, -Margin);
        _plot.Axes[1].Maximum = double.Lerp(output.Min, output.Max, 1 + Margin);
        TintExtrapolated();
        if (_pools.Any(pool => pool.InRange < pool.Count))
        {
            AddBands(Plots.Extrapolated, pool => pool.Count > 0, pool => pool.Min, pool => pool.Max);
        }

        AddBands(Plots.InRange, pool => pool.InRange > 0, pool => pool.InRangeMin, pool => pool.InRangeMax);
        AddMean();
        return _plot;
    }

    private static bool IsAllExtrapolated(Pool pool) => pool.Count > 0 && pool.InRange == 0;

    private void TintExtrapolated()
    {
        foreach (int[] stretch in Stretches(IsAllExtrapolated))
        {
            _plot.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = _input.Edges[stretch[0]],
                MaximumX = _input.Edges[stretch[^1] + 1],
                Fill = OxyColor.FromAColor(70, Plots.Extrapolated),
                Layer = AnnotationLayer.BelowSeries,
            });
        }
    }

    private void AddBands(OxyColor colour, Func<Pool, bool> drawn, Func<Pool, double> low, Func<Pool, double> high)
    {
        foreach (int[] stretch in Stretches(drawn))
        {
            var band = new AreaSeries { Fill = colour, Color = colour, Color2 = colour, StrokeThickness = 1 };
            band.Points.AddRange(Points(stretch, high));
            band.Points2.AddRange(Points(stretch, low));

            // A band at one point has no width, so it is drawn as a bar.
            _plot.Series.Add(stretch.Length > 1
                ? band
                : new LineSeries { Color = colour, StrokeThickness = 7, Points = { band.Points[0], band.Points2[0] } });
        }
    }

    private void AddMean()
    {
        IEnumerable<DataPoint> Means(Func<Pool, bool> condition) => Points(BinsWhere(condition), pool => pool.Mean);
        var line = new LineSeries { Color = Plots.Line, StrokeThickness = 1.6 };
        line.Points.AddRange(Means(_ => true));
        _plot.Series.Add(line);

        double size = _input.Count > 20 ? 1.3 : 2.4;
        _plot.Series.Add(Plots.Dots(Means(pool => pool.InRange > 0), Plots.Line, size));
        _plot.Series.Add(Plots.Dots(Means(IsAllExtrapolated), Plots.ExtrapolatedMark, size + 0.6, MarkerType.Diamond));
    }

    private IEnumerable<DataPoint> Points(IEnumerable<int> bins, Func<Pool, double> figure) =>
        bins.Select(bin => new DataPoint(_input.Centres[bin], figure(_pools[bin])));

    private IEnumerable<int> BinsWhere(Func<Pool, bool> condition) =>
        Enumerable.Range(0, _pools.Length).Where(bin => condition(_pools[bin]));

    /// <summary>The runs of neighbouring intervals whose pools meet a condition.</summary>
    private IEnumerable<int[]> Stretches(Func<Pool, bool> condition) => BinsWhere(condition)
        .Index()
        .GroupBy(bin => bin.Item - bin.Index, bin => bin.Item)
        .Select(stretch => stretch.ToArray());
}
