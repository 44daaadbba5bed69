using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Data;

/// <summary>The share of an output's variance over the rows that one input accounts for alone.</summary>
internal sealed record Influence(Trend Trend, double Share)
{
    public Field Input => Trend.Input.Field;

    /// <summary>The inputs of one output, the strongest first.</summary>
    public static Influence[] Rank(StoredRun run, Field output, IEnumerable<Trend> trends)
    {
        // Deviations are in widths of the column, so that their squares neither overflow nor vanish.
        ColumnFigures figures = run.Columns.Figures(output);
        double width = figures.Max - figures.Min;
        double total = run
            .Gather(() => new double[1], (sum, rows) => sum[0] += Squares(rows[output.Name], figures.Mean, width))
            .Sum(sum => sum[0]);

        Influence Of(Trend trend)
        {
            Pool[] pools = [.. trend.Pools.Where(pool => pool.Count > 0)];
            double share = pools.Sum(pool => pool.Count * Math.Pow((pool.Mean - figures.Mean) / width, 2)) / total;

            // The means of k intervals of a sample of n differ by chance, by (k − 1)/(n − k) of what is unexplained.
            bool isSample = !trend.Input.OnPoints && trend.Input.Field.Role != Role.Axis;
            double chance = (1 - share) * (pools.Length - 1) / Math.Max(1, figures.Count - pools.Length);
            return new Influence(trend, Math.Clamp(isSample ? share - chance : share, 0, 1));
        }

        return [.. trends.Select(Of).OrderByDescending(influence => influence.Share)];
    }

    [MethodImpl(Jit.Kernel)]
    private static double Squares(ReadOnlySpan<double> values, double mean, double width)
    {
        double sum = 0;
        foreach (double value in values)
        {
            double deviation = (value - mean) / width;
            sum += double.IsNaN(deviation) ? 0 : deviation * deviation;
        }

        return sum;
    }
}
