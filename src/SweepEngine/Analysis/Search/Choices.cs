using SweepEngine.Planning;

namespace SweepEngine.Analysis.Search;

/// <summary>
/// The axes of a design space, as a search sees them. An axis's coordinate runs through its points from the least to
/// the greatest. The rows of a table have no order, so theirs only names a row.
/// </summary>
internal sealed class Choices
{
    private readonly Axis[] _axes;
    private readonly int _first;

    // For each axis, the indices of its points by size; or null where that is their own order.
    private readonly int[]?[] _sorted;

    public Choices(DesignSpace space)
    {
        _axes = space.Axes;
        _first = space.Ranges.Length;
        _sorted = [.. _axes.Select(Sort)];
        Count = new Grid(_axes).Count;
    }

    /// <summary>The number of combinations of the axes.</summary>
    public long Count { get; }

    /// <summary>The coordinates that belong to axes.</summary>
    public IEnumerable<int> Dimensions => Enumerable.Range(_first, _axes.Length);

    public bool IsRow(int dimension) => dimension >= _first && IsTable(_axes[dimension - _first]);

    public int Length(int dimension) => (int)_axes[dimension - _first].Length;

    /// <summary>The coordinate of the point with this rank on its axis.</summary>
    public double Coordinate(int dimension, long rank) => (rank + 0.5) / Length(dimension);

    public int RankAt(int dimension, double coordinate) =>
        Math.Min((int)(coordinate * Length(dimension)), Length(dimension) - 1);

    /// <summary>A coordinate as the design space takes it, which is in the study's order of the points.</summary>
    public double InStudyOrder(int dimension, double coordinate) =>
        dimension >= _first && _sorted[dimension - _first] is { } sorted
            ? Coordinate(dimension, sorted[RankAt(dimension, coordinate)])
            : coordinate;

    public bool AreSame(double[] a, double[] b) => Dimensions.All(d => RankAt(d, a[d]) == RankAt(d, b[d]));

    /// <summary>Sets a point's axes to the combination with this number, in which the last axis runs fastest.</summary>
    public void Set(Span<double> point, long combination)
    {
        for (int dimension = point.Length - 1; dimension >= _first; dimension--)
        {
            (long rest, long rank) = Math.DivRem(combination, Length(dimension));
            point[dimension] = Coordinate(dimension, rank);
            combination = rest;
        }
    }

    /// <summary>A point with this combination of the axes, and every range at its start.</summary>
    public double[] PointOf(long combination)
    {
        double[] point = new double[_first + _axes.Length];
        Set(point, combination);
        return point;
    }

    private static bool IsTable(Axis axis) => axis.Columns[0].Role == Role.Table;

    private static int[]? Sort(Axis axis)
    {
        if (IsTable(axis) || axis.Columns[0].Points is not { Spacing: null } points)
        {
            return null;
        }

        return [.. Enumerable.Range(0, points.Count).OrderBy(index => points.Values[index])];
    }
}
