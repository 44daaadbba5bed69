using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>One output along one input, pooled over all the others.</summary>
internal sealed record Trend(Field Output, Bins Input, Pool[] Pools)
{
    /// <summary>How far the output's mean moves along the input.</summary>
    public double Effect
    {
        get
        {
            double[] means = [.. Pools.Where(pool => pool.Count > 0).Select(pool => pool.Mean)];
            return means.Length == 0 ? 0 : means.Max() - means.Min();
        }
    }

    /// <summary>Whether its plot would be flat. The output may depend on the input even so.</summary>
    public bool IsFlat => Pools.All(pool => pool.Count > 0 && LookAlike(pool, Pools[0]));

    private static bool LookAlike(Pool a, Pool b)
    {
        bool sameBand = a.Min == b.Min && a.Max == b.Max;
        bool sameShareInRange = a.InRange * (double)b.Count == b.InRange * (double)a.Count;
        double size = Math.Max(Math.Abs(a.Min), Math.Abs(a.Max));
        return sameBand && sameShareInRange && Math.Abs(a.Mean - b.Mean) <= 1e-9 * size;
    }
}
