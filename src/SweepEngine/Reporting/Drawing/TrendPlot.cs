using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using SweepEngine.Reporting.Data;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Drawing;

/// <summary>Draws a trend: its mean, in a band from the least value to the greatest.</summary>
internal sealed class TrendPlot(Findings findings, Trend trend)
{
    private const double Margin = 0.04;

    private readonly Bins _input = trend.Input;
    private readonly Pool[] _pools = trend.Pools;
    private readonly Chart _chart =
        new(findings.Displays[trend.Input.Field], findings.Displays[trend.Output], trend.Input);

    public Chart Draw(bool small)
    {
        if (small)
        {
            _chart.Small();
        }

        ColumnFigures output = findings.Run.Columns.Figures(trend.Output);
        _chart.SpanX(_input.Along(-Margin), _input.Along(1 + Margin));
        _chart.SpanY(
            Interpolation.Between(output.Min, output.Max, -Margin),
            Interpolation.Between(output.Min, output.Max, 1 + Margin));
        TintExtrapolated();
        if (_pools.Any(pool => pool.InRange < pool.Count))
        {
            AddBands(Colours.Extrapolated, pool => pool.Count > 0, pool => pool.Min, pool => pool.Max);
        }

        AddBands(Colours.InRange, pool => pool.InRange > 0, pool => pool.InRangeMin, pool => pool.InRangeMax);
        AddMean();
        _chart.AddLimits(findings.LevelsOf(_input.Field), findings.LevelsOf(trend.Output));
        return _chart;
    }

    private static bool IsAllExtrapolated(Pool pool) => pool.Count > 0 && pool.InRange == 0;

    private void TintExtrapolated()
    {
        foreach (int[] stretch in Stretches(IsAllExtrapolated))
        {
            _chart.Model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = _chart.At(_input.Edges[stretch[0]], 0).X,
                MaximumX = _chart.At(_input.Edges[stretch[^1] + 1], 0).X,
                Fill = OxyColor.FromAColor(70, Colours.Extrapolated),
                Layer = AnnotationLayer.BelowSeries,
            });
        }
    }

    private void AddBands(OxyColor colour, Func<Pool, bool> drawn, Func<Pool, double> low, Func<Pool, double> high)
    {
        foreach (int[] stretch in Stretches(drawn))
        {
            // A band at one point has no width, so it is drawn as a bar.
            if (stretch.Length == 1)
            {
                _chart.AddLine([.. Points(stretch, high), .. Points(stretch, low)], colour, 7);
                continue;
            }

            var band = new AreaSeries { Fill = colour, Color = colour, Color2 = colour, StrokeThickness = 1 };
            band.Points.AddRange(Points(stretch, high));
            band.Points2.AddRange(Points(stretch, low));
            _chart.Model.Series.Add(band);
        }
    }

    private void AddMean()
    {
        IEnumerable<DataPoint> Means(Func<Pool, bool> condition) => Points(BinsWhere(condition), pool => pool.Mean);
        _chart.AddLine(Means(_ => true), Colours.Line, 1.6);

        // A line alone would not show a point between two gaps.
        bool dotted = _input.Count <= 20 || _pools.Any(pool => pool.Count == 0);
        double size = _input.Count > 20 ? 1.3 : 2.4;
        _chart.AddDots(Means(pool => dotted && pool.InRange > 0), Colours.Line, size);
        _chart.AddDots(Means(IsAllExtrapolated), Colours.ExtrapolatedMark, size + 0.6, MarkerType.Diamond);
    }

    private IEnumerable<DataPoint> Points(IEnumerable<int> bins, Func<Pool, double> figure) =>
        bins.Select(bin => _chart.At(_input.Centres[bin], figure(_pools[bin])));

    private IEnumerable<int> BinsWhere(Func<Pool, bool> condition) =>
        Enumerable.Range(0, _pools.Length).Where(bin => condition(_pools[bin]));

    /// <summary>The runs of neighbouring intervals whose pools meet a condition.</summary>
    private IEnumerable<int[]> Stretches(Func<Pool, bool> condition) => BinsWhere(condition)
        .Index()
        .GroupBy(bin => bin.Item - bin.Index, bin => bin.Item)
        .Select(stretch => stretch.ToArray());
}
