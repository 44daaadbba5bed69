using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>Two points of a front with no other between them.</summary>
internal sealed record Link(Trial A, Trial B, double Length);

/// <summary>The feasible trials so far that no other beats in every objective.</summary>
internal sealed class Archive(double[] wholeScales)
{
    /// <summary>Points that are closer than this are the same point.</summary>
    public const double SamePoint = 1e-6;

    private const int MostNeighbours = 10;

    public List<Trial> Trials { get; } = [];

    public CostSpace Space { get; private set; } = new(new double[wholeScales.Length], wholeScales);

    public double[][] Costs => [.. Trials.Select(trial => trial.Costs)];

    /// <summary>Takes in the trials that belong on the front, and measures the front anew.</summary>
    public void Add(IEnumerable<Trial> trials)
    {
        Trial[] feasible = [.. trials.Where(trial => trial.Feasible)];
        if (Trials.Count == 0 && feasible.Length > 0)
        {
            Space = CostSpace.Of([.. feasible.Select(trial => trial.Costs)], wholeScales);
        }

        foreach (Trial trial in feasible.Where(trial => !Covers(trial)))
        {
            Trials.RemoveAll(old => Space.Covers(trial.Costs, old.Costs));
            if (DistanceTo(trial) > SamePoint)
            {
                Trials.Add(trial);
            }
        }

        Space = Trials.Count == 0 ? Space : CostSpace.Of(Costs, wholeScales);
    }

    public bool Covers(Trial trial) => Trials.Exists(old => Space.Covers(old.Costs, trial.Costs));

    public double DistanceTo(Trial trial) =>
        Trials.Count == 0 ? double.PositiveInfinity : Trials.Min(old => Space.Distance(old.Costs, trial.Costs));

    /// <summary>About how far apart this many evenly spread points would be; zero if it has fewer.</summary>
    public double Spacing(int count) => Space.FarApart(Costs, count, [0]).Spacing;

    /// <summary>
    /// With two objectives, the links from one end of the front to the other. With more, the pairs with no third point
    /// inside the ball that they span (the Gabriel graph).
    /// </summary>
    public List<Link> Links()
    {
        if (wholeScales.Length == 2)
        {
            Trial[] sorted = [.. Trials.OrderBy(trial => trial.Costs[0])];
            return [.. sorted.Zip(sorted.Skip(1), Join)];
        }

        double[][] costs = Costs;
        double[][] squares = [.. costs.Select(a => Array.ConvertAll(costs, b => Space.SquaredDistance(a, b)))];

        // With many objectives nearly every pair passes that test, so only the nearest are taken.
        int neighbours = wholeScales.Length > 3 ? Math.Min(MostNeighbours, costs.Length - 1) : costs.Length - 1;
        double[] reach = [.. squares.Select(row => row.Order().ElementAt(neighbours))];
        List<Link> links = [];
        for (int a = 0; a < costs.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                bool isNear = squares[a][b] <= Math.Max(reach[a], reach[b]);
                if (isNear && !AnyBetween(squares[a], squares[b], squares[a][b]))
                {
                    links.Add(Join(Trials[a], Trials[b]));
                }
            }
        }

        return links;
    }

    private static bool AnyBetween(double[] squaresFromA, double[] squaresFromB, double squareOfLink)
    {
        for (int other = 0; other < squaresFromA.Length; other++)
        {
            if (squaresFromA[other] + squaresFromB[other] < squareOfLink)
            {
                return true;
            }
        }

        return false;
    }

    private Link Join(Trial a, Trial b) => new(a, b, Space.Distance(a.Costs, b.Costs));
}
