using OxyPlot;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Reporting.Drawing;

/// <summary>Draws a family of curves. A curve is dashed where it is extrapolated.</summary>
internal static class FamilyPlot
{
    private const int MostMarkedPoints = 12;

    public static Chart Draw(Findings findings, CurveFamily family)
    {
        Bins? xBins = family.Along.Field == family.X ? family.Along : null;
        var chart = new Chart(findings.Displays[family.X], findings.Displays[family.Y], xBins);
        string[] labels = family.Groups.Labels;
        foreach ((int curve, OxyColor colour) in Colours.ForCurves(labels.Length).Take(labels.Length).Index())
        {
            CurvePoint[] points = family.Curve(curve);
            if (points.Any(point => !double.IsNaN(point.Y)))
            {
                AddCurve(chart, points, colour, family.Groups.By is null ? null : Chart.Printable(labels[curve]));
            }
        }

        if (family.Groups.By is { } by)
        {
            chart.AddLegend(findings.Displays[by].Label);
        }

        chart.AddLimits(findings.LevelsOf(family.X), findings.LevelsOf(family.Y));
        return chart;
    }

    private static void AddCurve(Chart chart, CurvePoint[] points, OxyColor colour, string? title)
    {
        DataPoint At(CurvePoint point) => chart.At(point.X, point.Y);
        if (points.Any(point => !point.InRange))
        {
            chart.AddLine(points.Select(At), colour, 1.4, dashed: true);
        }

        chart.AddLine(points.Select(point => point.InRange ? At(point) : DataPoint.Undefined), colour, 2).Title = title;

        bool IsGap(int index) => index < 0 || index >= points.Length || double.IsNaN(points[index].Y);
        bool IsMarked(int index) => points.Length <= MostMarkedPoints || (IsGap(index - 1) && IsGap(index + 1));
        chart.AddDots(points.Where((_, index) => !IsGap(index) && IsMarked(index)).Select(At), colour, 2.6);
    }
}
