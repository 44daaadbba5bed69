using System.Numerics;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>
/// A positive number (High + Low)·2^Exponent, with 1 ≤ High &lt; 2. Its 31 digits let a long product be rounded once.
/// </summary>
internal readonly record struct WideFloat(double High, double Low, int Exponent)
{
    public static WideFloat operator *(WideFloat a, WideFloat b)
    {
        double high = a.High * b.High;
        double low = Math.FusedMultiplyAdd(a.High, b.High, -high) + (a.High * b.Low) + (a.Low * b.High);
        return Normal(high, low, a.Exponent + b.Exponent);
    }

    public static WideFloat From(Rational value)
    {
        int shift = (int)(105 - value.Numerator.GetBitLength() + value.Denominator.GetBitLength());
        BigInteger digits = shift >= 0
            ? (value.Numerator << shift) / value.Denominator
            : value.Numerator / (value.Denominator << -shift);
        BigInteger top = digits >> 53;
        return Normal(Math.ScaleB((long)top, 53), (long)(digits - (top << 53)), -shift);
    }

    public WideFloat Root(int degree)
    {
        double log2 = (Math.Log2(High) + Exponent) / degree;
        WideFloat root = Normal(double.Exp2(log2 - Math.Floor(log2)), 0, (int)Math.Floor(log2));

        // Newton's method: each round doubles the digits, less those that the degree costs.
        for (int round = 0; round < 3; round++)
        {
            WideFloat power = root.Power(degree);
            double scale = Math.ScaleB(1, Exponent - power.Exponent);
            double shortfall = ((High * scale) - power.High + ((Low * scale) - power.Low)) / power.High;
            root = Normal(root.High, root.Low + (root.High * shortfall / degree), root.Exponent);
        }

        return root;
    }

    public double ToDouble() => Math.ScaleB(High, Exponent);

    private static WideFloat Normal(double high, double low, int exponent)
    {
        double sum = high + low;
        int shift = Math.ILogB(sum);
        return new WideFloat(Math.ScaleB(sum, -shift), Math.ScaleB(low - (sum - high), -shift), exponent + shift);
    }

    private WideFloat Power(int degree)
    {
        var result = new WideFloat(1, 0, 0);
        for (WideFloat square = this; degree > 0; degree >>= 1, square *= square)
        {
            result = (degree & 1) == 1 ? result * square : result;
        }

        return result;
    }
}
