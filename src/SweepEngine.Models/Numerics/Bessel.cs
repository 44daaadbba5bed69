using System.Runtime.CompilerServices;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Numerics;

internal static class Bessel
{
    private const double LargeArgument = 16;

    // The continued fraction is within 4e-15 at LargeArgument with this many terms, and closer below it.
    private const int Depth = 24;

    /// <summary>I₁(x)/I₀(x) for any x ≥ 0, within 1e-14. Neither function is formed: I₀ overflows past 713.</summary>
    [MethodImpl(Jit.Kernel)]
    public static T Ratio<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // A Chebyshev fit in 1/x, close to the asymptotic series 1 − 1/(2x) − 1/(8x²) − …
        T u = 1 / x;
        T high = Polynomial<T>(
            u,
            -0.4037377978869439, -1.157989508397329, -0.19527289992557467,
            -62.64614701817439, 451.416226058905, -2462.9237829308568);
        T ratio = Polynomial(
            u,
            0.9999999999999996, -0.49999999999817835, -0.12500000115389334,
            -0.12499971747778314, -0.19534760752556854, high);

        T small = x < LargeArgument;
        if (T.Any(small))
        {
            // Gauss's fraction x/(2 + x²/(4 + x²/(6 + …))), from its far end as one quotient. All terms are positive.
            T square = x * x;
            T numerator = 1;
            T term = 2 * Depth;
            T denominator = term;
            for (int k = 1; k < Depth; k++)
            {
                term -= 2;
                T next = T.Fma(term, denominator, square * numerator);
                numerator = denominator;
                denominator = next;
            }

            ratio = T.Select(small, x * numerator / denominator, ratio);
        }

        return ratio;
    }
}
