using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace SweepEngine.Text;

/// <summary>
/// Turns decimal numbers in one unit into the nearest doubles in another. It works in pairs of doubles, which hold
/// some 104 bits, and turns to exact fractions only where that leaves the rounding in doubt. Threads may share it.
/// </summary>
internal sealed class Conversion
{
    // Within these powers of ten no term comes near underflow or overflow.
    private const int LargestExponent = 128;

    // Some tens of times the error of the pairs, as a share of the terms' sizes.
    private const double RelativeError = 1e-29;

    private readonly Rational _factor;
    private readonly Rational _offset;
    private readonly Pair _offsetPair;

    // The factor times each power of ten, worked out when first needed.
    private readonly Pair?[] _scales = new Pair?[(2 * LargestExponent) + 1];

    private Conversion(Rational factor, Rational offset)
    {
        _factor = factor;
        _offset = offset;
        _offsetPair = Pair.Of(offset);
    }

    public static Conversion None { get; } = new(1, 0);

    public static Conversion Between(Unit from, Unit to) =>
        from.SameAs(to) ? None : new Conversion(from.Factor / to.Factor, from.Convert(0, to));

    /// <summary>Converts a number in invariant form, such as <c>-2.5e5</c>. A zero loses its sign.</summary>
    public double Apply(ReadOnlySpan<char> invariant)
    {
        Span<byte> bytes = stackalloc byte[invariant.Length];
        Ascii.FromUtf16(invariant, bytes, out _);
        if (PlainNumber.TryRead(bytes, out PlainNumber number))
        {
            return Apply(number);
        }

        return this == None
            ? double.Parse(invariant, CultureInfo.InvariantCulture) + 0.0
            : ApplyExactly(Rational.Parse(invariant));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(in PlainNumber number)
    {
        if (number.Exponent is < -LargestExponent or > LargestExponent)
        {
            return ApplyExactly(number);
        }

        Pair scale = _scales[number.Exponent + LargestExponent] ??= ScaleFor(number.Exponent);

        // Each half of the digits is exact in a double.
        double sign = number.Negative ? -1 : 1;
        double upperHalf = sign * (long)(number.Digits >> 32) * (1L << 32);
        double lowerHalf = sign * (long)(number.Digits & uint.MaxValue);
        double digits = upperHalf + lowerHalf;
        double digitsLost = LostInSum(upperHalf, lowerHalf, digits);

        double product = digits * scale.High;
        double productLost = Math.FusedMultiplyAdd(digits, scale.High, -product);
        double sum = product + _offsetPair.High;
        double rest = productLost + (digits * scale.Low) + (digitsLost * scale.High)
            + LostInSum(product, _offsetPair.High, sum) + _offsetPair.Low;

        double error = RelativeError * (Math.Abs(product) + Math.Abs(_offsetPair.High));
        double lowest = sum + (rest - error);
        double highest = sum + (rest + error);
        return lowest == highest ? highest + 0.0 : ApplyExactly(number);
    }

    /// <summary>What rounding took from a + b, by Knuth's two-sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LostInSum(double a, double b, double sum)
    {
        double partOfB = sum - a;
        return a - (sum - partOfB) + (b - partOfB);
    }

    private Pair ScaleFor(int exponent) => Pair.Of(_factor * Rational.Power(10, exponent));

    private double ApplyExactly(in PlainNumber number)
    {
        var digits = new Rational(number.Digits, number.Negative ? -1 : 1);
        return ApplyExactly(digits * Rational.Power(10, number.Exponent));
    }

    private double ApplyExactly(Rational value) => ((value * _factor) + _offset).ToDouble() + 0.0;

    /// <summary>A fraction as the nearest double, and what that leaves over.</summary>
    private sealed record Pair(double High, double Low)
    {
        public static Pair Of(Rational value)
        {
            double high = value.ToDouble();
            int lastBit = high == 0 ? 0 : Math.ILogB(high) - 52;
            var mantissa = new BigInteger(Math.ScaleB(high, -lastBit));
            Rational exactHigh = new Rational(mantissa, 1) * Rational.Power(2, lastBit);
            return new Pair(high, (value - exactHigh).ToDouble());
        }
    }
}
