using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>
/// Where neighbours on a front are quite different designs, each tries the other's. The better kind of design spreads
/// in this way, even where it is too little better to beat a neighbour in every objective.
/// </summary>
/// <param name="problem">What is searched.</param>
/// <param name="space">The space of its costs.</param>
/// <param name="aims">The aim of each point.</param>
/// <param name="found">The points, which it improves in place.</param>
/// <param name="tolerance">A gain that does not count.</param>
internal sealed class NeighbourExchange(Problem problem, CostSpace space, Aim[] aims, Finding[] found, double tolerance)
{
    // Designs are quite different if they are this many times as far apart as most neighbours are.
    private const double Unusual = 3;

    private readonly HashSet<(int Index, Trial Start)> _tried = [];

    public void Run()
    {
        if (found.Length < 2)
        {
            return;
        }

        int[][] neighbours = [.. found.Select((_, i) => NeighboursOf(i))];
        double[] distances = [.. neighbours.Select((others, i) => Apart(i, others[0])).Order()];
        double usual = distances[distances.Length / 2];
        bool Differs(int i, int j) =>
            !problem.Choices.AreSame(found[i].Trial.Point, found[j].Trial.Point) || Apart(i, j) > Unusual * usual;

        for (int round = 0; round < found.Length; round++)
        {
            IEnumerable<(int, Trial)> offers = neighbours.SelectMany(
                (others, i) => others.Where(j => Differs(i, j)).Select(j => (i, found[j].Trial)));
            if (!Exchange([.. offers.Where(_tried.Add)]))
            {
                return;
            }
        }
    }

    private int[] NeighboursOf(int index)
    {
        IEnumerable<int> others = Enumerable.Range(0, found.Length).Where(other => other != index);
        double Distance(int other) => space.SquaredDistance(found[index].Trial.Costs, found[other].Trial.Costs);
        return [.. others.OrderBy(Distance).Take(Math.Min(2 * (space.Scales.Length - 1), 4))];
    }

    private double Apart(int i, int j) =>
        Vectors.Largest(Vectors.Difference(found[i].Trial.Point, found[j].Trial.Point));

    private bool Exchange((int Index, Trial Start)[] offers)
    {
        Finding Try(Landscape landscape, (int Index, Trial Start) offer)
        {
            Aim aim = aims[offer.Index];
            Finding rival = Descent.From(offer.Start, landscape, aim);
            return Gains(offer.Index, rival) ? new Polish(landscape, aim).Within(tolerance, rival) : rival;
        }

        bool anyGained = false;
        foreach (((int index, _), Finding rival) in offers.Zip(problem.Map(offers, Try)))
        {
            if (Gains(index, rival))
            {
                found[index] = rival;
                anyGained = true;
            }
        }

        return anyGained;
    }

    private bool Gains(int index, Finding rival) =>
        aims[index].RankOf(rival.Trial).Beats(aims[index].RankOf(found[index].Trial), 0, tolerance);
}
