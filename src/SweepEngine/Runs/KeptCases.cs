using SweepEngine.Execution;
using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>How many cases will pass <c>where</c>, and how many parts will have any of them.</summary>
internal sealed record KeptCases(double Rows, double Parts)
{
    // The condition alone is cheap, so it is tried on far more cases than are encoded: on all, if this allows.
    private const double Budget = 1 << 26;
    private const int MostStretches = 1024;

    /// <param name="recipe">A recipe of the plan, whose results computed beforehand are used again.</param>
    /// <param name="cancellation">Stops it between batches.</param>
    public static KeptCases Estimate(Recipe recipe, CancellationToken cancellation)
    {
        Plan plan = recipe.Plan;
        var layout = PartLayout.For(plan);
        if (plan.Where is null)
        {
            return new KeptCases(layout.Cases, layout.Parts);
        }

        Recipe condition = recipe.For(plan.Where.Outputs);
        var batch = new Evaluator(condition);
        long affordable = Math.Max(1, (long)(Budget / (1 + condition.Work)));
        int[] indices = new int[batch.Capacity];
        long CountKept(long first, long end)
        {
            long count = 0;
            for (; first < end; first += batch.Count)
            {
                cancellation.ThrowIfCancellationRequested();
                batch.Load(first, end);
                count += batch.Kept(indices).Length;
            }

            return count;
        }

        if (layout.Cases <= affordable)
        {
            long[] byPart =
                [.. Enumerable.Range(0, layout.Parts).Select(p => CountKept(layout.First(p), layout.End(p)))];
            return new KeptCases(byPart.Sum(), byPart.Count(rows => rows > 0));
        }

        int stretches = (int)Math.Clamp(affordable / batch.Capacity, 1, MostStretches);
        long length = affordable / stretches;
        long share = layout.Cases / stretches;
        long found = 0;
        HashSet<long> partsTried = [];
        HashSet<long> partsWithRows = [];
        for (int k = 0; k < stretches; k++)
        {
            long first = (k * share) + (long)((share - length) * Grid.OddFraction(k + 1));
            long kept = CountKept(first, first + length);
            found += kept;
            partsTried.Add(first / layout.CasesPerPart);
            if (kept > 0)
            {
                partsWithRows.Add(first / layout.CasesPerPart);
            }
        }

        // Rows that come in crowds show where they are. Rare ones are mostly missed, and may each have a part.
        double scale = (double)layout.Cases / (stretches * length);
        double seen = (double)layout.Parts * partsWithRows.Count / partsTried.Count;
        double scattered = Math.Min(layout.Parts, Math.Max(found, 0.5) * scale);
        return new KeptCases(found * scale, found > 10 * partsWithRows.Count ? seen : scattered);
    }
}
