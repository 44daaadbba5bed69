using System.Runtime.CompilerServices;
using SweepEngine.Execution;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Analysis;

/// <summary>How good a point is. A feasible point beats any other; infeasible ones are ranked by their violation (Deb's rules).</summary>
/// <param name="Violation">Zero if the point is feasible, and infinite if its objective or its condition is null.</param>
/// <param name="Cost">Its objective, turned so that less is better.</param>
internal readonly record struct Fitness(double Violation, double Cost)
{
    public bool Feasible => Violation == 0;

    public bool Beats(Fitness other) => Violation < other.Violation || (Feasible && other.Feasible && Cost < other.Cost);
}

/// <summary>Scores points of a design space by a plan's objective and <c>where</c>, a batch at a time. It is for one thread.</summary>
internal sealed class Landscape
{
    private readonly Plan _plan;
    private readonly DesignSpace _space;
    private readonly double[] _coordinates;
    private readonly FormulaStep? _violation;
    private readonly CancellationToken _cancellation;

    public Landscape(Plan plan, DesignSpace space, CancellationToken cancellation)
    {
        (_plan, _space, _cancellation) = (plan, space, cancellation);
        _violation = plan.Where is { } where ? Violation.Of(where, plan) : null;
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
            ScoreBatch(points[(start * Dimensions)..], scores.Slice(start, Math.Min(Batch.Capacity, scores.Length - start)));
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
        ReadOnlySpan<double> values = Batch[goal.Column], condition = _violation is null ? [] : Batch[_violation.Result];
        for (int i = 0; i < scores.Length; i++)
        {
            bool holds = condition.IsEmpty || FormulaStep.Holds(condition[i]);
            scores[i] = new Fitness(double.IsNaN(values[i]) ? double.PositiveInfinity : holds ? 0 : double.Epsilon, goal.Cost(values[i]));
        }

        _violation?.Run(Batch.Memory, scores.Length);
        for (int i = 0; i < condition.Length; i++)
        {
            if (!scores[i].Feasible)
            {
                scores[i] = scores[i] with { Violation = double.IsNaN(condition[i]) ? double.PositiveInfinity : scores[i].Violation + condition[i] };
            }
        }
    }
}
