using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Reporting;

/// <summary>An output's values in one interval or cell: of all its cases, and of those within the models' ranges.</summary>
internal struct Pool()
{
    public long Count;
    public long InRange;
    public double Sum;
    public double Min = double.PositiveInfinity;
    public double Max = double.NegativeInfinity;
    public double InRangeMin = double.PositiveInfinity;
    public double InRangeMax = double.NegativeInfinity;

    public readonly double Mean => Sum / Count;

    public static Pool[] Create(int count) => [.. Enumerable.Repeat(new Pool(), count)];

    /// <summary>Puts each row's value into the pool at its place, unless the value or the place is missing.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Add(Pool[] pools, ReadOnlySpan<int> places, ReadOnlySpan<double> values, ReadOnlySpan<bool> extrapolated)
    {
        for (int i = 0; i < values.Length; i++)
        {
            double x = values[i];
            if (places[i] >= 0 && !double.IsNaN(x))
            {
                ref Pool pool = ref pools[places[i]];
                (pool.Count, pool.Sum, pool.Min, pool.Max) = (pool.Count + 1, pool.Sum + x, double.MinNative(pool.Min, x), double.MaxNative(pool.Max, x));
                if (!extrapolated[i])
                {
                    (pool.InRange, pool.InRangeMin, pool.InRangeMax) = (pool.InRange + 1,
                        double.MinNative(pool.InRangeMin, x), double.MaxNative(pool.InRangeMax, x));
                }
            }
        }
    }

    public static Pool[] Merge(IEnumerable<Pool[]> parts) => parts.Aggregate((all, part) => [.. all.Zip(part, (a, b) => new Pool
    {
        Count = a.Count + b.Count,
        InRange = a.InRange + b.InRange,
        Sum = a.Sum + b.Sum,
        Min = Math.Min(a.Min, b.Min),
        Max = Math.Max(a.Max, b.Max),
        InRangeMin = Math.Min(a.InRangeMin, b.InRangeMin),
        InRangeMax = Math.Max(a.InRangeMax, b.InRangeMax),
    })]);
}
