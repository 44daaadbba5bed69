namespace SweepEngine.Planning.Sampling;

/// <summary>Points in the unit cube. Each follows from its index and the seed, so it needs no other.</summary>
internal abstract class Sampler
{
    private const ulong Golden = 0x9E37_79B9_7F4A_7C15;

    public static Sampler Create(string method, int dimensions, long count, long seed) => method switch
    {
        "sobol" => new SobolSampler(dimensions, seed),
        "lhs" => new LatinHypercube(count, seed),
        _ => new RandomSampler(seed),
    };

    /// <summary>The <paramref name="index"/>-th random number of a stream (SplitMix64).</summary>
    public static ulong Draw(ulong stream, ulong index)
    {
        ulong x = stream + (Golden * (index + 1));
        x = (x ^ (x >> 30)) * 0xBF58_476D_1CE4_E5B9;
        x = (x ^ (x >> 27)) * 0x94D0_49BB_1331_11EB;
        return x ^ (x >> 31);
    }

    /// <summary>The highest 53 bits as a number in [0, 1).</summary>
    public static double ToUnit(ulong bits) => (long)(bits >> 11) * (1.0 / (1L << 53));

    /// <summary>One coordinate, in [0, 1), of the points with these indices.</summary>
    public abstract void Fill(int dimension, ReadOnlySpan<double> indices, Span<double> result);

    protected static ulong Stream(long seed, int dimension) => Draw(Draw(0, (ulong)seed), (ulong)dimension);
}

/// <summary>Independent uniform points.</summary>
internal sealed class RandomSampler(long seed) : Sampler
{
    public override void Fill(int dimension, ReadOnlySpan<double> indices, Span<double> result)
    {
        ulong stream = Stream(seed, dimension);
        for (int i = 0; i < indices.Length; i++)
        {
            result[i] = ToUnit(Draw(stream, (ulong)(long)indices[i]));
        }
    }
}
