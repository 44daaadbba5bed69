namespace SweepEngine.Analysis.Search;

/// <summary>Changes one axis at a time, and descends over the ranges again, for as long as that gains.</summary>
/// <param name="landscape">What to search.</param>
/// <param name="aim">What to make least.</param>
/// <param name="scanned">The most points of an axis that are tried with the ranges as they stand.</param>
/// <param name="followed">How many of the best of those get a descent, besides the two neighbours.</param>
internal sealed class ChoiceDescent(Landscape landscape, Aim aim, long scanned, int followed)
{
    private const int MostRounds = 30;
    private const int PointsAtOnce = 1 << 12;

    private Choices Choices => landscape.Problem.Choices;

    public Finding From(Finding best)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            Finding before = best;
            foreach (int dimension in Choices.Dimensions)
            {
                Trial[] rivals = Rivals(best.Trial.Point, dimension);
                Finding rival = aim.Best(rivals.Select(trial => Descent.From(trial, landscape, aim)));
                best = aim.Beats(rival.Trial, best.Trial, 1e-12) ? rival : best;
            }

            if (best == before)
            {
                break;
            }
        }

        return best;
    }

    private Trial[] Rivals(double[] point, int dimension)
    {
        int length = Choices.Length(dimension);
        int own = Choices.RankAt(dimension, point[dimension]);
        double[] PointAt(int rank)
        {
            double[] moved = [.. point];
            moved[dimension] = Choices.Coordinate(dimension, rank);
            return moved;
        }

        IEnumerable<int> others = length <= scanned
            ? Enumerable.Range(0, length - 1)
            : Enumerable.Range(0, (int)scanned).Select(_ => landscape.Draws.Index(length - 1));
        Trial[] best = [];
        foreach (int[] ranks in others.Select(rank => rank < own ? rank : rank + 1).Chunk(PointsAtOnce))
        {
            Trial[] trials = landscape.Try([.. ranks.Select(PointAt)]);
            best = [.. best.Concat(trials).OrderBy(trial => aim.RankOf(trial)).Take(followed)];
        }

        int[] beside = Choices.IsRow(dimension) ? [] : [own - 1, own + 1];
        IEnumerable<int> neighbours = beside
            .Where(rank => rank >= 0 && rank < length)
            .Except(best.Select(trial => Choices.RankAt(dimension, trial.Point[dimension])));
        return [.. best, .. landscape.Try([.. neighbours.Select(PointAt)])];
    }
}
