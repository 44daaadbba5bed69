namespace SweepEngine.Analysis.Fronts;

/// <summary>The space of the objectives, each measured in the extent that the front has in it.</summary>
internal sealed class CostSpace(double[] least, double[] scales)
{
    // A gain in one cost that is less than this share of the loss in the others is no gain. Without it, a poor point
    // would stay on the front for being better by a rounding error.
    private const double LeastTradeOff = 1e-8;

    public double[] Least => least;

    public double[] Scales => scales;

    /// <summary>The space that some costs span. Where they do not differ, it has the whole study's scales.</summary>
    public static CostSpace Of(IReadOnlyCollection<double[]> costs, double[] wholeScales)
    {
        double[] least = [.. wholeScales.Select((_, k) => costs.Min(cost => cost[k]))];
        double Scale(double whole, int k)
        {
            double extent = costs.Max(cost => cost[k]) - least[k];
            bool isRounding = extent <= (1e-12 * Math.Abs(least[k])) + (1e-13 * whole);
            return isRounding ? whole : extent;
        }

        return new CostSpace(least, [.. wholeScales.Select(Scale)]);
    }

    public double SquaredDistance(double[] a, double[] b)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            double apart = (a[k] - b[k]) / scales[k];
            sum += apart * apart;
        }

        return sum;
    }

    public double Distance(double[] a, double[] b) => Math.Sqrt(SquaredDistance(a, b));

    /// <summary>Whether the first costs are at least as good as the second in every objective.</summary>
    public bool Covers(double[] a, double[] b)
    {
        double sum = 0;
        double worst = double.NegativeInfinity;
        for (int k = 0; k < a.Length; k++)
        {
            // A front that is only partly known may have next to no extent in one cost, which must not rule the rest.
            double loss = (a[k] - b[k]) / scales[k];
            sum += Math.Clamp(loss, -1, 1);
            worst = Math.Max(worst, loss);
        }

        return worst + (LeastTradeOff * sum) <= 0;
    }

    /// <summary>
    /// Chooses costs that lie far apart: each next one is the farthest from all before it. Returns their indices, and
    /// how far the last was from the others, which is zero if there were too few.
    /// </summary>
    /// <param name="costs">The candidates.</param>
    /// <param name="count">How many to choose.</param>
    /// <param name="first">The indices to begin with.</param>
    public (List<int> Chosen, double Spacing) FarApart(IReadOnlyList<double[]> costs, int count, IEnumerable<int> first)
    {
        Queue<int> given = new(first);
        List<int> chosen = [];
        double[] nearest = [.. costs.Select(_ => double.PositiveInfinity)];
        double spacing = 0;
        while (chosen.Count < count)
        {
            int next = given.Count > 0 ? given.Dequeue() : Array.IndexOf(nearest, nearest.Max());
            if (nearest[next] == 0 && given.Count == 0 && nearest.Max() == 0)
            {
                return (chosen, 0);
            }

            if (nearest[next] > 0)
            {
                spacing = Math.Sqrt(nearest[next]);
                chosen.Add(next);
            }

            for (int i = 0; i < nearest.Length; i++)
            {
                nearest[i] = Math.Min(nearest[i], SquaredDistance(costs[i], costs[next]));
            }
        }

        return (chosen, spacing);
    }

    /// <summary>For each objective, the index of the costs that are best in it.</summary>
    public int[] Ends(IReadOnlyList<double[]> costs)
    {
        double Total(double[] cost) => cost.Select((value, k) => (value - least[k]) / scales[k]).Sum();
        int BestIn(int k) => Enumerable.Range(0, costs.Count)
            .MinBy(i => ((costs[i][k] - least[k]) / scales[k]) + (LeastTradeOff * Total(costs[i])));
        return [.. Enumerable.Range(0, scales.Length).Select(BestIn).Distinct()];
    }
}
