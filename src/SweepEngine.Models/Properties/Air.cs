using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Properties;

/// <summary>
/// Air at a temperature, held at the ends of <see cref="Air.Range"/>. Fits to Lemmon's model at 0.1 MPa, within 0.14 %.
/// </summary>
internal readonly struct Air<T>
    where T : unmanaged, ILanes<T>
{
    private readonly T _x;

    [MethodImpl(Jit.Inline)]
    public Air(T temperature) => _x = T.Min(T.Max(temperature, Air.Coldest), Air.Hottest) * 1e-3;

    /// <summary>μ, Pa·s.</summary>
    public T Viscosity
    {
        [MethodImpl(Jit.Inline)]
        get => Polynomial<T>(
            _x, 8.2499782e-07, 7.2765238e-05, -5.561762e-05, 3.634485e-05, -1.2945676e-05, 1.8937877e-06);
    }

    /// <summary>λ, W/(m·K).</summary>
    public T Conductivity
    {
        [MethodImpl(Jit.Inline)]
        get => Polynomial<T>(
            _x, 0.00016289732, 0.10400266, -0.067379794, 0.044420752, -0.015876381, 0.0023297851);
    }

    /// <summary>cp, J/(kg·K).</summary>
    public T HeatCapacity
    {
        [MethodImpl(Jit.Inline)]
        get => Polynomial<T>(
            _x, 1081.1645, -623.61558, 1613.7606, -1389.1705, 538.18097, -79.286068);
    }
}

/// <summary>The constants of air.</summary>
internal static class Air
{
    /// <summary>The gas constant, J/(kg·K).</summary>
    public const double R = 287.05;

    public const double Coldest = 250;
    public const double Hottest = 2000;

    /// <summary>The temperatures for which the properties are fitted.</summary>
    public static Interval Range => Interval.Between(Coldest, Hottest);
}
