using SweepEngine.Execution;
using SweepEngine.Planning;

namespace SweepEngine.Analysis.Search;

/// <summary>Computes a batch of points, and reads their objectives and conditions. It is for one thread.</summary>
internal sealed class Scorer
{
    private readonly Problem _problem;
    private readonly Goal[] _goals;
    private readonly Comparison[] _comparisons;
    private readonly double[] _coordinates;
    private readonly double[][] _lefts;
    private readonly double[][] _rights;
    private readonly double[] _excess;

    public Scorer(Problem problem)
    {
        _problem = problem;
        _goals = [.. problem.Plan.Goals];
        _comparisons = [.. problem.Constraints.Comparisons];
        Batch = problem.Space.CreateEvaluator(problem.Constraints.Scratch);
        _coordinates = new double[Batch.Capacity];
        _lefts = [.. _comparisons.Select(_ => new double[Batch.Capacity])];
        _rights = [.. _comparisons.Select(_ => new double[Batch.Capacity])];
        _excess = new double[_comparisons.Length];
    }

    public Evaluator Batch { get; }

    /// <summary>Gives the ranges and the axes of the batch their values at these points.</summary>
    public void Set(ReadOnlySpan<double[]> points)
    {
        for (int dimension = 0; dimension < _problem.Dimensions; dimension++)
        {
            for (int i = 0; i < points.Length; i++)
            {
                _coordinates[i] = _problem.Choices.InStudyOrder(dimension, points[i][dimension]);
            }

            _problem.Space.Set(Batch, dimension, _coordinates.AsSpan(0, points.Length));
        }
    }

    public void Compute(ReadOnlySpan<double[]> points)
    {
        Set(points);
        Compute(points.Length);
    }

    /// <summary>Computes the cases of the batch as they stand.</summary>
    public void Compute(int count)
    {
        _problem.Spend(count);
        Batch.Compute(count);
        foreach (Comparison comparison in _comparisons)
        {
            comparison.Left.Run(Batch.Memory, count);
            Batch[comparison.Left.Result].CopyTo(_lefts[comparison.Index]);
            comparison.Right.Run(Batch.Memory, count);
            Batch[comparison.Right.Result].CopyTo(_rights[comparison.Index]);
        }
    }

    /// <summary>The violation of one case of the batch.</summary>
    public double Violation(int index, double equalityTolerance = Comparison.EqualityTolerance)
    {
        for (int c = 0; c < _comparisons.Length; c++)
        {
            _excess[c] = _comparisons[c].Excess(_lefts[c][index], _rights[c][index], equalityTolerance);
        }

        double violation = _problem.Constraints.All.Violation(_excess);
        foreach (Goal goal in _goals)
        {
            violation += double.IsNaN(Batch[goal.Column][index]) ? Requirement.NullViolation : 0;
        }

        return violation;
    }

    public Trial Read(int index, double[] point)
    {
        double[] costs = new double[_goals.Length];
        for (int k = 0; k < costs.Length; k++)
        {
            costs[k] = _goals[k].Cost(Batch[_goals[k].Column][index]);
        }

        double[] gaps = _comparisons.Length == 0 ? [] : new double[_comparisons.Length];
        for (int c = 0; c < gaps.Length; c++)
        {
            gaps[c] = _lefts[c][index] - _rights[c][index];
        }

        double violation = Violation(index);
        return new Trial { Point = point, Costs = costs, Gaps = gaps, Excess = [.. _excess], Violation = violation };
    }
}
