using System.Globalization;
using System.Numerics;

namespace SweepEngine.Planning.Sampling;

/// <summary>
/// The Sobol sequence in Gray-code order, scrambled by a random triangular matrix and a digital shift (Matoušek).
/// </summary>
internal sealed class SobolSampler : Sampler
{
    private const int Bits = 64;

    private readonly ulong[][] _directions;
    private readonly ulong[] _shifts;

    /// <param name="dimensions">At most twice <see cref="Limits.SampledRanges"/>.</param>
    /// <param name="seed">The scramble, or null for the plain sequence.</param>
    public SobolSampler(int dimensions, long? seed)
    {
        ulong[] halvings = [.. Enumerable.Range(1, Bits).Select(k => 1UL << (Bits - k))];
        _directions = [halvings, .. ReadTable().Take(dimensions - 1).Select(Directions)];
        _shifts = new ulong[dimensions];
        for (int dimension = 0; dimension < dimensions && seed is not null; dimension++)
        {
            ulong stream = Stream(seed.Value, dimension);
            _directions[dimension] = [.. _directions[dimension].Select(direction => Scramble(direction, stream))];
            _shifts[dimension] = Draw(stream, Bits);
        }
    }

    public override void Fill(int dimension, ReadOnlySpan<double> indices, Span<double> result)
    {
        // Neighbouring indices differ in one bit of their Gray codes, so a run of them costs one step each.
        ulong[] directions = _directions[dimension];
        ulong point = _shifts[dimension];
        ulong previous = 0;
        for (int i = 0; i < indices.Length; i++)
        {
            ulong index = (ulong)double.ConvertToIntegerNative<long>(indices[i]);
            ulong gray = index ^ (index >> 1);
            for (ulong changed = gray ^ previous; changed != 0; changed &= changed - 1)
            {
                point ^= directions[BitOperations.TrailingZeroCount(changed)];
            }

            previous = gray;
            result[i] = ToUnit(point);
        }
    }

    /// <summary>A line for each dimension after the first: its polynomial, then its first direction numbers.</summary>
    private static IEnumerable<string> ReadTable()
    {
        Stream resource = typeof(SobolSampler).Assembly.GetManifestResourceStream("sobol-directions.txt")!;
        using var table = new StreamReader(resource);
        return table.ReadToEnd().Split('\n').Where(line => !line.StartsWith('#'));
    }

    private static ulong[] Directions(string line)
    {
        ulong[] numbers = [.. line.Split(' ').Select(number => ulong.Parse(number, CultureInfo.InvariantCulture))];
        int degree = numbers.Length - 1;
        ulong[] v = new ulong[Bits];
        for (int k = 0; k < Bits; k++)
        {
            v[k] = k < degree ? numbers[k + 1] << (Bits - 1 - k) : v[k - degree] >> degree;
            for (int j = 1; j <= degree && k >= degree; j++)
            {
                v[k] ^= ((numbers[0] >> (degree - j)) & 1) * v[k - j];
            }
        }

        return v;
    }

    /// <summary>Lets each binary digit flip a random choice of the digits after it.</summary>
    private static ulong Scramble(ulong direction, ulong stream)
    {
        ulong scrambled = direction;
        for (; direction != 0; direction &= direction - 1)
        {
            int bit = BitOperations.TrailingZeroCount(direction);
            scrambled ^= Draw(stream, (ulong)bit) & ((1UL << bit) - 1);
        }

        return scrambled;
    }
}
