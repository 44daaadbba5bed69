using System.Runtime.CompilerServices;
using SweepEngine.Execution;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Analysis;

/// <summary>How good a point is. A feasible point beats any other, and the others rank by their violation.</summary>
/// <param name="Violation">Zero if the point is feasible, and infinite if its objective or condition is null.</param>
/// <param name="Cost">Its objective, turned so that less is better.</param>
internal readonly record struct Fitness(double Violation, double Cost)
{
    public bool Feasible => Violation == 0;

    public bool Beats(Fitness other) =>
        Violation < other.Violation || (Feasible && other.Feasible && Cost < other.Cost);

    /// <summary>Whether it is better than another by more than a share of its own size.</summary>
    public bool Beats(Fitness other, double share)
    {
        if (!Beats(other))
        {
            return false;
        }

        return other.Feasible
            ? other.Cost - Cost > (share * Math.Abs(Cost)) + 1e-40
            : Feasible || other.Violation - Violation > share * Violation;
    }
}

/// <summary>Scores points of a design space by a plan's objective and <c>where</c>. It is for one thread.</summary>
internal sealed class Landscape
{
    private readonly Plan _plan;
    private readonly DesignSpace _space;
    private readonly double[] _coordinates;
    private readonly FormulaStep? _violation;
    private readonly CancellationToken _cancellation;

    public Landscape(Plan plan, DesignSpace space, CancellationToken cancellation)
    {
        _plan = plan;
        _space = space;
        _cancellation = cancellation;
        _violation = plan.Where is { } where ? Violation.Of(where.Formula, plan) : null;
        Batch = space.CreateEvaluator(_violation?.Scratch ?? 0);
        _coordinates = new double[Batch.Capacity];
    }

    /// <summary>The columns of the points scored last.</summary>
    public Evaluator Batch { get; }

    public long Evaluations { get; private set; }

    public int Dimensions => _space.Dimensions;

    /// <param name="points">The points, one after another.</param>
    /// <param name="scores">Gets a fitness for each.</param>
    public void Score(ReadOnlySpan<double> points, Span<Fitness> scores)
    {
        for (int start = 0; start < scores.Length; start += Batch.Capacity)
        {
            _cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Batch.Capacity, scores.Length - start);
            ScoreBatch(points[(start * Dimensions)..], scores.Slice(start, count));
        }

        Evaluations += scores.Length;
    }

    public Fitness Score(ReadOnlySpan<double> point)
    {
        Fitness score = default;
        Score(point, new Span<Fitness>(ref score));
        return score;
    }

    [MethodImpl(Jit.Kernel)]
    private void ScoreBatch(ReadOnlySpan<double> points, Span<Fitness> scores)
    {
        for (int d = 0; d < Dimensions; d++)
        {
            for (int i = 0; i < scores.Length; i++)
            {
                _coordinates[i] = points[(i * Dimensions) + d];
            }

            _space.Set(Batch, d, _coordinates.AsSpan(0, scores.Length));
        }

        Batch.Compute(scores.Length);
        Goal goal = _plan.Goals[0];
        ReadOnlySpan<double> values = Batch[goal.Column];
        ReadOnlySpan<double> condition = _violation is null ? [] : Batch[_violation.Result];
        for (int i = 0; i < scores.Length; i++)
        {
            bool holds = condition.IsEmpty || FormulaStep.Holds(condition[i]);
            double violation = holds ? 0 : double.Epsilon;
            double cost = goal.Cost(values[i]);
            scores[i] = new Fitness(double.IsNaN(cost) ? double.PositiveInfinity : violation, cost);
        }

        _violation?.Run(Batch.Memory, scores.Length);
        for (int i = 0; i < condition.Length; i++)
        {
            if (!scores[i].Feasible)
            {
                double distance = double.IsNaN(condition[i]) ? double.PositiveInfinity : condition[i];
                scores[i] = scores[i] with { Violation = scores[i].Violation + distance };
            }
        }
    }
}
