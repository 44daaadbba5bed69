using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;

namespace SweepEngine.Models.Deflector;

/// <summary>
/// The lines that both methods share. Throughout this folder, numbers in brackets are the paper's equations, and a
/// prime marks the node before.
/// </summary>
/// <remarks>
/// "Численный подход к расчету параметров охлаждающего потока в каналах оболочковых элементов турбомашин для заданных
/// условий на поверхности теплоотвода", with the English title "The numerical approach to the calculation of the
/// cooling flow parameters at the shell element channels of turbomachinery for specific conditions on the heat sink
/// surface". The copy used names no authors, journal or year.
/// </remarks>
internal static class GapEquations<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>(3): p·v·δ = K, with K = G·R·T/Δz.</summary>
    [MethodImpl(Jit.Inline)]
    public static T K(in Channel<T> c) => c.FlowPerHeight * Air.R * c.Temperature;

    /// <summary>(3) solved for the gap: 1/δ = p·v/K.</summary>
    [MethodImpl(Jit.Inline)]
    public static T InverseGap(in Channel<T> c) =>
        c.Pressure * (c.Velocity * c.Compressibility * c.TwoOverFlowPerHeight);

    /// <summary>(11): P = p′ + p′·v′²/(2RT′)·(1 − λf·Δs/(2δ′)).</summary>
    [MethodImpl(Jit.Inline)]
    public static T HeadAfterFriction(in Channel<T> c) =>
        T.Fma(c.Pressure * c.HeadRatio, 1 - (c.HalfFriction * c.Step * c.InverseGap), c.Pressure);

    /// <summary>
    /// The heat balance, which is an assumption: T = (T′ + N·Tb)/(1 + N), with N = α·Δs·Δz/(G·cp(T′)).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T TemperatureAfterStep(in Channel<T> c, T htcTimesStep)
    {
        T capacity = c.FlowPerHeight * c.HeatCapacity;
        return T.Fma(c.WallTemperature - c.Temperature, htcTimesStep / (capacity + htcTimesStep), c.Temperature);
    }

    /// <summary>1/(2RT).</summary>
    [MethodImpl(Jit.Inline)]
    public static T Compressibility(T inverseTemperature) => 0.5 / Air.R * inverseTemperature;

    /// <summary>2/γ, with γ = cp/(cp − R).</summary>
    [MethodImpl(Jit.Inline)]
    public static T TwoOverGamma(T inverseHeatCapacity) => T.Fma(inverseHeatCapacity, -2 * Air.R, 2);

    /// <summary>v²/(2RT).</summary>
    [MethodImpl(Jit.Inline)]
    public static T HeadRatio(in Channel<T> c, T v) => v * v * c.Compressibility;

    /// <summary>Re = 2G/(μ·Δz).</summary>
    [MethodImpl(Jit.Inline)]
    public static T Reynolds(in Channel<T> c) => 2 * c.FlowPerHeight / c.Viscosity;

    /// <summary>v²/(γRT).</summary>
    [MethodImpl(Jit.Inline)]
    public static T MachSquared(in Channel<T> c) => c.HeadRatio * c.TwoOverGamma;
}

/// <summary>The constants of Nu = 0.022·Re^0.8·Φ, which the entry region multiplies by 1.38·(s/(2δ))^−0.12.</summary>
internal static class HeatTransferLaw
{
    /// <summary>The factor in the entry region (8): 0.022·1.38.</summary>
    public const double EntryFactor = 0.03036;

    /// <summary>The factor in developed flow (9).</summary>
    public const double DevelopedFactor = 0.022;

    /// <summary>The entry region ends at this many hydraulic diameters, s/(2δ) (12).</summary>
    public const double EntryDiameters = 15;
}
