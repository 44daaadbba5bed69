using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning.Sampling;

/// <summary>
/// The inverse of the standard normal distribution, to about 1e-16. The three rational fits are Wichura's (Algorithm
/// AS 241, Applied Statistics 37, 1988). It uses only the lanes' own functions, so draws are the same on every machine.
/// </summary>
internal static class NormalQuantile
{
    /// <summary>The least probability that it takes.</summary>
    public const double Smallest = 1e-300;

    // Each fit is a numerator and a denominator, from the constant term up.
    private static ReadOnlySpan<double> CentreAbove =>
    [
        3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
        45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727,
    ];

    private static ReadOnlySpan<double> CentreBelow =>
    [
        1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077,
        21213.794301586595867, 39307.895800092710610, 28729.085735721942674, 5226.4952788528545610,
    ];

    private static ReadOnlySpan<double> TailAbove =>
    [
        1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550, 3.64784832476320460504,
        1.27045825245236838258, 0.241780725177450611770, 2.27238449892691845833e-2, 7.74545014278341407640e-4,
    ];

    private static ReadOnlySpan<double> TailBelow =>
    [
        1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
        0.148103976427480074590, 1.51986665636164571966e-2, 5.47593808499534494600e-4, 1.05075007164441684324e-9,
    ];

    private static ReadOnlySpan<double> FarTailAbove =>
    [
        6.65790464350110377720, 5.46378491116411436990, 1.78482653991729133580, 0.296560571828504891230,
        2.65321895265761230930e-2, 1.24266094738807843860e-3, 2.71155556874348757815e-5, 2.01033439929228813265e-7,
    ];

    private static ReadOnlySpan<double> FarTailBelow =>
    [
        1, 0.599832206555887937690, 0.136929880922735805310, 1.48753612908506148525e-2,
        7.86869131145613259100e-4, 1.84631831751005468180e-5, 1.42151175831644588870e-7, 2.04426310338993978564e-15,
    ];

    /// <summary>The z below which lies the probability p, for p from <see cref="Smallest"/> to just under 1.</summary>
    [MethodImpl(Jit.Kernel)]
    public static T Of<T>(T p)
        where T : unmanaged, ILanes<T>
    {
        T q = p - 0.5;
        T centre = q * Ratio(0.180625 - (q * q), CentreAbove, CentreBelow);
        T inTail = T.Abs(q) > 0.425;
        if (!T.Any(inTail))
        {
            return centre;
        }

        T r = T.Sqrt(-LaneMath.LogNormal(T.Min(p, 1 - p)));
        T tail = Ratio(r - 1.6, TailAbove, TailBelow);
        if (T.Any(r > 5))
        {
            tail = T.Select(r > 5, Ratio(r - 5, FarTailAbove, FarTailBelow), tail);
        }

        return T.Select(inTail, T.Select(q < 0, -tail, tail), centre);
    }

    /// <summary>The probability below z. It is found by halving, among the doubles in their order.</summary>
    public static double ProbabilityBelow(double z)
    {
        long low = BitConverter.DoubleToInt64Bits(Smallest);
        long high = BitConverter.DoubleToInt64Bits(1);
        while (high - low > 1)
        {
            long middle = low + ((high - low) / 2);
            if (NativeLanes.Any(Of(NativeLanes.FromBits(middle)) <= z))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return BitConverter.Int64BitsToDouble(low);
    }

    [MethodImpl(Jit.Inline)]
    private static T Ratio<T>(T x, ReadOnlySpan<double> above, ReadOnlySpan<double> below)
        where T : unmanaged, ILanes<T> => Polynomial(x, above) / Polynomial(x, below);

    [MethodImpl(Jit.Inline)]
    private static T Polynomial<T>(T x, ReadOnlySpan<double> coefficients)
        where T : unmanaged, ILanes<T>
    {
        T sum = coefficients[^1];
        for (int k = coefficients.Length - 2; k >= 0; k--)
        {
            sum = T.Fma(sum, x, coefficients[k]);
        }

        return sum;
    }
}
