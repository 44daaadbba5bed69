namespace SweepEngine.Models;

/// <summary>Quantities from a measured or simulated radial profile of a duct's flow.</summary>
public static class RadialProfile
{
    /// <summary>
    /// The swirl number (2/D)·∫ρ·u·ϑ·r² dr / ∫(ρ·u² + p)·r dr, by trapezoids: the film paper's equations (5) and (6).
    /// The ω0 that the <c>film</c> model takes is the result without <paramref name="pressure"/>.
    /// </summary>
    /// <param name="diameter">D, the duct's diameter, m.</param>
    /// <param name="radius">
    /// r at each point, m. It must not fall; a radius given twice makes a step in the profile.
    /// </param>
    /// <param name="density">ρ, kg/m³.</param>
    /// <param name="axialSpeed">u, m/s.</param>
    /// <param name="tangentialSpeed">ϑ, m/s.</param>
    /// <param name="pressure">p, Pa, or nothing for zero.</param>
    /// <exception cref="ArgumentException">
    /// The spans differ in length, the radii are out of order, or the profile carries no momentum.
    /// </exception>
    public static double Swirl(
        double diameter,
        ReadOnlySpan<double> radius,
        ReadOnlySpan<double> density,
        ReadOnlySpan<double> axialSpeed,
        ReadOnlySpan<double> tangentialSpeed,
        ReadOnlySpan<double> pressure = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(diameter);
        int count = radius.Length;
        if (count < 2 || density.Length != count || axialSpeed.Length != count
            || tangentialSpeed.Length != count || (!pressure.IsEmpty && pressure.Length != count))
        {
            throw new ArgumentException("A profile needs at least two points, and every quantity at each of them.");
        }

        double angular = 0;
        double axial = 0;
        for (int i = 0; i < count; i++)
        {
            double r = radius[i];
            double previous = radius[Math.Max(i - 1, 0)];
            if (!(r >= previous && r >= 0))
            {
                throw new ArgumentException(
                    $"The radius at point {i} is negative or below the one before.", nameof(radius));
            }

            double width = (radius[Math.Min(i + 1, count - 1)] - previous) / 2;
            double massFlux = density[i] * axialSpeed[i];
            angular += massFlux * tangentialSpeed[i] * r * r * width;
            axial += ((massFlux * axialSpeed[i]) + (pressure.IsEmpty ? 0 : pressure[i])) * r * width;
        }

        double swirl = 2 / diameter * angular / axial;
        return double.IsFinite(swirl)
            ? swirl
            : throw new ArgumentException("The profile has a value that is not finite, or no axial momentum.");
    }
}
