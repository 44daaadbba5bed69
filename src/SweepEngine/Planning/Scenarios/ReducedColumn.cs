using SweepEngine.Planning.Formulas;

namespace SweepEngine.Planning.Scenarios;

/// <summary>One reduction, with its columns.</summary>
/// <param name="Kind">What it finds.</param>
/// <param name="Argument">The column that it reduces.</param>
/// <param name="Probability">For a quantile, the design's column that says which.</param>
/// <param name="Result">The design's column that gets it.</param>
internal sealed record BoundReduction(ReductionKind Kind, Column Argument, Column? Probability, Column Result);

/// <summary>A column of the scenarios, with all the reductions that are taken of it.</summary>
internal sealed class ReducedColumn(Column column, BoundReduction[] reductions)
{
    public Column Column { get; } = column;

    public bool NeedsSpread { get; } = reductions.Any(reduction => reduction.Kind == ReductionKind.StandardDeviation);

    public bool NeedsValues { get; } = reductions.Any(reduction => reduction.Kind == ReductionKind.Quantile);

    /// <summary>Gives one design its reductions.</summary>
    /// <param name="moments">Those of its scenarios.</param>
    /// <param name="values">Its scenarios' values, if <see cref="NeedsValues"/>. They are reordered.</param>
    /// <param name="designs">A batch of designs.</param>
    /// <param name="index">The design's index in the batch.</param>
    public void Write(in Moments moments, Span<double> values, BatchMemory designs, int index)
    {
        foreach (BoundReduction reduction in reductions)
        {
            double result = reduction.Kind switch
            {
                _ when moments.HasNull => double.NaN,
                ReductionKind.Sum => moments.Sum,
                ReductionKind.Mean => moments.Mean,
                ReductionKind.StandardDeviation => moments.StandardDeviation,
                ReductionKind.Min => moments.Min,
                ReductionKind.Max => moments.Max,
                _ => Quantile.Of(values, designs[reduction.Probability!][index]),
            };
            designs[reduction.Result][index] = double.IsFinite(result) ? result : double.NaN;
        }
    }
}
