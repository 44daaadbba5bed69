namespace SweepEngine.Analysis.Search;

/// <summary>Finds the least of an aim over the whole space: evolution finds the valley, descent its floor.</summary>
/// <param name="problem">What to search.</param>
/// <param name="aim">What to make least.</param>
/// <param name="searches">The number of independent searches that are compared.</param>
internal sealed class GlobalSearch(Problem problem, Aim aim, int searches)
{
    // While the searches disagree, they are repeated with populations twice as large.
    private const int MostWaves = 3;

    // So many choices always get an evolution each, and the best few of them then get the whole search.
    private const int EvolvedChoices = 64;
    private const int Finalists = 3;

    private const int ChoicesAtOnce = 1 << 12;

    /// <summary>Whether every combination of the axes gets a search of its own over the ranges.</summary>
    public static bool TriesEveryChoice(Problem problem) => problem.Ranges > 0
        && problem.Choices.Count <= Math.Max(EvolvedChoices, problem.Budget / (50 * (problem.Ranges + 1)));

    /// <summary>Whether those searches are all global ones, and not just descents.</summary>
    public static bool EvolvesEveryChoice(Problem problem) => problem.Ranges > 0
        && problem.Choices.Count <= Math.Max(EvolvedChoices, problem.Budget / (2000 * problem.Ranges));

    /// <summary>One evolution, and a descent from its best point.</summary>
    /// <param name="landscape">What to search.</param>
    /// <param name="aim">What to make least.</param>
    /// <param name="start">Its first population, or more.</param>
    /// <param name="movesChoices">Whether it searches the axes too.</param>
    /// <param name="effort">1 for the usual size and length.</param>
    public static Finding Evolve(Landscape landscape, Aim aim, Trial[] start, bool movesChoices, double effort)
    {
        Problem problem = landscape.Problem;
        int dimensions = movesChoices ? problem.Dimensions : problem.Ranges;
        int size = Math.Min(problem.IsDear ? 10 + (5 * dimensions) : 24 + (8 * dimensions), 100);
        var evolution = new Evolution(landscape, aim)
        {
            Size = (int)(size * Math.Max(effort, 0.5)),
            Generations = (int)(Math.Min(effort, 2) * (problem.IsDear ? 20 : 60) * (2 + dimensions)),
            Closeness = problem.IsDear ? 1e-3 : 1e-4,
            Patience = problem.IsDear ? 8 : 20,
            Greed = 0.15,
            Tolerance = aim.Resolution,
            MovesChoices = movesChoices,
        };
        return Descent.From(evolution.Run(start).Trial, landscape, aim);
    }

    public Finding Find()
    {
        if (TriesEveryChoice(problem))
        {
            return aim.Best(BestChoices().Select(Search));
        }

        Finding mixed = Search(choice: null);
        return new ChoiceDescent(problem.CreateLandscape(), aim, problem.Budget / 4, followed: 16).From(mixed);
    }

    /// <summary>A tournament, in which each round gives fewer choices a longer search.</summary>
    private Finding[] BestChoices()
    {
        Choices choices = problem.Choices;
        Finding[] best = [];
        foreach (int[] chunk in Enumerable.Range(0, (int)choices.Count).Chunk(ChoicesAtOnce))
        {
            Finding[] found = problem.Map(chunk, (landscape, choice) => Glance(landscape, choices.PointOf(choice)));
            best = Leading([.. best, .. found], EvolvesEveryChoice(problem) ? int.MaxValue : EvolvedChoices);
        }

        if (best.Length > Finalists)
        {
            best = Leading(problem.Map(best, (landscape, choice) => SearchOnce(landscape, choice, 0.5)), Finalists);
        }

        return best;
    }

    private Finding[] Leading(Finding[] found, int count) =>
        [.. found.OrderBy(finding => aim.RankOf(finding.Trial)).Take(count)];

    private Finding Glance(Landscape landscape, double[] choice) =>
        Descent.From(aim.Best(landscape.Sample(16, choice)), landscape, aim);

    /// <param name="choice">The best so far of one choice, or null to search the axes along with the ranges.</param>
    private Finding Search(Finding? choice)
    {
        List<Finding> found = [];
        for (int wave = 0; wave < MostWaves && !Agree(found); wave++)
        {
            double[] efforts = [.. Enumerable.Repeat((double)(1 << wave), searches)];
            found.AddRange(problem.Map(efforts, (landscape, effort) => SearchOnce(landscape, choice, effort)));
        }

        return aim.Best(found);
    }

    /// <summary>Whether the best has been found by half as many searches as a wave has, and at least by two.</summary>
    private bool Agree(List<Finding> found)
    {
        if (found.Count == 0)
        {
            return false;
        }

        Rank best = aim.RankOf(aim.Best(found).Trial);
        double negligible = aim.Resolution > 0 ? 1e-9 : 1e-12 * problem.CostScales[0];
        int agreeing = found.Count(finding => !best.Beats(aim.RankOf(finding.Trial), 1e-6, negligible));
        return agreeing >= Math.Max(2, searches / 2) && (best.Violation == 0 || found.Count > searches);
    }

    private Finding SearchOnce(Landscape landscape, Finding? choice, double effort)
    {
        int count = (int)(effort * effort * (problem.IsDear ? 128 : 1024));
        Trial[] sample = landscape.Sample(count, choice?.Trial.Point);
        List<Finding> found = [Evolve(landscape, aim, sample, movesChoices: choice is null, effort)];

        // Descents from anywhere reach thin feasible sets and narrow valleys that a population passes over.
        int descents = (int)(effort * (problem.Constraints.HasEqualities ? 4 : 1));
        found.AddRange(sample.Take(descents).Select(start => Descent.From(start, landscape, aim)));
        return aim.Best(choice is null ? found : found.Append(choice));
    }
}
