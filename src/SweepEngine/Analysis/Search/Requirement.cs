using SweepEngine.Planning.Formulas;

namespace SweepEngine.Analysis.Search;

/// <summary>
/// A condition with every <c>not</c> worked into its comparisons. A case is judged by each comparison's excess: zero if
/// it holds, NaN if it is null, and otherwise how far it is from holding.
/// </summary>
internal abstract class Requirement
{
    /// <summary>What a null adds to a violation: more than any number, yet the other conditions still count.</summary>
    public const double NullViolation = 1e10;

    /// <summary>Zero if it holds. Otherwise a measure, free of units, that shrinks as a case comes nearer.</summary>
    public abstract double Violation(ReadOnlySpan<double> excess);

    /// <summary>How far a case is from meeting it, in the units of its sides.</summary>
    public abstract double MissedBy(ReadOnlySpan<double> excess);

    /// <summary>The comparisons that must hold near a case. Of the sides of an <c>or</c>, the nearest counts.</summary>
    public abstract IEnumerable<Comparison> Near(Trial trial);
}

internal sealed class AllOf(params Requirement[] parts) : Requirement
{
    public override double Violation(ReadOnlySpan<double> excess)
    {
        double sum = 0;
        foreach (Requirement part in parts)
        {
            sum += part.Violation(excess);
        }

        return sum;
    }

    public override double MissedBy(ReadOnlySpan<double> excess)
    {
        double sum = 0;
        foreach (Requirement part in parts)
        {
            sum += part.MissedBy(excess);
        }

        return sum;
    }

    public override IEnumerable<Comparison> Near(Trial trial) => parts.SelectMany(part => part.Near(trial));
}

/// <summary>An <c>or</c>. One side that holds is enough, even if the other is null.</summary>
internal sealed class EitherOf(Requirement first, Requirement second) : Requirement
{
    public override double Violation(ReadOnlySpan<double> excess) =>
        Math.Min(first.Violation(excess), second.Violation(excess));

    public override double MissedBy(ReadOnlySpan<double> excess) =>
        double.MinNumber(first.MissedBy(excess), second.MissedBy(excess));

    public override IEnumerable<Comparison> Near(Trial trial) =>
        (second.Violation(trial.Excess) < first.Violation(trial.Excess) ? second : first).Near(trial);
}

internal enum Relation
{
    Less,
    LessOrEqual,
    Equal,
}

/// <summary>Two sides and what must hold between them. Its gap is the left side less the right.</summary>
/// <param name="index">Its index among the gaps and the excesses of a trial.</param>
/// <param name="relation">What must hold.</param>
/// <param name="left">Computes the left side.</param>
/// <param name="right">Computes the right side.</param>
/// <param name="isSmooth">Whether the gap changes by degrees. That of a status or a truth value does not.</param>
internal sealed class Comparison(int index, Relation relation, FormulaStep left, FormulaStep right, bool isSmooth)
    : Requirement
{
    /// <summary>An equality holds if its sides differ by at most this share of the larger, or of 1.</summary>
    public const double EqualityTolerance = 1e-9;

    private const double LeastViolation = 1e-300;
    private const double MostViolation = NullViolation / 10;

    public int Index => index;

    public FormulaStep Left => left;

    public FormulaStep Right => right;

    public bool IsSmooth => isSmooth;

    public bool IsEquality => relation == Relation.Equal;

    /// <summary>The usual size of its gap, by which conditions in different units are weighed.</summary>
    public double Scale { get; set; } = 1;

    public double Excess(double a, double b, double tolerance)
    {
        double distance = Math.Abs(a - b);
        double size = Math.Max(1, Math.Max(Math.Abs(a), Math.Abs(b)));
        bool holds = relation switch
        {
            Relation.Less => a < b,
            Relation.LessOrEqual => a <= b,
            _ => distance <= (isSmooth ? tolerance : EqualityTolerance) * size,
        };
        return holds ? 0 : Math.Max(distance, double.Epsilon);
    }

    public override double Violation(ReadOnlySpan<double> excess) => excess[index] switch
    {
        0 => 0,
        double.NaN => NullViolation,
        _ => Math.Clamp(excess[index] / Scale, LeastViolation, MostViolation),
    };

    /// <summary>A strict comparison of equal sides is missed by nothing.</summary>
    public override double MissedBy(ReadOnlySpan<double> excess) => excess[index] == double.Epsilon ? 0 : excess[index];

    public override IEnumerable<Comparison> Near(Trial trial) => [this];
}
