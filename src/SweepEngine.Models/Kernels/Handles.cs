namespace SweepEngine.Models.Kernels;

// The names by which a kernel reaches its columns. A Declarer hands one out for each thing that it declares, so a name
// cannot point at the wrong column, and one kind cannot stand in for another.

internal readonly record struct InputRef(int Place)
{
    public static implicit operator ModelColumn(InputRef input) => new(ColumnKind.Input, input.Place);
}

internal readonly record struct OutputRef(int Place)
{
    public static implicit operator ModelColumn(OutputRef output) => new(ColumnKind.Output, output.Place);
}

internal readonly record struct IntermediateRef(int Place)
{
    public static implicit operator ModelColumn(IntermediateRef value) => new(ColumnKind.Intermediate, value.Place);
}

internal readonly record struct NodeColumnRef(int Place);

/// <param name="Flag">What leaving the limit adds to a case's flags.</param>
internal readonly record struct LimitRef(double Flag);

/// <param name="Flag">What failing for this cause adds to a case's flags.</param>
/// <param name="Status">The status that it gives.</param>
internal readonly record struct CauseRef(double Flag, Status Status)
{
    public static CauseRef Overflow => new(Cause.OverflowFlag, Status.NoSolution);
}
