using SweepEngine.Execution.Best;
using SweepEngine.Planning;

namespace SweepEngine.Analysis.Search;

/// <summary>Tries every case of a study that has no ranges.</summary>
internal sealed class Enumeration(Problem problem)
{
    private const long MostCases = 1 << 26;
    private const double MostWork = 1L << 36;
    private const int MostStretches = 64;

    public static bool IsAffordable(Problem problem) => problem.Ranges == 0
        && problem.Choices.Count <= MostCases
        && (double)problem.Choices.Count * problem.Space.Work <= MostWork;

    /// <summary>The best cases, as a run would keep them. If none is feasible, the one that comes nearest.</summary>
    public Trial[] Find()
    {
        long cases = problem.Choices.Count;
        long length = (cases + MostStretches - 1) / MostStretches;
        long[] starts = [.. Enumerable.Range(0, MostStretches).Select(k => k * length).Where(first => first < cases)];
        Stretch[] stretches = problem.Map(starts, (_, first) => TryAll(first, Math.Min(cases, first + length)));

        BestCases best = CreateBest();
        foreach (Stretch stretch in stretches)
        {
            best.Add(new BinaryReader(new MemoryStream(stretch.Best)));
        }

        long[] ids = best.Ids();
        ids = ids.Length > 0 ? ids : [stretches.MinBy(stretch => stretch.LeastViolation)!.Nearest];
        IEnumerable<long> kept = problem.Plan.Goals.Count == 1 ? ids.Take(1) : ids;
        return problem.CreateLandscape().Try([.. kept.Select(problem.Choices.PointOf)]);
    }

    private BestCases CreateBest()
    {
        Plan plan = problem.Plan;
        return plan.Goals.Count == 1 ? new TopCases(plan) : new ParetoFront(plan);
    }

    private Stretch TryAll(long first, long end)
    {
        Scorer scorer = problem.Borrow();
        BestCases best = CreateBest();
        int capacity = (int)Math.Min(scorer.Batch.Capacity, end - first);
        double[][] points = [.. Enumerable.Range(0, capacity).Select(_ => new double[problem.Dimensions])];
        int[] feasible = new int[capacity];
        long nearest = first;
        double leastViolation = double.PositiveInfinity;
        for (; first < end; first += capacity)
        {
            int count = (int)Math.Min(capacity, end - first);
            for (int i = 0; i < count; i++)
            {
                problem.Choices.Set(points[i], first + i);
            }

            scorer.Compute(points.AsSpan(0, count));
            int kept = 0;
            for (int i = 0; i < count; i++)
            {
                double violation = scorer.Violation(i);
                nearest = violation < leastViolation ? first + i : nearest;
                leastViolation = Math.Min(leastViolation, violation);
                feasible[kept] = i;
                kept += violation == 0 ? 1 : 0;
            }

            best.Offer(scorer.Batch, first, feasible.AsSpan(0, kept));
        }

        problem.GiveBack(scorer);
        using var written = new MemoryStream();
        best.Write(new BinaryWriter(written));
        return new Stretch(written.ToArray(), nearest, leastViolation);
    }

    private sealed record Stretch(byte[] Best, long Nearest, double LeastViolation);
}
