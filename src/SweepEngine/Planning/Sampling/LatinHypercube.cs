using System.Numerics;

namespace SweepEngine.Planning.Sampling;

/// <summary>
/// One point in each of <paramref name="count"/> equal slices of every dimension, with no permutation kept in memory.
/// </summary>
internal sealed class LatinHypercube(long count, long seed) : Sampler
{
    // Fewer rounds leave a pattern between dimensions in small samples.
    private const int Rounds = 6;

    private readonly int _bits = Math.Max(4, BitOperations.Log2((ulong)count - 1) + 1);

    public override void Fill(int dimension, ReadOnlySpan<double> indices, Span<double> result)
    {
        ulong stream = Stream(seed, dimension);
        ulong key = Draw(stream, ulong.MaxValue);
        for (int i = 0; i < indices.Length; i++)
        {
            ulong index = (ulong)(long)indices[i];
            ulong slice = index;

            // Repeating a shuffle of the next power of two until it lands below the count is a shuffle of the count.
            do
            {
                slice = Shuffle(slice, key);
            }
            while (slice >= (ulong)count);

            result[i] = Math.Min(((long)slice + ToUnit(Draw(stream, index))) / count, Math.BitDecrement(1.0));
        }
    }

    /// <summary>A Feistel network: each round changes one half by a hash of the other, which can be undone.</summary>
    private ulong Shuffle(ulong x, ulong key)
    {
        int lowBits = _bits / 2;
        ulong lowMask = (1UL << lowBits) - 1;
        ulong highMask = (1UL << (_bits - lowBits)) - 1;
        ulong low = x & lowMask;
        ulong high = x >> lowBits;
        for (ulong round = 0; round < Rounds; round += 2)
        {
            high ^= Draw(key + round, low) & highMask;
            low ^= Draw(key + round + 1, high) & lowMask;
        }

        return (high << lowBits) | low;
    }
}
