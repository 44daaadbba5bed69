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
