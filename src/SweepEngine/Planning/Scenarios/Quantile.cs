using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning.Scenarios;

/// <summary>Exact quantiles by selection, which takes a pass or two over the values where sorting takes many.</summary>
internal static class Quantile
{
    private const int FewestToPartition = 32;
    private const int LargestSample = 31;

    // Pivots this unlucky mean that the values follow the sample's stride, and the rest is sorted instead.
    private const int MostRounds = 48;

    /// <summary>Interpolates between the two nearest ranks, as NumPy does by default. It reorders the values.</summary>
    /// <param name="values">None of them is null.</param>
    /// <param name="probability">From 0 to 1. Any other gives null.</param>
    public static double Of(Span<double> values, double probability)
    {
        if (probability is not (>= 0 and <= 1))
        {
            return double.NaN;
        }

        double position = (values.Length - 1) * probability;
        int rank = (int)position;
        double fraction = position - rank;
        Select(values, rank);
        double below = values[rank];
        if (fraction == 0)
        {
            return below;
        }

        double above = TensorPrimitives.Min<double>(values[(rank + 1)..]);
        double gap = above - below;
        return fraction < 0.5 ? below + (gap * fraction) : above - (gap * (1 - fraction));
    }

    /// <summary>Puts the value of this rank in its place, with none smaller after it.</summary>
    private static void Select(Span<double> values, int rank)
    {
        for (int round = 0; round < MostRounds && values.Length >= FewestToPartition; round++)
        {
            double pivot = Pivot(values, rank);
            int smaller = MoveSmallerForward(values, pivot);
            if (rank < smaller)
            {
                values = values[..smaller];
                continue;
            }

            // Nothing is below the pivot, so its equals are set aside, or the same round would come again.
            if (smaller == 0)
            {
                smaller = MoveSmallerForward(values, Math.BitIncrement(pivot));
                if (rank < smaller)
                {
                    return;
                }
            }

            values = values[smaller..];
            rank -= smaller;
        }

        values.Sort();
    }

    /// <summary>A value a little nearer the middle than the rank, so that the rank falls in the shorter part.</summary>
    private static double Pivot(ReadOnlySpan<double> values, int rank)
    {
        Span<double> sample = stackalloc double[Math.Clamp(values.Length / 64, 3, LargestSample)];
        for (int k = 0; k < sample.Length; k++)
        {
            sample[k] = values[(int)(values.Length * Grid.OddFraction(k + 1))];
        }

        sample.Sort();
        int nearest = (int)((long)rank * sample.Length / values.Length);
        int margin = 1 + (sample.Length / 16);
        return sample[Math.Clamp(sample.Length / 2, nearest - margin, nearest + margin)];
    }

    /// <summary>Returns how many are below the limit. It has no branch for the processor to mispredict.</summary>
    [MethodImpl(Jit.Kernel)]
    private static int MoveSmallerForward(Span<double> values, double limit)
    {
        int smaller = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[smaller];
            values[smaller] = value;
            smaller += value < limit ? 1 : 0;
        }

        return smaller;
    }
}
