using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>
/// Finds whether an output stays the same along an input, whatever the others are at. Pooled figures cannot tell: a·b
/// has the same least, greatest and mean value at a = −1 and at a = 1.
/// </summary>
internal static class Independence
{
    /// <summary>Each output with the inputs that it does not read, or that the rows show not to matter.</summary>
    public static HashSet<(Field Output, Field Input)> Find(StoredRun run, Trend[] trends)
    {
        IEnumerable<(Field, Field)> unread =
            from output in trends.Select(trend => trend.Output).Distinct()
            from input in run.Columns.Inputs
            where !run.Columns.Reads(output, input)
            select (output, input);
        IEnumerable<(Field, Field)> flat =
            from trend in trends
            where trend.IsFlat
            select (trend.Output, trend.Input.Field);

        // The id changes with every input, and a manifest does not list it among a column's sources.
        return run.Study.FormulasReadCaseId
            ? Confirm(run, [.. unread, .. flat])
            : [.. unread, .. Confirm(run, [.. flat])];
    }

    /// <summary>The pairs for which the rows show it. With rows missing along the axis they cannot.</summary>
    private static HashSet<(Field Output, Field Input)> Confirm(StoredRun run, (Field Output, Field Input)[] pairs)
    {
        if (pairs.Length == 0)
        {
            return [];
        }

        GridAxis[] axes = [.. pairs.Select(pair => run.AxisOf(pair.Input.Name)!)];
        ulong[][] sums = run.Gather(() => new ulong[pairs.Length], (sum, rows) =>
        {
            for (int k = 0; k < pairs.Length; k++)
            {
                sum[k] += Checksum(rows.Ids, rows[pairs[k].Output.Name], axes[k]);
            }
        });
        return [.. pairs.Where((_, k) => sums.Aggregate(0UL, (total, sum) => total + sum[k]) == 0)];
    }

    /// <summary>
    /// Each row adds a hash of its value and its line of the grid, times a weight for its index on that line. The
    /// weights of a line add up to zero, so a line of equal values adds nothing, in whatever order its rows come.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static ulong Checksum(ReadOnlySpan<double> ids, ReadOnlySpan<double> values, GridAxis axis)
    {
        ulong sum = 0;
        for (int i = 0; i < ids.Length; i++)
        {
            long id = (long)ids[i];
            long index = axis.IndexOf(id);
            long next = index + 1 == axis.Length ? 0 : index + 1;
            long line = id - (index * axis.Stride);
            ulong hash = Hash.Mix(Hash.Mix((ulong)line) ^ BitConverter.DoubleToUInt64Bits(values[i] + 0.0));
            sum += hash * (Hash.Mix((ulong)index) - Hash.Mix((ulong)next));
        }

        return sum;
    }
}
