using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>Spreads targets evenly over a front of any shape. It computes no case.</summary>
internal static class SurfaceSpacing
{
    private const int CandidatesForEach = 30;
    private const int Sweeps = 10;

    // A point moves at most this many spacings from where it was first chosen.
    private const double Reach = 1.5;

    /// <param name="archive">The known points.</param>
    /// <param name="links">The pairs of them between which the front goes on.</param>
    /// <param name="count">The number of targets.</param>
    /// <param name="draws">Random numbers.</param>
    public static Target[] Spread(Archive archive, Link[] links, int count, Draws draws)
    {
        ILookup<Trial, Trial> neighbours = links
            .Concat(links.Select(link => link with { A = link.B, B = link.A }))
            .ToLookup(link => link.A, link => link.B);
        Target Candidate()
        {
            Link link = draws.OneOf(links);
            Trial third = draws.OneOf([link.B, .. neighbours[link.A]]);
            double away = Math.Sqrt(draws.Uniform());
            double aside = draws.Uniform();
            return new Target([link.A, link.B, third], [1 - away, away * (1 - aside), away * aside]);
        }

        IEnumerable<int> further = Enumerable.Range(0, links.Length == 0 ? 0 : CandidatesForEach * count);
        Target[] candidates = [.. archive.Trials.Select(Target.At), .. further.Select(_ => Candidate())];
        double[][] costs = [.. candidates.Select(candidate => candidate.Costs)];
        return [.. Choose(archive.Space, costs, count, archive.Space.Ends(archive.Costs)).Select(i => candidates[i])];
    }

    /// <summary>The indices of some costs that lie evenly among the others, the given ends first.</summary>
    public static List<int> Choose(CostSpace space, double[][] costs, int count, int[] ends)
    {
        (List<int> chosen, double spacing) = space.FarApart(costs, count, ends);
        if (spacing == 0)
        {
            return chosen;
        }

        // Points chosen one after another leave holes of up to twice their spacing. Repelling each other closes those.
        bool IsWithin(int a, int b, double spacings) => space.Distance(costs[a], costs[b]) <= spacings * spacing;
        int[] Around(int own) => [.. Enumerable.Range(0, costs.Length).Where(index => IsWithin(index, own, Reach))];
        int[][] reachable = [.. chosen.Select(Around)];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int i = ends.Length; i < chosen.Count; i++)
            {
                int own = chosen[i];
                int[] others = [.. chosen.Where(index => index != own && IsWithin(index, own, 3 * Reach))];
                chosen[i] = reachable[i].Prepend(own).MinBy(index => Repulsion(space, costs, index, others));
            }
        }

        return chosen;
    }

    private static double Repulsion(CostSpace space, double[][] costs, int index, int[] others)
    {
        double sum = 0;
        foreach (int other in others)
        {
            double square = space.SquaredDistance(costs[index], costs[other]);
            sum += 1 / (square * square * square);
        }

        return sum;
    }
}
