using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Planning.Sampling;

namespace SweepEngine.Analysis;

/// <summary>
/// A study as a function on the unit cube, with a coordinate for each continuous range and then one for each axis.
/// An axis's coordinate picks one of its points.
/// </summary>
internal sealed class DesignSpace
{
    private readonly Recipe _recipe;

    public DesignSpace(Plan plan, IEnumerable<Column> targets)
    {
        Ranges = [.. plan.Ranges];
        Axes = [.. plan.Grid.Axes.Where(axis => axis.Length > 1 && axis.Columns != plan.Sample?.Inputs)];
        _recipe = new Recipe(plan, [.. targets, .. Ranges, .. Axes.SelectMany(axis => axis.Columns)], grid: null);
        Work = 1 + _recipe.Steps.Sum(step => step.Work);
        if (_recipe.Supplied.Contains(plan.CaseId))
        {
            throw plan.File.Error("the study reads case_id, which only the cases of a run have.");
        }

        if (Dimensions == 0)
        {
            throw plan.File.Error(
                "nothing varies in this study. Give an input a continuous range, such as { from = 5, to = 40 }.");
        }

        if (Dimensions > Limits.SampledRanges)
        {
            throw plan.File.Error($"the study has more than the limit of {Limits.SampledRanges} ranges and axes.");
        }
    }

    public Column[] Ranges { get; }

    public Axis[] Axes { get; }

    public int Dimensions => Ranges.Length + Axes.Length;

    public int BatchSize => _recipe.BatchSize;

    /// <summary>What one point costs, in the units of <see cref="CostModel"/>.</summary>
    public long Work { get; }

    public string NameOf(int dimension) =>
        dimension < Ranges.Length ? Ranges[dimension].Name : Axes[dimension - Ranges.Length].Label;

    public Evaluator CreateEvaluator(int scratch = 0)
    {
        var batch = new Evaluator(_recipe, scratch);
        foreach (Column column in _recipe.Supplied.Where(column => column.Points?.Count == 1))
        {
            batch.Memory[column].Fill(column.Points!.Values[0]);
        }

        return batch;
    }

    /// <summary>Sets one coordinate of a batch of points, ready for <see cref="Evaluator.Compute"/>.</summary>
    public void Set(Evaluator batch, int dimension, ReadOnlySpan<double> coordinates)
    {
        if (dimension < Ranges.Length)
        {
            coordinates.CopyTo(batch.Memory[Ranges[dimension]]);
            RangeScale.Apply(Ranges[dimension], batch.Memory, coordinates.Length);
            return;
        }

        foreach (Column column in Axes[dimension - Ranges.Length].Columns)
        {
            double[] points = column.Points!.Values;
            Span<double> values = batch.Memory[column];
            for (int i = 0; i < coordinates.Length; i++)
            {
                values[i] = points[Math.Min((int)(coordinates[i] * points.Length), points.Length - 1)];
            }
        }
    }
}
