namespace SweepEngine.Analysis.Search;

/// <summary>
/// One number to make least: the largest of some pieces, each a weighted sum of the costs. One objective is one piece.
/// A front is found point by point, each with an aim of its own.
/// </summary>
internal sealed class Aim
{
    // Every cost has at least this weight, so that no point wins that could be bettered at no cost to the others.
    private const double LeastWeight = 1e-7;

    private readonly double[] _origin;

    private Aim(double[][] pieces, double[] origin, double resolution)
    {
        Pieces = pieces;
        _origin = origin;
        Resolution = resolution;
    }

    /// <summary>The only objective of a study.</summary>
    public static Aim Single { get; } = new([[1]], [0], resolution: 0);

    /// <summary>For each piece, the weight of each cost.</summary>
    public double[][] Pieces { get; }

    /// <summary>A gain too small to be worth a step.</summary>
    public double Resolution { get; }

    /// <summary>One of several costs, with no regard to the others.</summary>
    public static Aim Only(int cost, double[] scales) =>
        OnFront([[.. scales.Select((scale, k) => k == cost ? 1 / scale : 0)]], new double[scales.Length]);

    /// <summary>The end of a front at which some of the costs are least, whatever the others are.</summary>
    /// <param name="counts">Whether a cost is one of those.</param>
    /// <param name="origin">Costs near the front.</param>
    /// <param name="scales">The extent of the front in each cost.</param>
    public static Aim End(Func<int, bool> counts, double[] origin, double[] scales) =>
        OnFront([[.. scales.Select((scale, k) => (counts(k) ? 1 : LeastWeight) / scale)]], origin);

    /// <summary>The point at which a line meets the front (Pascoletti and Serafini's problem).</summary>
    /// <param name="origin">Costs on the line.</param>
    /// <param name="direction">Its direction in shares of the scales, each positive and at most 1.</param>
    /// <param name="scales">The extent of the front in each cost.</param>
    public static Aim Along(double[] origin, double[] direction, double[] scales)
    {
        double[] Piece(double step, int own) =>
            [.. scales.Select((scale, k) => ((k == own ? 1 / step : 0) + LeastWeight) / scale)];
        return OnFront([.. direction.Select(Piece)], origin);
    }

    /// <summary>The point of the front that is better, or worse, than these costs by the same share in each.</summary>
    public static Aim Through(double[] costs, double[] scales) => Along(costs, [.. scales.Select(_ => 1.0)], scales);

    public double Piece(int piece, double[] costs)
    {
        double sum = 0;
        for (int k = 0; k < costs.Length; k++)
        {
            sum += Pieces[piece][k] * (costs[k] - _origin[k]);
        }

        return sum;
    }

    public double Value(Trial trial)
    {
        double largest = Piece(0, trial.Costs);
        for (int piece = 1; piece < Pieces.Length; piece++)
        {
            largest = Math.Max(largest, Piece(piece, trial.Costs));
        }

        return largest;
    }

    /// <summary>How good a trial is. One whose violation is within the allowance counts as feasible.</summary>
    public Rank RankOf(Trial trial, double allowance = 0) =>
        trial.Violation <= allowance ? new Rank(0, Value(trial)) : new Rank(trial.Violation, 0);

    /// <summary>Whether one trial is better than another by more than a share of its own size.</summary>
    public bool Beats(Trial a, Trial b, double share = 0) => RankOf(a).Beats(RankOf(b), share, Resolution);

    /// <summary>The best of some trials. In a tie it is the first.</summary>
    public Trial Best(IEnumerable<Trial> trials) => trials.MinBy(trial => RankOf(trial))!;

    public Finding Best(IEnumerable<Finding> findings) => findings.MinBy(finding => RankOf(finding.Trial))!;

    private static Aim OnFront(double[][] pieces, double[] origin) => new(pieces, origin, resolution: 1e-13);
}

/// <summary>A feasible point ranks by its value, ahead of all the others, which rank by their violation.</summary>
internal readonly record struct Rank(double Violation, double Value) : IComparable<Rank>
{
    public int CompareTo(Rank other) =>
        Violation == other.Violation ? Value.CompareTo(other.Value) : Violation.CompareTo(other.Violation);

    /// <summary>Whether it is ahead by more than a share of its own size, plus a least gain.</summary>
    public bool Beats(Rank other, double share, double leastGain) => other.Violation > 0
        ? other.Violation - Violation > share * Violation
        : Violation == 0 && other.Value - Value > (share * Math.Abs(Value)) + leastGain;
}
