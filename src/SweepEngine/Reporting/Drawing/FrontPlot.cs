using OxyPlot;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Reporting.Drawing;

/// <summary>Draws two columns of a front's cases, over a cloud of other cases.</summary>
internal static class FrontPlot
{
    // Of the points that fall on one spot of a grid this fine, one is drawn.
    private const int Spots = 100;

    // The cloud is shown up to this many of the front's widths from it, so that it does not squash the front.
    private const double CloudReach = 1.5;

    /// <summary>The plot, or null if the values are too large to draw.</summary>
    public static Chart? Draw(Findings findings, Field xField, Field yField, Case[] cloud)
    {
        BestSet front = findings.Best!;
        double[] xs = front.Read(xField.Name);
        double[] ys = front.Read(yField.Name);
        if (xs.Concat(ys).Any(RunColumns.IsTooLargeToDraw))
        {
            return null;
        }

        var chart = new Chart(findings.Displays[xField], findings.Displays[yField]);
        Func<double, bool> isNearX = NearTo(xs);
        Func<double, bool> isNearY = NearTo(ys);
        IEnumerable<Case> near = cloud.Where(other => isNearX(other[xField]) && isNearY(other[yField]));
        DataPoint[] others = Thin([.. near.Select(other => chart.At(other[xField], other[yField]))]);
        DataPoint[] Points(bool sound) => Thin(
        [
            .. Enumerable.Range(0, front.Count)
                .Where(i => (front.Statuses[i] == Status.Ok) == sound)
                .Select(i => chart.At(xs[i], ys[i])),
        ]);

        string doubt = front.Statuses.Max() > Status.Extrapolated ? "extrapolated or failed" : "extrapolated";
        double sizeOfOthers = others.Length > 100 ? 1.7 : 2.6;
        Add(chart, others, Colours.Cloud, sizeOfOthers, MarkerType.Circle, $"other {findings.Run.Noun}s");
        Add(chart, Points(sound: false), Colours.ExtrapolatedMark, 3.2, MarkerType.Diamond, doubt);
        Add(chart, Points(sound: true), Colours.Line, 2.4, MarkerType.Circle, "front");
        chart.AddLimits(findings.LevelsOf(xField), findings.LevelsOf(yField));
        chart.AddRings(front.Highlights.Select(chosen => chart.At(chosen.Case[xField], chosen.Case[yField])));
        return chart;
    }

    private static void Add(
        Chart chart, DataPoint[] points, OxyColor colour, double size, MarkerType shape, string title)
    {
        if (points.Length > 0)
        {
            chart.AddDots(points, colour, size, shape).Title = title;
        }
    }

    private static Func<double, bool> NearTo(double[] front)
    {
        double least = front.Min();
        double greatest = front.Max();
        double reach = least < greatest ? CloudReach * (greatest - least) : double.PositiveInfinity;
        return value => value >= least - reach && value <= greatest + reach && !RunColumns.IsTooLargeToDraw(value);
    }

    private static DataPoint[] Thin(DataPoint[] points)
    {
        Func<DataPoint, int> SpotAlong(Func<DataPoint, double> coordinate)
        {
            double least = points.Select(coordinate).DefaultIfEmpty().Min();
            double width = points.Select(coordinate).DefaultIfEmpty().Max() - least;
            return point => (int)((coordinate(point) - least) / width * Spots);
        }

        Func<DataPoint, int> column = SpotAlong(point => point.X);
        Func<DataPoint, int> row = SpotAlong(point => point.Y);
        DataPoint[] apart = [.. points.DistinctBy(point => (column(point), row(point)))];
        return Evenly.From(apart, most: 1500);
    }
}
