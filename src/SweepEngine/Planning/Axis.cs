namespace SweepEngine.Planning;

/// <summary>One direction of the grid.</summary>
/// <param name="Label">What it is called in a plan.</param>
/// <param name="Length">Its number of points.</param>
/// <param name="Columns">The columns that advance along it.</param>
internal sealed record Axis(string Label, long Length, Column[] Columns)
{
    /// <summary>Its own bit in a set of axes; zero if it has one point, as nothing then varies along it.</summary>
    public ulong Bit { get; init; }
}

/// <summary>The product of some axes, the last one fastest. It is only ever counted, never built.</summary>
internal sealed class Grid(IReadOnlyList<Axis> axes)
{
    public IReadOnlyList<Axis> Axes { get; } = axes;

    public long Count { get; } = axes.Aggregate(1L, (count, axis) => count * axis.Length);

    /// <summary>The distinct combinations of a set of the axes.</summary>
    public Grid Over(ulong axes) => new([.. Axes.Where(axis => (axis.Bit & axes) != 0)]);
}
