using SweepEngine.Planning;
using SweepEngine.Planning.Sampling;

namespace SweepEngine.Analysis;

/// <summary>Finds the best case for one objective under <c>where</c>, over a study's ranges and axes.</summary>
internal sealed class Optimizer
{
    // Up to this many choices on the axes each get a search of their own. With more, the search picks among them too.
    private const int SeparateChoices = 64;

    // Without continuous ranges, up to this many choices are simply all tried.
    private const long CountableChoices = 1 << 26;
    private const int ChoicesAtOnce = 1 << 14;
    private const int FewestSearches = 8;

    // A coordinate this close to an end is tried on it, and stays there if that costs no more than rounding does.
    private const double NearBound = 1e-4;
    private const double Negligible = 1e-10;

    private static readonly double[] RefiningRadii = [1e-2, 1e-4, 1e-6];

    private readonly DesignSpace _space;
    private readonly Grid _choices;
    private readonly ulong _seed;

    private Optimizer(Plan plan)
    {
        IEnumerable<Column> flags = plan.Models.Select(step => step.Flags);
        _space = new DesignSpace(plan, [.. Answer.ColumnsOf(plan), .. flags, .. plan.Where?.Outputs ?? []]);
        _choices = new Grid(_space.Axes);
        _seed = Sampler.Draw(0, (ulong)(plan.Settings.Sampling?.Seed ?? 0));
    }

    private bool TriesAll => _space.Ranges.Length == 0 && _choices.Count <= CountableChoices;

    private bool SearchesEachChoice => _choices.Count <= SeparateChoices;

    public static Answer Find(Plan plan, int threads, CancellationToken cancellation)
    {
        CheckGoals(plan);
        plan.RefuseDistributions();
        using Crew.Membership crew = Crew.Begin(threads, cancellation);
        var optimizer = new Optimizer(plan);
        Landscape NewLandscape() => new(plan, optimizer._space, cancellation);

        var found = new Candidate[optimizer.CountSearches()];
        long evaluations = 0;
        void Search(Landscape landscape, long k, CancellationToken _)
        {
            long before = landscape.Evaluations;
            found[k] = optimizer.Search(landscape, k);
            Interlocked.Add(ref evaluations, landscape.Evaluations - before);
        }

        Workers.Run(found.Length, threads, NewLandscape, Search, cancellation);
        Landscape last = NewLandscape();
        Candidate best = found.Aggregate((a, b) => b.Fitness.Beats(a.Fitness) ? b : a);
        if (plan.Ranges.Count > 0)
        {
            best = optimizer.MoveToBounds(last, optimizer.Refine(last, best));
        }

        // The answer is computed once more, for its columns.
        return new Answer(plan, optimizer._space, best, evaluations + last.Evaluations + 1);
    }

    private static void CheckGoals(Plan plan)
    {
        if (plan.Goals.Count == 0)
        {
            throw plan.File.Error(
                "there is nothing to optimise. Add an [objective] table with minimize = [\"a_column\"] or maximize.");
        }

        if (plan.Goals.Count > 1)
        {
            throw plan.File.Error(
                "optimize takes one objective. Turn the others into conditions in 'where', " +
                "or use 'sweep run' for the Pareto front.");
        }
    }

    private long CountSearches()
    {
        if (TriesAll)
        {
            return (_choices.Count + ChoicesAtOnce - 1) / ChoicesAtOnce;
        }

        long searchesOfEach = (FewestSearches + _choices.Count - 1) / _choices.Count;
        return SearchesEachChoice ? _choices.Count * searchesOfEach : 2 * FewestSearches;
    }

    private Candidate Search(Landscape landscape, long number)
    {
        if (TriesAll)
        {
            return TryAll(landscape, number * ChoicesAtOnce);
        }

        double[] choice = SearchesEachChoice ? Coordinates(number % _choices.Count) : [];
        return new DifferentialEvolution(landscape, choice, Sampler.Draw(_seed, (ulong)number)).Run();
    }

    /// <summary>Fresh populations about the best point undo a collapse that came too early.</summary>
    private Candidate Refine(Landscape landscape, Candidate best)
    {
        foreach ((int round, double radius) in RefiningRadii.Index())
        {
            double[] choice = best.Point[_space.Ranges.Length..];
            var search = new DifferentialEvolution(landscape, choice, Sampler.Draw(~_seed, (ulong)round));
            Candidate next = search.Run(best, radius);
            bool settled = next.Settled || !next.Fitness.Beats(best.Fitness, 1e-7);
            best = (next.Fitness.Beats(best.Fitness) ? next : best) with { Settled = settled };
        }

        return best;
    }

    private Candidate MoveToBounds(Landscape landscape, Candidate best)
    {
        for (int d = 0; d < _space.Ranges.Length; d++)
        {
            double[] moved = [.. best.Point];
            moved[d] = Math.Round(moved[d]);
            if (Math.Abs(moved[d] - best.Point[d]) >= NearBound)
            {
                continue;
            }

            Fitness score = landscape.Score(moved);
            if (!best.Fitness.Beats(score, Negligible))
            {
                best = best with { Point = moved, Fitness = score };
            }
        }

        return best;
    }

    private Candidate TryAll(Landscape landscape, long first)
    {
        var scores = new Fitness[Math.Min(ChoicesAtOnce, _choices.Count - first)];
        landscape.Score([.. Enumerable.Range(0, scores.Length).SelectMany(i => Coordinates(first + i))], scores);
        int best = Enumerable.Range(0, scores.Length).Aggregate((a, b) => scores[b].Beats(scores[a]) ? b : a);
        return new Candidate(Coordinates(first + best), scores[best]);
    }

    /// <summary>The coordinates that pick one combination of the axes.</summary>
    private double[] Coordinates(long index)
    {
        double[] coordinates = new double[_choices.Axes.Count];
        for (int k = coordinates.Length - 1; k >= 0; k--)
        {
            long length = _choices.Axes[k].Length;
            coordinates[k] = ((index % length) + 0.5) / length;
            index /= length;
        }

        return coordinates;
    }
}
