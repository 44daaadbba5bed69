namespace SweepEngine.Analysis.Search;

/// <summary>
/// Finishes what a descent has left unsettled. Small populations about the point need no derivatives, so they follow
/// kinks and the edges of nulls.
/// </summary>
internal sealed class Polish(Landscape landscape, Aim aim)
{
    private const int MostRounds = 4;

    // A coordinate this close to an end is tried on it.
    private const double NearEnd = 1e-6;

    private static readonly double[] Radii = [1e-2, 1e-4, 1e-7];

    private Problem Problem => landscape.Problem;

    /// <summary>A smaller gain may be rounding, or come from the tolerance of an equality.</summary>
    private double RealGain => Problem.Constraints.HasEqualities ? 1e-8 : 1e-13;

    /// <summary>Gets all the digits of an optimum.</summary>
    public Finding ToLastDigits(Finding found)
    {
        if (Problem.Ranges == 0)
        {
            return found;
        }

        Trial best = found.Trial;
        bool settled = found.Settled && !HidesAKink(best);
        for (int round = 0; round < MostRounds && !settled; round++)
        {
            Trial before = best;
            foreach (double radius in Radii)
            {
                best = Better(best, Evolve(best, radius, 150 + (100 * Problem.Ranges), 0).Trial);
                best = Better(best, Descent.From(best, landscape, aim, radius / 100).Trial);
            }

            settled = !aim.RankOf(best).Beats(aim.RankOf(before), 1e-8, 1e-14 * Problem.CostScales[0]);
        }

        return new Finding(OntoEnds(best), settled);
    }

    /// <summary>Gets a point of a front to within a tolerance of its aim.</summary>
    public Finding Within(double tolerance, Finding found)
    {
        if (found.Settled)
        {
            return found;
        }

        int generations = Problem.IsDear ? 20 + (10 * Problem.Ranges) : 60 + (40 * Problem.Ranges);
        Finding evolved = Evolve(found.Trial, radius: 0.03, generations, tolerance);
        return evolved with { Trial = OntoEnds(evolved.Trial) };
    }

    /// <summary>A descent takes a kink within the step of its slopes for a tight bend, and settles beside it.</summary>
    private bool HidesAKink(Trial trial)
    {
        Finding finer = Descent.From(trial, landscape, aim, Slopes.UsualStep / 1000);
        Finding evolved = Evolve(trial, Slopes.UsualStep, generations: 12, tolerance: 0);
        return aim.Beats(aim.Best([finer, evolved]).Trial, trial, RealGain);
    }

    private Trial Better(Trial best, Trial rival) => aim.Beats(rival, best, RealGain) ? rival : best;

    private Finding Evolve(Trial centre, double radius, int generations, double tolerance)
    {
        int size = Math.Min(tolerance > 0 ? 8 + (4 * Problem.Ranges) : 16 + (8 * Problem.Ranges), 128);
        var evolution = new Evolution(landscape, aim)
        {
            Size = size,
            Generations = generations,
            Closeness = 1e-15,
            Patience = tolerance > 0 ? 6 : 20,
            Greed = 0.6,
            LeastShare = 0.9,
            Tolerance = tolerance,
            Repair = Problem.Constraints.HasEqualities ? OntoEqualities : null,
        };
        Trial[] around = landscape.Try([.. Enumerable.Range(1, size - 1).Select(_ => Near(centre.Point, radius))]);
        return evolution.Run([centre, .. evolution.Repair?.Invoke(centre, around) ?? around]);
    }

    private double[] Near(double[] point, double radius) =>
        Vectors.Moved(point, [.. point.Take(Problem.Ranges).Select(_ => landscape.Draws.Between(-radius, radius))]);

    private Trial[] OntoEqualities(Trial best, Trial[] trials)
    {
        if (best.Violation >= Requirement.NullViolation)
        {
            return trials;
        }

        var slopes = new Slopes(landscape, best, [.. Problem.Constraints.All.Near(best)], Slopes.UsualStep);
        return new Projection(landscape, slopes).OntoEqualities(trials);
    }

    /// <summary>Puts a coordinate on the end of its range only if the point is no worse there.</summary>
    private Trial OntoEnds(Trial best)
    {
        for (int d = 0; d < Problem.Ranges; d++)
        {
            double[] moved = [.. best.Point];
            moved[d] = Math.Round(moved[d]);
            if (Math.Abs(moved[d] - best.Point[d]) is > 0 and < NearEnd)
            {
                best = aim.Best([landscape.Try(moved), best]);
            }
        }

        return best;
    }
}
