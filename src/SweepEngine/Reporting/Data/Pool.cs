using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Reporting.Data;

/// <summary>An output's values in one interval or cell: of all its cases, and of those in the fitted ranges.</summary>
internal struct Pool()
{
    public long Count;
    public long InRange;
    public double Sum;
    public double Min = double.PositiveInfinity;
    public double Max = double.NegativeInfinity;
    public double InRangeMin = double.PositiveInfinity;
    public double InRangeMax = double.NegativeInfinity;

    /// <summary>NaN without values. It is kept within them, so that equal values have exactly that mean.</summary>
    public readonly double Mean => Count == 0 ? double.NaN : Math.Clamp(Sum / Count, Min, Max);

    public static Pool[] Create(int count) => [.. Enumerable.Repeat(new Pool(), count)];

    /// <summary>Puts each row's value into the pool at its index, unless the value or the index is missing.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Add(
        Pool[] pools, ReadOnlySpan<int> indices, ReadOnlySpan<double> values, ReadOnlySpan<bool> extrapolated)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (indices[i] >= 0 && !double.IsNaN(values[i]))
            {
                pools[indices[i]].Add(values[i], extrapolated[i]);
            }
        }
    }

    /// <summary>Turns the indices of a grid's columns into those of its cells, given the indices of its rows.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Combine(Span<int> columns, ReadOnlySpan<int> rows, int width)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = columns[i] < 0 || rows[i] < 0 ? -1 : (rows[i] * width) + columns[i];
        }
    }

    /// <summary>Puts all the values that are not null into this pool.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
            {
                Add(value, extrapolated: false);
            }
        }
    }

    public static Pool[] Merge(IEnumerable<Pool[]> parts) =>
        parts.Aggregate((all, part) => [.. all.Zip(part, Merge)]);

    private static Pool Merge(Pool a, Pool b) => new()
    {
        Count = a.Count + b.Count,
        InRange = a.InRange + b.InRange,
        Sum = a.Sum + b.Sum,
        Min = Math.Min(a.Min, b.Min),
        Max = Math.Max(a.Max, b.Max),
        InRangeMin = Math.Min(a.InRangeMin, b.InRangeMin),
        InRangeMax = Math.Max(a.InRangeMax, b.InRangeMax),
    };

    [MethodImpl(Jit.Inline)]
    private void Add(double value, bool extrapolated)
    {
        Count++;
        Sum += value;
        Min = double.MinNative(Min, value);
        Max = double.MaxNative(Max, value);
        if (!extrapolated)
        {
            InRange++;
            InRangeMin = double.MinNative(InRangeMin, value);
            InRangeMax = double.MaxNative(InRangeMax, value);
        }
    }
}
