using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Kernels;

/// <summary>One node of a vector of cases, to be written by its columns' names.</summary>
/// <param name="values">The node's values, from the vector's index in its first column.</param>
/// <param name="stride">The distance from one column to the next.</param>
internal readonly ref struct NodeRow<T>(Span<double> values, int stride)
    where T : unmanaged, ILanes<T>
{
    private readonly Span<double> _values = values;

    public T this[NodeColumnRef column]
    {
        [MethodImpl(Jit.Inline)]
        set => T.Store(value, ref _values.Slice(column.Index * stride, T.Count)[0], 0);
    }
}
