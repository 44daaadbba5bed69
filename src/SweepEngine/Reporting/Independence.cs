using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Reporting;

/// <summary>
/// Finds from the rows whether an output stays the same along an input's axis, whatever the other axes are at. Pooled
/// figures cannot tell: a·b has the same least, greatest and mean value at a = −1 and at a = 1.
/// </summary>
internal static class Independence
{
    /// <summary>The pairs for which the rows show that. With rows missing along the axis they cannot.</summary>
    public static HashSet<(Field Output, Field Input)> Confirm(StoredRun run, (Field Output, Field Input)[] pairs)
    {
        if (pairs.Length == 0)
        {
            return [];
        }

        GridAxis[] axes = [.. pairs.Select(pair => AxisOf(run, pair.Input))];
        ulong[][] sums = run.Gather(() => new ulong[pairs.Length], (sum, rows) =>
        {
            for (int k = 0; k < pairs.Length; k++)
            {
                sum[k] += Checksum(rows[Field.CaseId.Name], rows[pairs[k].Output.Name], axes[k]);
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
            ulong id = (ulong)ids[i];
            ulong index = id / axis.Stride % axis.Length;
            ulong next = index + 1 == axis.Length ? 0 : index + 1;
            ulong line = id - (index * axis.Stride);
            ulong hash = Mix(Mix(line) ^ BitConverter.DoubleToUInt64Bits(values[i] + 0.0));
            sum += hash * (Mix(index) - Mix(next));
        }

        return sum;
    }

    /// <summary>The output function of the SplitMix64 generator.</summary>
    [MethodImpl(Jit.Inline)]
    private static ulong Mix(ulong x)
    {
        x += 0x9E37_79B9_7F4A_7C15;
        x = (x ^ (x >> 30)) * 0xBF58_476D_1CE4_E5B9;
        x = (x ^ (x >> 27)) * 0x94D0_49BB_1331_11EB;
        return x ^ (x >> 31);
    }

    /// <summary>The last axis runs fastest.</summary>
    private static GridAxis AxisOf(StoredRun run, Field input)
    {
        ulong[] lengths = [.. run.Manifest.Axes.Select(axis => (ulong)axis.Length)];
        int index = Array.FindIndex(run.Manifest.Axes, axis => axis.Columns.Contains(input.Name));
        ulong stride = lengths.Skip(index + 1).Aggregate(1UL, (product, length) => product * length);
        return new GridAxis(stride, lengths[index]);
    }

    private readonly record struct GridAxis(ulong Stride, ulong Length);
}
