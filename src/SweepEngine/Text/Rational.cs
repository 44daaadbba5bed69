using System.Globalization;
using System.Numerics;

namespace SweepEngine.Text;

/// <summary>An exact fraction. Quantities and axis points are worked out in these, and rounded once.</summary>
internal readonly record struct Rational
{
    // Beyond this power of ten every double is zero or infinite, and larger exponents would only cost time.
    private const int LargestExponent = 1000;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        Denominator = denominator / common;
    }

    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public static implicit operator Rational(long value) => new(value, 1);

    public static Rational operator +(Rational a, Rational b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + (b * -1);

    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Rational Power(int radix, int exponent)
    {
        BigInteger size = BigInteger.Pow(radix, Math.Abs(exponent));
        return exponent < 0 ? new(1, size) : new(size, 1);
    }

    /// <summary>Reads a plain decimal such as <c>-2.5e5</c>.</summary>
    public static Rational Parse(ReadOnlySpan<char> text)
    {
        int e = text.IndexOfAny('e', 'E');
        double written = e < 0 ? 0 : double.Parse(text[(e + 1)..], CultureInfo.InvariantCulture);
        int exponent = (int)Math.Clamp(written, -LargestExponent, LargestExponent);
        ReadOnlySpan<char> digits = e < 0 ? text : text[..e];
        int point = digits.IndexOf('.');
        if (point >= 0)
        {
            exponent -= digits.Length - point - 1;
            digits = string.Concat(digits[..point], digits[(point + 1)..]);
        }

        var whole = BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        BigInteger scale = BigInteger.Pow(10, Math.Abs(exponent));
        return exponent < 0 ? new(whole, scale) : new(whole * scale, 1);
    }

    /// <summary>The double nearest a quotient whose denominator is positive; ties go to the even one.</summary>
    public static double Nearest(BigInteger numerator, BigInteger denominator)
    {
        BigInteger size = BigInteger.Abs(numerator);
        long sizeBits = size.GetBitLength();
        long denominatorBits = denominator.GetBitLength();
        if (size.IsZero || (sizeBits <= 53 && denominatorBits <= 53))
        {
            return (double)(long)numerator / (size.IsZero ? 1 : (long)denominator);
        }

        // A quotient of 56 or 57 bits, rounded by hand to the 53 of a double, or fewer if it is subnormal.
        int shift = (int)(56 - sizeBits + denominatorBits);
        (BigInteger wide, BigInteger rest) = shift >= 0
            ? BigInteger.DivRem(size << shift, denominator)
            : BigInteger.DivRem(size, denominator << -shift);
        long quotient = (long)wide;
        int dropped = Math.Max((int)wide.GetBitLength() - 53, shift - 1074);
        if (dropped > 60)
        {
            return 0;
        }

        long kept = quotient >> dropped;
        long tail = quotient - (kept << dropped);
        long half = 1L << (dropped - 1);
        bool up = tail > half || (tail == half && (!rest.IsZero || (kept & 1) == 1));
        return numerator.Sign * Math.ScaleB(kept + (up ? 1 : 0), dropped - shift);
    }

    public double ToDouble() => Nearest(Numerator, Denominator);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");
}
