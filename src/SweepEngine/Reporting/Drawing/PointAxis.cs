using OxyPlot.Axes;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Reporting.Drawing;

/// <summary>An axis with its ticks at an input's few values, so that none suggests a value not computed.</summary>
internal sealed class PointAxis(double[] points) : LinearAxis
{
    private const double ClosestShare = 0.17;

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
        double closest = ClosestShare * (points[^1] - points[0]);
        if (points.Zip(points.Skip(1)).All(pair => pair.Second - pair.First > closest))
        {
            majorTickValues = [.. points.Select(point => Display.Round(point, digits: 6))];
            majorLabelValues = majorTickValues;
        }
    }
}
