using System.Numerics;
using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning;

/// <summary>Repeats values over the streaks of cases that share them.</summary>
internal static class Streaks
{
    /// <summary>
    /// Fills the first <paramref name="count"/> cases of a column, and may write into the padding after.
    /// </summary>
    /// <param name="values">A value for each streak.</param>
    /// <param name="head">The cases left of the first streak.</param>
    /// <param name="streak">The cases of every other.</param>
    /// <param name="column">The column, with room for a vector past the last case.</param>
    /// <param name="count">The number of cases.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Spread(ReadOnlySpan<double> values, int head, int streak, Span<double> column, int count)
    {
        // Whole vectors are stored, and the next streak writes over what they put too far.
        ref double cases = ref column[..(count + Vector<double>.Count)][0];
        for (int index = 0, start = 0, end = head; start < count; index++, start = end, end += streak)
        {
            var value = new Vector<double>(values[index]);
            int stop = Math.Min(end, count);
            for (int i = start; i < stop; i += Vector<double>.Count)
            {
                value.StoreUnsafe(ref cases, (nuint)i);
            }
        }
    }
}
