using System.Numerics;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>The values along an axis, each the double nearest its exact value, worked out when first needed.</summary>
internal sealed class Points
{
    private readonly Lazy<double[]> _values;

    private Points(int count, Spacing? spacing, Func<double[]> make)
    {
        Count = count;
        Spacing = spacing;
        _values = new Lazy<double[]>(make);
    }

    public int Count { get; }

    /// <summary>How evenly spaced points were stated; null for listed ones.</summary>
    public Spacing? Spacing { get; }

    public double[] Values => _values.Value;

    /// <summary>Values that bound all the others: the ends of evenly spaced points, or a whole list.</summary>
    public double[] Extremes => Spacing is null ? Values : [Spacing.First.ToDouble(), Spacing.Last.ToDouble()];

    public static Points Listed(double[] values) => new(values.Length, null, () => values);

    public static Points Linear(Rational from, Rational step, int count)
    {
        var spacing = new Spacing(from, from + (step * (count - 1)), $"{from}+{step}*{count}");
        return new Points(count, spacing, () => LinearValues(from, step, count));
    }

    /// <summary>Two or more points in equal ratios between positive ends: 1…1000 in four has exactly 10.</summary>
    public static Points Logarithmic(Rational from, Rational to, int count) =>
        new(count, new Spacing(from, to, $"{from}..{to}^{count}"), () => GeometricValues(from, to, count));

    private static double[] LinearValues(Rational from, Rational step, int count)
    {
        BigInteger shared = BigInteger.GreatestCommonDivisor(from.Denominator, step.Denominator);
        BigInteger denominator = from.Denominator / shared * step.Denominator;
        BigInteger first = from.Numerator * (denominator / from.Denominator);
        BigInteger stride = step.Numerator * (denominator / step.Denominator);

        // While the whole numbers fit a double, one division rounds correctly.
        BigInteger largest = BigInteger.Max(BigInteger.Abs(first) + (BigInteger.Abs(stride) * count), denominator);
        bool fits = largest.GetBitLength() <= 53;
        double start = (double)first;
        double increment = (double)stride;
        double divisor = (double)denominator;
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = fits
                ? (start + (increment * i)) / divisor
                : Rational.Nearest(first + (stride * i), denominator);
        }

        return values;
    }

    private static double[] GeometricValues(Rational from, Rational to, int count)
    {
        WideFloat ratio = WideFloat.From(to / from).Root(count - 1);
        var point = WideFloat.From(from);
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = point.ToDouble();
            point *= ratio;
        }

        values[0] = from.ToDouble();
        values[^1] = to.ToDouble();
        return values;
    }
}

/// <summary>The exact terms of evenly spaced points.</summary>
/// <param name="First">The first point.</param>
/// <param name="Last">The last point.</param>
/// <param name="Terms">All that decides the points, as a fingerprint has it.</param>
internal sealed record Spacing(Rational First, Rational Last, string Terms);
