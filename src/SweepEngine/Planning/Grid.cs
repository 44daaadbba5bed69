using System.Numerics;

namespace SweepEngine.Planning;

/// <summary>The product of some axes, the last one fastest. It is only ever counted, never built.</summary>
internal sealed class Grid(IReadOnlyList<Axis> axes)
{
    public IReadOnlyList<Axis> Axes { get; } = axes;

    public long Count { get; } = axes.Aggregate(1L, (count, axis) => count * axis.Length);

    /// <summary>The bit of the last axis that has more than one point, or 0. Later axes have higher bits.</summary>
    public ulong FastestAxis => Axes.Select(axis => axis.Bit).DefaultIfEmpty().Max();

    /// <summary>How many consecutive cases share each value of a column that depends on these axes.</summary>
    public long Streak(ulong axes) => Count / OfStreaks(axes).Count;

    /// <summary>After how many of its streaks such a column repeats itself.</summary>
    public long Cycle(ulong axes)
    {
        ulong slowest = axes & (0 - axes);
        return OfStreaks(axes).Over(~(slowest - 1)).Count;
    }

    /// <summary>The grid with one case for each such streak: all the axes up to the fastest of these.</summary>
    public Grid OfStreaks(ulong axes) => Over(axes == 0 ? 0 : ulong.MaxValue >> BitOperations.LeadingZeroCount(axes));

    /// <summary>The distinct combinations of a set of the axes.</summary>
    public Grid Over(ulong axes) => new([.. Axes.Where(axis => (axis.Bit & axes) != 0)]);

    /// <summary>
    /// The ids of so many cases from all over the grid: the first, the last, and others at odd strides.
    /// </summary>
    public IEnumerable<long> SpreadIds(int count)
    {
        if (Count <= count)
        {
            return Enumerable.Range(0, (int)Count).Select(id => (long)id);
        }

        IEnumerable<long> between = Enumerable.Range(1, count).Select(k => (long)(Count * OddFraction(k)));
        return between.Prepend(Count - 1).Prepend(0).Distinct().Take(count);
    }

    /// <summary>The k-th of a sequence that fills 0…1 evenly, and never keeps step with an axis.</summary>
    public static double OddFraction(int k) => k * 0.6180339887498949 % 1;
}
