using System.Numerics;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>The values along an axis, each the double nearest its exact value. A range's are worked out when first needed.</summary>
internal sealed class Points
{
    private readonly Lazy<double[]> _values;

    private Points(int count, double first, double last, string? recipe, Func<double[]> make)
    {
        (Count, First, Last, Recipe) = (count, first, last, recipe);
        _values = new Lazy<double[]>(make);
    }

    public int Count { get; }

    public double First { get; }

    public double Last { get; }

    /// <summary>The exact terms of a range, or null for listed values.</summary>
    public string? Recipe { get; }

    public double[] Values => _values.Value;

    /// <summary>Values that bound all the others: a range's ends, or a whole list.</summary>
    public double[] Extremes => Recipe is null ? Values : [First, Last];

    public static Points Listed(double[] values) => new(values.Length, values[0], values[^1], null, () => values);

    public static Points Linear(Rational from, Rational step, int count) =>
        new(count, from.ToDouble(), (from + (step * (count - 1))).ToDouble(), $"{from}+{step}*{count}", () =>
    {
        BigInteger denominator = from.Denominator / BigInteger.GreatestCommonDivisor(from.Denominator, step.Denominator) * step.Denominator;
        BigInteger first = from.Numerator * (denominator / from.Denominator), stride = step.Numerator * (denominator / step.Denominator);
        double[] values = new double[count];

        // While the whole numbers fit a double, one division rounds correctly.
        bool fits = BigInteger.Max(BigInteger.Abs(first) + (BigInteger.Abs(stride) * count), denominator).GetBitLength() <= 53;
        (double a, double b, double c) = ((double)first, (double)stride, (double)denominator);
        for (int i = 0; i < count; i++)
        {
            values[i] = fits ? (a + (b * i)) / c : Rational.Nearest(first + (stride * i), denominator);
        }

        return values;
    });

    /// <summary>A geometric series of two or more points between positive ends, so that 1…1000 in four has 10 and 100 exactly.</summary>
    public static Points Logarithmic(Rational from, Rational to, int count) => new(count, from.ToDouble(), to.ToDouble(), $"{from}..{to}^{count}", () =>
    {
        var ratio = WideFloat.From(to / from).Root(count - 1);
        var point = WideFloat.From(from);
        double[] values = new double[count];
        for (int i = 0; i < count; i++, point *= ratio)
        {
            values[i] = point.ToDouble();
        }

        (values[0], values[^1]) = (from.ToDouble(), to.ToDouble());
        return values;
    });
}
