using OxyPlot;
using OxyPlot.Series;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Reporting.Drawing;

/// <summary>Draws a heat map, with the contours of the limits and the cases of the answer.</summary>
internal sealed class HeatMapPlot(Findings findings, HeatMap map)
{
    private readonly Chart _chart =
        new(findings.Displays[map.X.Field], findings.Displays[map.Y.Field], map.X, map.Y);

    public Chart Draw()
    {
        // The whole of an input is shown, also where every case failed.
        _chart.SpanX(map.X.Edges[0], map.X.Edges[^1]);
        _chart.SpanY(map.Y.Edges[0], map.Y.Edges[^1]);
        int[] filled = [.. Enumerable.Range(0, map.Cells.Length).Where(cell => map.Cells[cell].Count > 0)];
        _chart.AddMap(filled.Select(Rectangle), findings.Displays[map.Output]);
        MarkExtrapolated(filled);
        AddContours();
        IEnumerable<Case> answer = (findings.Best?.Highlights ?? []).Select(highlight => highlight.Case);
        _chart.AddRings(answer.Select(best => _chart.At(best[map.X.Field], best[map.Y.Field])));
        return _chart;
    }

    private void MarkExtrapolated(int[] filled)
    {
        double size = Math.Clamp(60.0 / Math.Max(map.X.Count, map.Y.Count), 1.2, 4);
        IEnumerable<int> extrapolated = filled.Where(cell => map.Cells[cell].InRange < map.Cells[cell].Count);
        foreach (IGrouping<bool, int> wholly in extrapolated.GroupBy(cell => map.Cells[cell].InRange == 0))
        {
            LineSeries dots = _chart.AddDots(wholly.Select(Centre), OxyColors.White, wholly.Key ? size : size * 0.45);
            dots.MarkerStroke = OxyColor.FromAColor(100, OxyColors.Black);
            dots.MarkerStrokeThickness = wholly.Key ? 0.4 : 0;
        }
    }

    private void AddContours()
    {
        int drawn = 0;
        foreach (Condition condition in findings.Conditions.Where(condition => condition.Inequality is not null))
        {
            List<DataPoint> points = [];
            var contour = new LimitContour(findings.Run, map, condition.Inequality!.Margin);
            foreach ((DataPoint from, DataPoint to) in contour.Segments())
            {
                points.AddRange(_chart.At(from.X, from.Y), _chart.At(to.X, to.Y), DataPoint.Undefined);
            }

            if (points.Count > 0)
            {
                OxyColor colour = Colours.Contours[drawn++ % Colours.Contours.Length];
                LineSeries line = _chart.AddLine(points, colour, 2.4);
                line.Title = Chart.Printable(condition.Text);
                line.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;
            }
        }

        if (drawn > 0)
        {
            _chart.AddLegend();
        }
    }

    private (DataPoint, DataPoint, double) Rectangle(int cell)
    {
        (int row, int column) = Math.DivRem(cell, map.X.Count);
        DataPoint corner = _chart.At(map.X.Edges[column], map.Y.Edges[row]);
        DataPoint opposite = _chart.At(map.X.Edges[column + 1], map.Y.Edges[row + 1]);
        return (corner, opposite, map.Cells[cell].Mean);
    }

    private DataPoint Centre(int cell) =>
        _chart.At(map.X.Centres[cell % map.X.Count], map.Y.Centres[cell / map.X.Count]);
}
