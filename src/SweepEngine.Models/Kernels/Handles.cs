using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Kernels;

// The names by which a kernel reaches its columns. A Declarer hands one out for each thing that it declares, so a name
// cannot point at the wrong column, and one kind cannot stand in for another.

internal readonly record struct InputRef(int Index)
{
    public static implicit operator ModelColumn(InputRef input) => new(ColumnKind.Input, input.Index);
}

internal readonly record struct OutputRef(int Index)
{
    public static implicit operator ModelColumn(OutputRef output) => new(ColumnKind.Output, output.Index);
}

internal readonly record struct IntermediateRef(int Index)
{
    public static implicit operator ModelColumn(IntermediateRef value) => new(ColumnKind.Intermediate, value.Index);
}

internal readonly record struct NodeColumnRef(int Index);

internal readonly record struct LimitRef(int Index)
{
    /// <summary>What leaving the limit adds to a case's flags.</summary>
    public double Flag { get; } = 1L << Index;

    /// <summary>Its ends under a model's options.</summary>
    public LimitBounds In(Declaration model) => new(model.Limits[Index].Range.Min, model.Limits[Index].Range.Max, Flag);
}

/// <summary>A limit as a kernel keeps it when its ends are not constants.</summary>
internal readonly record struct LimitBounds(double Min, double Max, double Flag)
{
    /// <summary>The limit's flag where a value is outside it, and zero elsewhere.</summary>
    [MethodImpl(Jit.Inline)]
    public T FlagOf<T>(T value)
        where T : unmanaged, ILanes<T> => ((value < Min) | (value > Max)) & Flag;
}

/// <param name="Flag">What failing for this cause adds to a case's flags.</param>
/// <param name="Status">The status that it gives.</param>
internal readonly record struct CauseRef(double Flag, Status Status)
{
    public static CauseRef Overflow => new(Cause.OverflowFlag, Status.NoSolution);
}
