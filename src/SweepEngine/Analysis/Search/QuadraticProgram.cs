namespace SweepEngine.Analysis.Search;

/// <summary>The constraint <c>Slope · x + Value ≤ 0</c>, or <c>= 0</c>.</summary>
internal sealed record LinearConstraint(double[] Slope, double Value, bool IsEquality);

/// <summary>The solution of a quadratic program, with the Lagrange multiplier of each linear constraint.</summary>
internal sealed record QuadraticSolution(double[] X, double[] Multipliers);

/// <summary>
/// Finds the least of ½ xᵀHx + gᵀx under linear constraints and bounds, by the dual method of Goldfarb and Idnani. It
/// starts from the free minimum and takes in one violated constraint after another.
/// </summary>
internal sealed class QuadraticProgram
{
    // A violation below this share of the largest x on the way is rounding.
    private const double Rounding = 1e-13;

    // A constraint that repeats others, and is violated by less than this share, only differs by the slopes' errors.
    private const double Repetition = 1e-7;

    private readonly ActiveSet _active;
    private readonly LinearConstraint[] _constraints;
    private readonly double[] _sizes;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly double[] _x;

    // The constraints are numbered first, and then the variables for their bounds.
    private readonly bool[] _taken;
    private double _reach;

    private QuadraticProgram(
        double[][] inverseRoot, double[] gradient, LinearConstraint[] constraints, double[] lower, double[] upper)
    {
        _active = new ActiveSet(inverseRoot);
        _constraints = constraints;
        _sizes = [.. constraints.Select(constraint => Vectors.Largest(constraint.Slope))];
        _lower = lower;
        _upper = upper;
        _x = new double[gradient.Length];
        _taken = new bool[constraints.Length + _x.Length];
        foreach (double[] row in inverseRoot)
        {
            Vectors.AddTo(_x, -Vectors.Dot(row, gradient), row);
        }
    }

    /// <summary>The solution, or null if the constraints contradict each other.</summary>
    /// <param name="inverseRoot">The rows of L⁻¹, where H = LLᵀ.</param>
    /// <param name="gradient">g.</param>
    /// <param name="constraints">The constraints. A slope may be shorter than x.</param>
    /// <param name="lower">The lower bounds of the first variables.</param>
    /// <param name="upper">Their upper bounds.</param>
    public static QuadraticSolution? Solve(
        double[][] inverseRoot, double[] gradient, LinearConstraint[] constraints, double[] lower, double[] upper) =>
        new QuadraticProgram(inverseRoot, gradient, constraints, lower, upper).Solve();

    private QuadraticSolution? Solve()
    {
        for (int round = 0; round < 10 * _taken.Length; round++)
        {
            _reach = Math.Max(_reach, Vectors.Largest(_x.AsSpan(0, _lower.Length)));
            int worst = MostViolated();
            if (worst < 0)
            {
                return _x.All(double.IsFinite) ? Solution() : null;
            }

            if (!TakeIn(worst))
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>By how much a constraint is violated. It is negative for an equality or a bound from below.</summary>
    private double Violation(int number)
    {
        if (number >= _constraints.Length)
        {
            int j = number - _constraints.Length;
            return _x[j] - Math.Clamp(_x[j], _lower[j], _upper[j]);
        }

        LinearConstraint constraint = _constraints[number];
        double value = Vectors.Dot(constraint.Slope, _x) + constraint.Value;
        return constraint.IsEquality ? value : Math.Max(value, 0);
    }

    private double Distance(int number) => Math.Abs(Violation(number)) / (number < _sizes.Length ? _sizes[number] : 1);

    private int MostViolated()
    {
        int worst = -1;
        double farthest = Rounding * _reach;
        for (int number = 0; number < _constraints.Length + _lower.Length; number++)
        {
            double distance = _taken[number] ? 0 : Distance(number);
            if (distance > farthest)
            {
                farthest = distance;
                worst = number;
            }
        }

        return worst;
    }

    /// <summary>Moves x until a constraint holds, and lets go of those that stop holding it back on the way.</summary>
    private bool TakeIn(int number)
    {
        double violation = Math.Abs(Violation(number));
        int sign = Math.Sign(Violation(number));
        bool isEquality = number < _constraints.Length && _constraints[number].IsEquality;
        var entering = new ActiveConstraint(number, sign, isEquality);
        double[] normal = InwardNormal(number, sign);
        while (true)
        {
            Direction direction = _active.DirectionFor(normal);
            (int leaving, double toLeave) = _active.FirstToLeave(direction);
            double toHold = direction.Gain > 0 ? violation / direction.Gain : double.PositiveInfinity;
            double length = Math.Min(toHold, toLeave);
            if (!double.IsFinite(length))
            {
                _taken[number] = true;
                return Distance(number) <= Repetition * _reach;
            }

            Vectors.AddTo(_x, length, direction.Step);
            _active.ShiftMultipliers(direction, length);
            entering.Multiplier += length;
            violation -= length * direction.Gain;
            if (toHold <= toLeave)
            {
                _active.Add(entering, direction);
                _taken[number] = true;
                return true;
            }

            _taken[_active.Constraints[leaving].Number] = false;
            _active.Remove(leaving);
        }
    }

    private double[] InwardNormal(int number, int sign)
    {
        double[] normal = new double[_x.Length];
        if (number < _constraints.Length)
        {
            Vectors.AddTo(normal, -sign, _constraints[number].Slope);
        }
        else
        {
            normal[number - _constraints.Length] = -sign;
        }

        return normal;
    }

    private QuadraticSolution Solution()
    {
        double[] multipliers = new double[_constraints.Length];
        foreach (ActiveConstraint active in _active.Constraints)
        {
            int j = active.Number - _constraints.Length;
            if (j < 0)
            {
                multipliers[active.Number] = active.Sign * active.Multiplier;
            }
            else
            {
                _x[j] = active.Sign > 0 ? _upper[j] : _lower[j];
            }
        }

        return new QuadraticSolution(_x, multipliers);
    }
}
