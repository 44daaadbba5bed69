using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SweepEngine.Models;
using SweepEngine.Reporting.Data;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Drawing;

/// <summary>A plot of one column against another. It takes stored values, and draws them in the units shown.</summary>
internal sealed class Chart
{
    private const int LongestTitle = 52;

    // A limit is left out if it is further than this many widths from what a plot shows.
    private const double LimitReach = 5;

    private readonly Display _x;
    private readonly Display _y;

    /// <summary>Bins give an axis its scale and its ticks.</summary>
    public Chart(Display x, Display y, Bins? xBins = null, Bins? yBins = null)
        : this(x, y, AxisFor(x, xBins), AxisFor(y, yBins))
    {
    }

    public Chart(Display x, Display y, Axis xAxis, Axis yAxis)
    {
        _x = x;
        _y = y;
        AddAxis(xAxis, AxisPosition.Bottom, x);
        AddAxis(yAxis, AxisPosition.Left, y);
    }

    public PlotModel Model { get; } = new()
    {
        DefaultFont = "Arial, Helvetica, sans-serif",
        DefaultFontSize = 13,
        Background = OxyColors.White,
        PlotAreaBorderColor = Colours.Frame,
        Padding = new OxyThickness(4, 10, 18, 8),
    };

    // Narrow enough that its text can still be read when a phone scales it down.
    public int Width { get; private set; } = 470;

    public int Height { get; private set; } = 330;

    public string Description => $"{_y.Label} against {_x.Label}";

    /// <summary>A user's text without what XML cannot hold, such as half of a character that was cut in two.</summary>
    public static string Printable(string text, int length = LongestTitle) =>
        string.Concat(Wording.Cut(text, length).EnumerateRunes().Where(rune => rune.Value is not (0xFFFE or 0xFFFF)));

    public Chart Small()
    {
        Width = 300;
        Height = 240;
        Model.DefaultFontSize = 12;
        return this;
    }

    public DataPoint At(double x, double y) => new(_x.Convert(x), _y.Convert(y));

    public void SpanX(double from, double to) => Span(Model.Axes[0], _x, from, to);

    public void SpanY(double from, double to) => Span(Model.Axes[1], _y, from, to);

    public LineSeries AddLine(IEnumerable<DataPoint> points, OxyColor colour, double thickness, bool dashed = false)
    {
        LineStyle style = dashed ? LineStyle.Dash : LineStyle.Solid;
        var line = new LineSeries { Color = colour, StrokeThickness = thickness, LineStyle = style };
        line.Points.AddRange(points);
        Model.Series.Add(line);
        return line;
    }

    /// <summary>Markers alone. A scatter series would take its colours from a heat map's scale.</summary>
    public LineSeries AddDots(
        IEnumerable<DataPoint> points, OxyColor colour, double size, MarkerType shape = MarkerType.Circle)
    {
        LineSeries dots = AddLine(points, colour, 0);
        dots.LineStyle = LineStyle.None;
        dots.MarkerType = shape;
        dots.MarkerFill = colour;
        dots.MarkerSize = size;
        return dots;
    }

    /// <summary>Rings that single out the cases of the answer.</summary>
    public void AddRings(IEnumerable<DataPoint> points)
    {
        DataPoint[] centres = [.. points];
        foreach ((OxyColor colour, double thickness) in new[] { (OxyColors.White, 4.0), (OxyColors.Black, 1.8) })
        {
            LineSeries rings = AddDots(centres, OxyColor.FromAColor(1, colour), 6);
            rings.MarkerStroke = colour;
            rings.MarkerStrokeThickness = thickness;
        }
    }

    /// <summary>Draws limits as lines, and widens the plot to those that are not far from what it shows.</summary>
    public void AddLimits(IEnumerable<LimitLevel> onX, IEnumerable<LimitLevel> onY)
    {
        foreach (LimitLevel limit in onX)
        {
            AddLimit(limit.Text, LineAnnotationType.Vertical, _x.Convert(limit.Value));
        }

        foreach (LimitLevel limit in onY)
        {
            AddLimit(limit.Text, LineAnnotationType.Horizontal, _y.Convert(limit.Value));
        }
    }

    /// <summary>Lists the series that have titles, under the plot.</summary>
    public void AddLegend(string title = "")
    {
        string[] entries = [.. Model.Series.Select(series => series.Title).OfType<string>()];
        int rows = 1 + (entries.Sum(entry => 44 + (7 * entry.Length)) / Width);
        Height += (18 * rows) + (title.Length > 0 ? 22 : 4);
        Model.Legends.Add(new Legend
        {
            LegendTitle = title.Length > 0 ? Printable(title) : null,
            LegendTitleFontWeight = FontWeights.Normal,
            LegendTitleFontSize = Model.DefaultFontSize,
            LegendFontSize = Model.DefaultFontSize,
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 16,
            LegendLineSpacing = 4,
            LegendMargin = 2,
            LegendPadding = 4,
        });
    }

    /// <summary>Fills rectangles with the colours of a column's values, and adds their scale.</summary>
    public void AddMap(IEnumerable<(DataPoint Corner, DataPoint Opposite, double Value)> cells, Display of)
    {
        AddAxis(new LinearColorAxis { Palette = OxyPalettes.Viridis(128) }, AxisPosition.Right, of);
        foreach (Axis axis in Model.Axes)
        {
            axis.MinimumPadding = 0;
            axis.MaximumPadding = 0;
        }

        var map = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        map.Items.AddRange(cells.Select(cell => new RectangleItem(cell.Corner, cell.Opposite, of.Convert(cell.Value))));
        Model.Series.Add(map);
    }

    private static void Span(Axis axis, Display display, double from, double to)
    {
        axis.Minimum = display.Convert(from);
        axis.Maximum = display.Convert(to);
    }

    private static Axis AxisFor(Display display, Bins? bins) => bins switch
    {
        { Log: true } when display.Offset == 0 => new LogarithmicAxis(),
        { OnPoints: true, Count: <= 5 } => new PointAxis([.. bins.Centres.Select(display.Convert)]),
        _ => new LinearAxis(),
    };

    private static string TickLabel(double value)
    {
        if (Math.Abs(value) is >= 1e5 or (> 0 and <= 1e-4))
        {
            return value.ToString("0.#########e0", CultureInfo.InvariantCulture);
        }

        // Rounding removes the noise of repeated addition, and adding zero the sign of −0.
        return Numbers.Exact(Display.Round(value, digits: 10) + 0.0);
    }

    private void AddLimit(string text, LineAnnotationType direction, double level)
    {
        bool horizontal = direction == LineAnnotationType.Horizontal;
        Axis axis = Model.Axes[horizontal ? 1 : 0];
        double[] shown =
        [
            .. Model.Series.OfType<LineSeries>()
                .SelectMany(series => series.Points, (_, point) => horizontal ? point.Y : point.X)
                .Concat([axis.Minimum, axis.Maximum])
                .Where(double.IsFinite),
        ];
        if (shown.Length == 0)
        {
            return;
        }

        double least = shown.Min();
        double greatest = shown.Max();
        double width = greatest - least;
        if (level < least - (LimitReach * width) || level > greatest + (LimitReach * width))
        {
            return;
        }

        // The rows are all on one side of a limit, so its text goes on the other.
        bool textIsLower = level < least + (width / 2);
        double span = Math.Max(greatest, level) - Math.Min(least, level);
        double textLevel = level + ((textIsLower ? -0.06 : 0.06) * span);
        if (axis is LogarithmicAxis)
        {
            textLevel = level * Math.Pow(greatest / least, textIsLower ? -0.06 : 0.06);
        }
        else
        {
            axis.Minimum = Math.Min(least - (0.03 * span), level - (0.12 * span));
            axis.Maximum = Math.Max(greatest + (0.03 * span), level + (0.12 * span));
        }

        LineAnnotation LineAt(double at, OxyColor colour) => new()
        {
            Type = direction,
            X = at,
            Y = at,
            Color = colour,
            LineStyle = LineStyle.Solid,
            StrokeThickness = 1.4,
        };

        // A line's own text would touch it, so the text has an invisible line beside it.
        LineAnnotation label = LineAt(textLevel, OxyColors.Transparent);
        label.Text = Printable(text, (horizontal ? Width : Height) / 10);
        label.TextColor = Colours.Limit;
        label.TextLinePosition = 0.02;
        label.TextHorizontalAlignment = HorizontalAlignment.Left;
        label.TextVerticalAlignment = VerticalAlignment.Middle;
        Model.Annotations.Add(LineAt(level, Colours.Limit));
        Model.Annotations.Add(label);
    }

    private void AddAxis(Axis axis, AxisPosition position, Display display)
    {
        axis.Position = position;
        axis.Title = Printable(display.Label);
        axis.ClipTitle = false;
        axis.LabelFormatter = TickLabel;
        axis.MajorGridlineStyle = position == AxisPosition.Right ? LineStyle.None : LineStyle.Solid;
        axis.MajorGridlineColor = Colours.Grid;
        axis.MinimumPadding = 0.03;
        axis.MaximumPadding = 0.03;
        axis.MinorTickSize = axis is LogarithmicAxis ? 3 : 0;
        axis.AxisTitleDistance = 8;
        axis.IntervalLength = position == AxisPosition.Bottom ? 46 : 28;
        Model.Axes.Add(axis);
    }
}
