using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Analysis.Search;

/// <summary>A constraint that holds exactly, from above (sign 1) or from below (sign −1).</summary>
internal sealed record ActiveConstraint(int Number, int Sign, bool IsEquality)
{
    public double Multiplier { get; set; }
}

/// <summary>What taking in a constraint does, for each unit of its multiplier.</summary>
/// <param name="Normal">Its normal in the basis of the active set.</param>
/// <param name="Step">The move of x.</param>
/// <param name="Relief">The fall of each active multiplier.</param>
/// <param name="Gain">The fall of its violation, which is zero if the active constraints leave it no room.</param>
internal sealed record Direction(double[] Normal, double[] Step, double[] Relief, double Gain);

/// <summary>
/// The constraints that hold exactly in a quadratic program. With N their normals and H = LLᵀ, it keeps the factors of
/// L⁻¹N = QR up to date by plane rotations. The basis is the rows of QᵀL⁻¹: the first span the normals, and the others
/// the moves that keep the constraints.
/// </summary>
internal sealed class ActiveSet(double[][] inverseRoot)
{
    // A normal with less than this share of its square outside the span of the others lies in that span.
    private const double Independence = 1e-18;

    private readonly double[][] _basis = [.. inverseRoot.Select(row => row.ToArray())];

    // The columns of R.
    private readonly List<double[]> _triangle = [];

    public List<ActiveConstraint> Constraints { get; } = [];

    public Direction DirectionFor(double[] normal)
    {
        int active = Constraints.Count;
        double[] inBasis = new double[_basis.Length];
        for (int j = 0; j < normal.Length; j++)
        {
            // The normal of a bound has one element.
            for (int i = 0; i < inBasis.Length && normal[j] != 0; i++)
            {
                inBasis[i] += _basis[i][j] * normal[j];
            }
        }

        double gain = Vectors.Dot(inBasis.AsSpan(active), inBasis.AsSpan(active));
        gain = gain > Independence * Vectors.Dot(inBasis, inBasis) ? gain : 0;
        double[] step = new double[normal.Length];
        for (int i = active; i < inBasis.Length && gain > 0; i++)
        {
            Vectors.AddTo(step, inBasis[i], _basis[i]);
        }

        double[] relief = inBasis[..active];
        for (int i = active - 1; i >= 0; i--)
        {
            relief[i] /= _triangle[i][i];
            Vectors.AddTo(relief, -relief[i], _triangle[i].AsSpan(0, i));
        }

        return new Direction(inBasis, step, relief, gain);
    }

    /// <summary>The inequality whose multiplier reaches zero first, and after what length; or −1 and ∞.</summary>
    public (int Index, double Length) FirstToLeave(Direction direction)
    {
        int first = -1;
        double shortest = double.PositiveInfinity;
        for (int i = 0; i < Constraints.Count; i++)
        {
            double length = Constraints[i].Multiplier / direction.Relief[i];
            if (!Constraints[i].IsEquality && direction.Relief[i] > 0 && length < shortest)
            {
                first = i;
                shortest = length;
            }
        }

        return (first, shortest);
    }

    public void ShiftMultipliers(Direction direction, double length)
    {
        for (int i = 0; i < Constraints.Count; i++)
        {
            Constraints[i].Multiplier -= length * direction.Relief[i];
        }
    }

    public void Add(ActiveConstraint constraint, Direction direction)
    {
        Constraints.Add(constraint);
        _triangle.Add(direction.Normal);
        for (int row = _basis.Length - 2; row >= Constraints.Count - 1; row--)
        {
            ClearBelow(row, Constraints.Count - 1);
        }
    }

    public void Remove(int index)
    {
        Constraints.RemoveAt(index);
        _triangle.RemoveAt(index);
        for (int column = index; column < Constraints.Count; column++)
        {
            ClearBelow(column, column);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Rotate(ref double a, ref double b, double cosine, double sine)
    {
        double turned = (cosine * a) + (sine * b);
        b = (cosine * b) - (sine * a);
        a = turned;
    }

    /// <summary>Rotates a row with the next, so that a column of R has a zero in the lower one.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ClearBelow(int row, int column)
    {
        double above = _triangle[column][row];
        double below = _triangle[column][row + 1];
        if (below == 0)
        {
            return;
        }

        double length = double.Hypot(above, below);
        double cosine = above / length;
        double sine = below / length;
        for (int later = column; later < _triangle.Count; later++)
        {
            Rotate(ref _triangle[later][row], ref _triangle[later][row + 1], cosine, sine);
        }

        double[] upper = _basis[row];
        double[] lower = _basis[row + 1];
        for (int j = 0; j < upper.Length; j++)
        {
            Rotate(ref upper[j], ref lower[j], cosine, sine);
        }
    }
}
