using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>The mist correlation at one section of a tube. Numbers in brackets are the paper's equations.</summary>
/// <remarks>
/// V. Ya. Gubarev and A. G. Arzamastsev (Lipetsk State Technical University), "Теплообмен при турбулентном течении
/// газожидкостного потока в высокотемпературном цилиндрическом канале", with the English title "Turbulent Heat Exchange
/// of Gas-Liquid Aerosoles in Cylindrical Hot Channels". The copy used names no journal or year.
/// </remarks>
internal readonly struct MistFlow<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T Sink;
    public readonly T FluxRatio;
    public readonly T Beta;
    public readonly T BetaMax;
    public readonly T Nusselt;

    /// <param name="re">The tube's Reynolds number.</param>
    /// <param name="liquidShare">c/ρl, the share of the volume that is water.</param>
    /// <param name="droplet">dk.</param>
    /// <param name="tube">d.</param>
    [MethodImpl(Jit.Kernel)]
    public MistFlow(T re, T liquidShare, T droplet, T tube)
    {
        Sink = SinkStrength(liquidShare, droplet);
        T bessel = Bessel.Ratio(Sink * tube * 0.5);
        T re01 = ExpModerate(0.1 * LogNormal(re));
        T re02 = re01 * re01;
        T re04 = re02 * re02;
        FluxRatio = DropletFlux(Sink, tube, bessel, re, re02, re01);
        Beta = Enhancement(FluxRatio, re01);
        BetaMax = MostEnhancement(re01);
        Nusselt = TwoPhaseNusselt(re04, Beta);
    }

    // Below, re01 is Re^0.1, re02 is Re^0.2 and re04 is Re^0.4.

    /// <summary>The b of (1): √(12c/ρl)/dk.</summary>
    [MethodImpl(Jit.Inline)]
    private static T SinkStrength(T liquidShare, T droplet) => T.Sqrt(12 * liquidShare) / droplet;

    /// <summary>ε = 43.47·b·d·M·(Re^0.2 − 0.76·Re^0.1)/Re, with M = I₁(bd/2)/I₀(bd/2).</summary>
    [MethodImpl(Jit.Inline)]
    private static T DropletFlux(T b, T d, T m, T re, T re02, T re01) =>
        43.47 * b * d * m * (re02 - (0.76 * re01)) / re;

    /// <summary>(3): Nu = 0.023·Re^0.8·β.</summary>
    [MethodImpl(Jit.Inline)]
    private static T TwoPhaseNusselt(T re04, T beta) => 0.023 * re04 * re04 * beta;

    /// <summary>(4): β = (1 + ε)/(1 + 0.76·Re^−0.1·ε), with both parts times Re^0.1.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Enhancement(T epsilon, T re01) => (1 + epsilon) * re01 / (re01 + (0.76 * epsilon));

    /// <summary>The limit of (4) for a large ε: Re^0.1/0.76.</summary>
    [MethodImpl(Jit.Inline)]
    private static T MostEnhancement(T re01) => re01 * (1 / 0.76);
}

/// <summary>Where the correlation is trusted: the paper's flow is turbulent, slow and dilute.</summary>
internal static class MistRanges
{
    public const double TurbulentRe = 1e4;
    public const double HighestMach = 0.5;
    public const double MostLiquidShare = 0.01;

    /// <summary>The ratio of specific heats in the Mach number.</summary>
    public const double Gamma = 1.4;

    private const double LargestDropletShare = 0.1;

    public static Interval Droplet => Between(20e-6, 100e-6);

    public static LimitRef DropletLimit(Declarer declare) =>
        declare.Limit("droplet over tube diameter", Between(0, LargestDropletShare));

    public static LimitRef LiquidLimit(Declarer declare) =>
        declare.Limit("water's share of the volume", Between(0, MostLiquidShare));

    /// <summary>dk &gt; d/10, by more than the rounding of a diameter typed as exactly a tenth.</summary>
    [MethodImpl(Jit.Inline)]
    public static T DropletIsTooLarge<T>(T droplet, T tube)
        where T : unmanaged, ILanes<T> => droplet > tube * (LargestDropletShare * (1 + 1e-15));
}
