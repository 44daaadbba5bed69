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

    public static readonly OxyColor[] Series =
        [.. "#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #222222 #999933".Split(' ').Select(OxyColor.Parse)];

    /// <summary>A column's name and unit.</summary>
    public static string Label(Field field) =>
        Wording.Cut(field.Unit.Length == 0 ? field.Name : $"{field.Name} [{field.Unit}]");

    public static PlotModel Create(string x, string y, Bins? xBins = null, Bins? yBins = null)
    {
        var plot = new PlotModel
        {
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 12,
            PlotAreaBorderColor = OxyColor.Parse("#8894a2"),
            Padding = new OxyThickness(4, 10, 18, 8),
        };
        AddAxis(plot, AxisFor(xBins), AxisPosition.Bottom, x);
        AddAxis(plot, AxisFor(yBins), AxisPosition.Left, y);
        return plot;
    }

    public static void AddAxis(PlotModel plot, Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = title;
        axis.ClipTitle = false;
        axis.LabelFormatter = TickLabel;
        axis.MajorGridlineStyle = position == AxisPosition.Right ? LineStyle.None : LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#e6eaef");
        axis.MinimumPadding = 0.03;
        axis.MaximumPadding = 0.03;
        axis.MinorTickSize = axis is LogarithmicAxis ? 3 : 0;

        // The library measures text narrower than a browser draws it, so an upright title needs room of its own.
        bool upright = position != AxisPosition.Bottom;
        axis.AxisTitleDistance = upright ? 24 : 10;
        axis.IntervalLength = upright ? 24 : 42;
        plot.Axes.Add(axis);
    }

    /// <summary>Markers alone. A scatter series would take its colours from the heat map's scale.</summary>
    public static LineSeries Dots(
        IEnumerable<DataPoint> points, OxyColor colour, double size, MarkerType shape = MarkerType.Circle)
    {
        var dots = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = shape,
            MarkerFill = colour,
            MarkerSize = size,
        };
        dots.Points.AddRange(points);
        return dots;
    }

    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static Axis AxisFor(Bins? bins)
    {
        Axis axis = bins switch
        {
            { Log: true } => new LogarithmicAxis(),
            { OnPoints: true, Count: <= 5 } => new PointAxis(bins.Centres),
            _ => new LinearAxis(),
        };

        // The whole of an input is shown, also where every case failed.
        axis.Minimum = bins?.Edges[0] ?? double.NaN;
        axis.Maximum = bins?.Edges[^1] ?? double.NaN;
        return axis;
    }

    private static string TickLabel(double value)
    {
        if (Math.Abs(value) is >= 1e5 or (> 0 and <= 1e-4))
        {
            return value.ToString("0.#########e0", CultureInfo.InvariantCulture);
        }

        // Rounding removes the noise of repeated addition, and adding zero the sign of −0.
        return Numbers.Exact(Round(value, digits: 10) + 0.0);
    }
}
