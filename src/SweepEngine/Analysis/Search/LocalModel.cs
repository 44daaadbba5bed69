namespace SweepEngine.Analysis.Search;

/// <summary>A step that a local model proposes.</summary>
/// <param name="Step">The move along each range.</param>
/// <param name="Multipliers">The Lagrange multipliers of the aim's pieces, and then of the smooth comparisons.</param>
internal sealed record Proposal(double[] Step, double[] Multipliers);

/// <summary>
/// An aim and its constraints as linear functions about one point. Its functions are the aim's pieces, and then the
/// gaps of the smooth comparisons.
/// </summary>
internal sealed class LocalModel
{
    // Where the linear constraints cannot all be met, a step only mends one of these shares of their violations.
    private static readonly double[] SharesMended = [1, 0.5, 0.1, 0.01, 0.001];

    private readonly Aim _aim;
    private readonly double[][] _first;
    private readonly double[][] _second;

    // A comparison without slope gives no warning before it fails, so it is treated as a wall.
    private readonly bool[] _isWall;

    public LocalModel(Aim aim, Slopes slopes)
    {
        _aim = aim;
        Slopes = slopes;
        Values = ValuesAt(slopes.At);
        _first = OfFunctions(slopes.First);
        _second = OfFunctions(slopes.Second);
        _isWall = [.. _first.Select((gradient, function) => function >= Pieces && Vectors.Largest(gradient) == 0)];
    }

    public Slopes Slopes { get; }

    public double[] Values { get; }

    private int Pieces => _aim.Pieces.Length;

    private int Ranges => Slopes.Lower.Length;

    public double[] ValuesAt(Trial trial) =>
    [
        .. Enumerable.Range(0, Pieces).Select(piece => _aim.Piece(piece, trial.Costs)),
        .. Slopes.Smooth.Select(comparison => trial.Gaps[comparison.Index]),
    ];

    public double[] ValuesAfter(double[] step) =>
        [.. Values.Select((value, f) => value + Vectors.Dot(step, _first[f]))];

    /// <summary>Whether a trial has all the values, and is behind no wall.</summary>
    public bool CanUse(Trial trial) => Slopes.CanUse(trial)
        && !Slopes.Smooth.Where((comparison, c) => _isWall[Pieces + c] && trial.Excess[comparison.Index] != 0).Any();

    /// <summary>The aim's value, plus a penalty for each unit by which a comparison is missed.</summary>
    public double Merit(double[] values, double[] penalties)
    {
        double merit = values.Take(Pieces).Max();
        for (int f = Pieces; f < values.Length; f++)
        {
            merit += penalties[f] * (IsEquality(f) ? Math.Abs(values[f]) : Math.Max(values[f], 0));
        }

        return merit;
    }

    /// <summary>The gradient of the Lagrangian.</summary>
    public double[] Gradient(double[] multipliers) => Combine(_first, multipliers);

    /// <summary>
    /// A first guess at the Lagrangian's curvature: that measured along each range, but enough to keep a step within
    /// the range. This makes the search blind to the scales of the inputs.
    /// </summary>
    /// <param name="multipliers">The multipliers, or null to weigh the pieces alike and the comparisons not.</param>
    public Curvature GuessCurvature(double[]? multipliers)
    {
        multipliers ??= [.. Values.Select((_, f) => f < Pieces ? 1.0 / Pieces : 0)];
        double[] diagonal = [.. Combine(_second, multipliers).Select(Math.Abs)];
        for (int j = 0; j < Ranges; j++)
        {
            for (int f = 0; f < _first.Length; f++)
            {
                diagonal[j] = Math.Max(diagonal[j], Math.Abs(multipliers[f] * _first[f][j]));
            }
        }

        double least = diagonal.Max() > 0 ? 1e-12 * diagonal.Max() : 1;
        double unknown = Math.Max(least, 1e-3 * diagonal.Where(entry => entry > least).DefaultIfEmpty().Min());
        return new Curvature([.. diagonal.Select(entry => entry > least ? entry : unknown)]);
    }

    /// <summary>The step to the least of the quadratic model, or null if there is none.</summary>
    /// <param name="curvature">The Lagrangian's curvature.</param>
    /// <param name="values">The functions' values before the step.</param>
    public Proposal? Propose(Curvature curvature, double[] values)
    {
        // With several pieces, one more variable stands for the change of the largest. It needs a slight curvature.
        double largest = values.Take(Pieces).Max();
        double[] further = Pieces > 1 ? [0.1 / (1 + Math.Abs(largest))] : [];
        double[] gradient = Pieces > 1 ? [.. new double[Ranges], 1] : _first[0];
        int[] functions = [.. Enumerable.Range(0, values.Length).Where(f => f < Pieces ? Pieces > 1 : !_isWall[f])];
        if (curvature.InverseRoot(further) is not { } inverseRoot)
        {
            return null;
        }

        foreach (double share in SharesMended)
        {
            LinearConstraint Constraint(int f) => f < Pieces
                ? new LinearConstraint([.. _first[f], -1], values[f] - largest, IsEquality: false)
                : Mending(f, values[f], share);
            LinearConstraint[] constraints = [.. functions.Select(Constraint)];
            if (QuadraticProgram.Solve(inverseRoot, gradient, constraints, Slopes.Lower, Slopes.Upper) is { } solution)
            {
                return ToProposal(solution, functions);
            }
        }

        return null;
    }

    private bool IsEquality(int function) => Slopes.Smooth[function - Pieces].IsEquality;

    private LinearConstraint Mending(int function, double gap, double share)
    {
        bool isViolated = IsEquality(function) || gap > 0;
        return new LinearConstraint(_first[function], isViolated ? share * gap : gap, IsEquality(function));
    }

    private Proposal ToProposal(QuadraticSolution solution, int[] functions)
    {
        double[] multipliers = new double[Values.Length];
        multipliers[0] = 1;
        foreach ((int function, double multiplier) in functions.Zip(solution.Multipliers))
        {
            multipliers[function] = multiplier;
        }

        return new Proposal(solution.X[..Ranges], multipliers);
    }

    /// <summary>From the derivatives of the costs and gaps to those of the pieces and gaps.</summary>
    private double[][] OfFunctions(double[][] derivatives) =>
        [.. _aim.Pieces.Select(weights => Combine(derivatives, weights)), .. derivatives.Skip(Slopes.At.Costs.Length)];

    private double[] Combine(double[][] rows, double[] weights)
    {
        double[] sum = new double[Ranges];
        for (int i = 0; i < weights.Length; i++)
        {
            Vectors.AddTo(sum, weights[i], rows[i]);
        }

        return sum;
    }
}
