using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;
using Axis = OxyPlot.Axes.Axis;

namespace SweepEngine.Reporting;

/// <summary>The look that all plots share. The colours stay apart for colour-blind readers.</summary>
internal static class Plots
{
    public static readonly OxyColor Line = OxyColor.Parse("#12507b");
    public static readonly OxyColor InRange = OxyColor.Parse("#a9cbe8");
    public static readonly OxyColor Extrapolated = OxyColor.Parse("#f7cf8f");
    public static readonly OxyColor ExtrapolatedMark = OxyColor.Parse("#d55e00");
    public static readonly OxyColor[] Series = [.. "#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #222222 #999933".Split(' ').Select(OxyColor.Parse)];

    /// <summary>A column's name and unit.</summary>
    public static string Label(Field field) => Wording.Cut(field.Unit.Length == 0 ? field.Name : $"{field.Name} [{field.Unit}]");

    public static PlotModel Create(string x, string y, Bins? xBins = null, Bins? yBins = null)
    {
        var plot = new PlotModel { DefaultFont = "Arial, Helvetica, sans-serif", DefaultFontSize = 12, PlotAreaBorderColor = OxyColor.Parse("#8894a2"), Padding = new OxyThickness(4, 10, 18, 8) };
        plot.Axes.Add(Dress(For(xBins), AxisPosition.Bottom, x));
        plot.Axes.Add(Dress(For(yBins), AxisPosition.Left, y));

        // The whole of an input is shown, also where every case failed.
        (plot.Axes[0].Minimum, plot.Axes[0].Maximum) = (xBins?.Edges[0] ?? double.NaN, xBins?.Edges[^1] ?? double.NaN);
        (plot.Axes[1].Minimum, plot.Axes[1].Maximum) = (yBins?.Edges[0] ?? double.NaN, yBins?.Edges[^1] ?? double.NaN);
        return plot;
    }

    public static Axis Dress(Axis axis, AxisPosition position, string title)
    {
        (axis.Position, axis.Title, axis.LabelFormatter, axis.ClipTitle) = (position, title, Tick, false);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (position == AxisPosition.Right ? LineStyle.None : LineStyle.Solid, OxyColor.Parse("#e6eaef"));
        (axis.MinimumPadding, axis.MaximumPadding, axis.AxisTitleDistance, axis.IntervalLength) = (0.03, 0.03, 10, 42);
        if (position != AxisPosition.Bottom)
        {
            // The library measures text narrower than a browser draws it, so an upright title needs room of its own.
            (axis.AxisTitleDistance, axis.IntervalLength) = (24, 24);
        }

        axis.MinorTickSize = axis is LogarithmicAxis ? 3 : 0;
        return axis;
    }

    /// <summary>Markers alone. A scatter series would take its colours from the heat map's scale.</summary>
    public static LineSeries Dots(IEnumerable<DataPoint> points, OxyColor colour, double size, MarkerType shape = MarkerType.Circle)
    {
        var dots = new LineSeries { LineStyle = LineStyle.None, MarkerType = shape, MarkerFill = colour, MarkerSize = size };
        dots.Points.AddRange(points);
        return dots;
    }

    private static Axis For(Bins? bins) => bins switch
    {
        { Log: true } => new LogarithmicAxis(),
        { OnPoints: true, Count: <= 5 } => new PointAxis(bins.Centres),
        _ => new LinearAxis(),
    };

    /// <summary>A number without the noise of repeated addition.</summary>
    private static string Tick(double value)
    {
        string plain = Numbers.Exact(double.Parse(value.ToString("G10", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0);
        string exponent = value.ToString("0.#########e0", CultureInfo.InvariantCulture);
        return Math.Abs(value) is >= 1e5 or <= 1e-4 and > 0 ? exponent : plain;
    }

    /// <summary>An axis with its ticks at an input's few values, so that no tick suggests a value that was not computed.</summary>
    private sealed class PointAxis(double[] points) : LinearAxis
    {
        private const double ClosestShare = 0.17;

        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
            if (points.Zip(points.Skip(1)).All(pair => pair.Second - pair.First > ClosestShare * (points[^1] - points[0])))
            {
                majorLabelValues = majorTickValues = [.. points.Select(
                    point => double.Parse(point.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))];
            }
        }
    }
}
