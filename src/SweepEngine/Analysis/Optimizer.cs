using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Planning.Sampling;
using SweepEngine.Studies;

namespace SweepEngine.Analysis;

/// <summary>The best case that a search found.</summary>
/// <param name="Feasible">Whether it meets <c>where</c> and has an objective. If not, it is the nearest miss.</param>
/// <param name="Settled">Whether a last search about it gained nothing more.</param>
/// <param name="Values">Its columns.</param>
/// <param name="Bounds">The ranges on whose ends it sits, and whether on the upper one.</param>
/// <param name="Models">Its statuses, and the ranges that it leaves.</param>
/// <param name="Evaluations">The cases computed.</param>
/// <param name="Warnings">Doubts about its marches' steps.</param>
internal sealed record Optimum(bool Feasible, bool Settled, (Field Field, double Value)[] Values,
    (Column Range, bool Upper)[] Bounds, ModelTally[] Models, long Evaluations, List<string> Warnings);

/// <summary>Finds the best case for one objective under <c>where</c>, over the continuous ranges and the axes of a study.</summary>
internal static class Optimizer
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

    public static Optimum Find(Plan plan, int threads, CancellationToken cancellation)
    {
        if (plan.Goals.Count != 1)
        {
            throw plan.File.Error(plan.Goals.Count == 0
                ? "there is nothing to optimise. Add an [objective] table with minimize = [\"a_column\"] or maximize."
                : "optimize takes one objective. Turn the others into conditions in 'where', or use 'sweep run' for the Pareto front.");
        }

        Column[] shown = [.. plan.Ranges.Concat(plan.Grid.Axes.SelectMany(axis => axis.Columns))
            .Union(plan.BestColumns).Where(c => c.Role is not (Role.Id or Role.Internal)).OrderBy(c => c.Slot)];
        var space = new DesignSpace(plan, shown.Append(plan.Goals[0].Column).Concat(plan.Models.Select(step => step.Flags)).Concat(plan.Where?.Outputs ?? []));
        var choices = new Grid(space.Axes);
        ulong seed = Sampler.Draw(0, (ulong)(plan.Settings.Sampling?.Seed ?? 0));
        bool exhaustive = space.Ranges.Length == 0 && choices.Count <= CountableChoices, separate = choices.Count <= SeparateChoices;
        long searches = exhaustive ? (choices.Count + ChoicesAtOnce - 1) / ChoicesAtOnce : separate
            ? choices.Count * ((FewestSearches + choices.Count - 1) / choices.Count) : 2 * FewestSearches;

        var found = new Candidate[searches];
        long evaluations = 0;
        Workers.Run(searches, threads, () => new Landscape(plan, space, cancellation), (landscape, k, _) =>
        {
            long before = landscape.Evaluations;
            found[k] = exhaustive
                ? TryAll(landscape, choices, k * ChoicesAtOnce)
                : new DifferentialEvolution(landscape, separate ? Coordinates(choices, k % choices.Count) : [], Sampler.Draw(seed, (ulong)k)).Run();
            Interlocked.Add(ref evaluations, landscape.Evaluations - before);
        }, cancellation);

        var last = new Landscape(plan, space, cancellation);
        Candidate best = found.Aggregate((a, b) => b.Fitness.Beats(a.Fitness) ? b : a);
        best = space.Ranges.Length == 0 ? best : MoveToBounds(last, Refine(last, best, space.Ranges.Length, seed), space.Ranges.Length);
        last.Score(best.Point);
        ModelTally[] tallies = ModelTally.For(plan);
        Array.ForEach(tallies, tally => tally.Add(last.Batch));
        return new Optimum(
            best.Fitness.Feasible,
            best.Settled,
            [.. shown.Select(column => (column.Field, last.Batch[column][0]))],
            [.. space.Ranges.Index().Where(r => best.Point[r.Index] is 0 or 1)
                .Select(r => (r.Item, last.Batch[r.Item][0] == ((RangeValue)r.Item.Value!).Extremes.Max()))],
            tallies,
            evaluations + last.Evaluations,
            StepCheck.Of(plan, last.Batch));
    }

    /// <summary>Fresh populations about the best point undo a collapse that came too early.</summary>
    private static Candidate Refine(Landscape landscape, Candidate best, int ranges, ulong seed)
    {
        foreach ((int round, double radius) in RefiningRadii.Index())
        {
            Candidate next = new DifferentialEvolution(landscape, best.Point[ranges..], Sampler.Draw(~seed, (ulong)round)).Run(best, radius);
            bool settled = next.Settled || !DifferentialEvolution.Improves(next.Fitness, best.Fitness, 1e-7);
            best = (next.Fitness.Beats(best.Fitness) ? next : best) with { Settled = settled };
        }

        return best;
    }

    private static Candidate MoveToBounds(Landscape landscape, Candidate best, int ranges)
    {
        for (int d = 0; d < ranges; d++)
        {
            double[] moved = [.. best.Point];
            moved[d] = Math.Round(moved[d]);
            if (Math.Abs(moved[d] - best.Point[d]) < NearBound && landscape.Score(moved) is var score
                && !DifferentialEvolution.Improves(best.Fitness, score, Negligible))
            {
                best = best with { Point = moved, Fitness = score };
            }
        }

        return best;
    }

    private static Candidate TryAll(Landscape landscape, Grid choices, long first)
    {
        var scores = new Fitness[Math.Min(ChoicesAtOnce, choices.Count - first)];
        landscape.Score([.. Enumerable.Range(0, scores.Length).SelectMany(i => Coordinates(choices, first + i))], scores);
        int best = Enumerable.Range(0, scores.Length).Aggregate((a, b) => scores[b].Beats(scores[a]) ? b : a);
        return new Candidate(Coordinates(choices, first + best), scores[best]);
    }

    /// <summary>The coordinates that pick one combination of the axes.</summary>
    private static double[] Coordinates(Grid choices, long index)
    {
        double[] coordinates = new double[choices.Axes.Count];
        for (int k = coordinates.Length - 1; k >= 0; k--)
        {
            (index, long digit) = Math.DivRem(index, choices.Axes[k].Length);
            coordinates[k] = (digit + 0.5) / choices.Axes[k].Length;
        }

        return coordinates;
    }
}
