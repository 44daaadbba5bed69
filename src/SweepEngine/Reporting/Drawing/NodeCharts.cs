using OxyPlot;
using OxyPlot.Axes;
using SweepEngine.Models;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Reporting.Drawing;

/// <summary>A march as it is drawn.</summary>
internal sealed record MarchLine(March March, string Label, OxyColor Colour, bool Dashed);

/// <summary>Draws a column of some marches along their length, as curves or as a map over the layers.</summary>
internal static class NodeCharts
{
    // These bound the size of one picture.
    private const int MostPoints = 8000;
    private const int MostPointsOfCurve = 400;
    private const int MostCells = 4000;

    public static Chart Curves(PlotAxis x, PlotAxis y, IReadOnlyList<MarchLine> lines, bool titled)
    {
        var chart = new Chart(DisplayOf(x), DisplayOf(y));
        int most = Math.Min(MostPointsOfCurve, MostPoints / lines.Count);
        MarchLine[] named = Evenly.From(lines, Colours.Series.Length);
        foreach (MarchLine line in lines)
        {
            List<double> xs = line.March.Nodes[x.Column];
            List<double> ys = line.March.Nodes[y.Column];

            // The first step, from a given inlet to a solved node, may be a jump.
            int stride = 1 + (xs.Count / most);
            IEnumerable<DataPoint> points = Enumerable.Range(0, xs.Count)
                .Where(node => node % stride == 0 || node == 1 || node == xs.Count - 1)
                .Select(node => chart.At(xs[node], ys[node]));
            string? title = titled && named.Contains(line) ? Chart.Printable(line.Label) : null;
            chart.AddLine(points, line.Colour, lines.Count > 20 ? 1 : 1.8, line.Dashed).Title = title;
        }

        return chart;
    }

    /// <summary>Each cell has the value of the first solved node at or after its middle.</summary>
    public static Chart Map(PlotAxis x, PlotAxis y, Display layer, IReadOnlyList<(double Layer, March March)> layers)
    {
        double[] numbers = [.. layers.Select(entry => entry.Layer)];
        var chart = new Chart(DisplayOf(x), layer, new LinearAxis(), new LinearAxis { MinimumMajorStep = 1 });
        double start = layers.Min(entry => entry.March.Nodes[x.Column][0]);
        double end = layers.Max(entry => entry.March.Nodes[x.Column][^1]);
        int columns = Math.Clamp(MostCells / layers.Count, 20, 100);
        double width = (end - start) / columns;
        List<(DataPoint, DataPoint, double)> cells = [];
        foreach ((int row, (double number, March march)) in layers.Index())
        {
            double below = row > 0 ? number - numbers[row - 1] : numbers[1] - number;
            double above = row + 1 < numbers.Length ? numbers[row + 1] - number : below;
            List<double> xs = march.Nodes[x.Column];
            for (int column = 0; column < columns; column++)
            {
                double left = start + (column * width);
                int found = xs.BinarySearch(left + (width / 2));
                int node = found < 0 ? ~found : found;
                if (node > 0 && node < xs.Count)
                {
                    DataPoint corner = chart.At(left, number - (below / 2));
                    DataPoint opposite = chart.At(left + width, number + (above / 2));
                    cells.Add((corner, opposite, march.Nodes[y.Column][node]));
                }
            }
        }

        chart.AddMap(cells, DisplayOf(y));
        return chart;
    }

    private static Display DisplayOf(PlotAxis axis) => new(axis.Label, Factor: 1 / axis.Scale);
}
