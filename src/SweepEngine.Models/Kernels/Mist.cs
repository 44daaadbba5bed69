using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>Water mist in a hot tube before its droplets evaporate, after Gubarev and Arzamastsev.</summary>
internal readonly struct Mist : IKernel<Mist>
{
    /// <summary>The least Reynolds number that is taken as turbulent.</summary>
    public const double TurbulentRe = 1e4;

    public const double HighestMach = 0.5;
    public const double MostLiquidShare = 0.01;

    private const double LargestDropletShare = 0.1;

    public static Interval DropletRange => Between(20e-6, 100e-6);

    public static Limit DropletLimit => new("droplet over tube diameter", Between(0, LargestDropletShare));

    public static Limit LiquidLimit => new("water's share of the volume", Between(0, MostLiquidShare));

    /// <summary>dk &gt; d/10, by more than the rounding of a diameter typed as exactly a tenth.</summary>
    [MethodImpl(Jit.Inline)]
    public static T DropletIsTooLarge<T>(T droplet, T tube)
        where T : unmanaged, ILanes<T> => droplet > tube * (LargestDropletShare * (1 + 1e-15));

    public static Model Create() => new KernelModel<Mist>(
        new Declaration(
            "mist",
            "Heat transfer to air with water mist in a hot tube, before the droplets evaporate",
            [
                new("re", "", "Reynolds number of the tube") { Valid = AtLeast(1), Range = AtLeast(TurbulentRe) },
                new("moisture", "", "kg of water per kg of air") { Valid = NotNegative },
                new("droplet_diameter", "m", "dk") { Valid = Positive, Range = DropletRange },
                new("tube_diameter", "m", "d") { Valid = Positive },
                new("pressure", "Pa", "absolute pressure") { Valid = Positive },
                new("temperature", "K", "temperature of the air") { Default = 300, Valid = Positive, Range = Air.Range },
                new("liquid_density", "kg/m³", "ρl, density of the water") { Default = 997, Valid = Positive },
            ],
            [
                new("sink", "1/m", "b, the droplets' strength as a heat sink"),
                new("flux_ratio", "", "ε, heat to the droplets over heat to the air"),
                new("beta", "", "β, the coefficient over that of dry air"),
                new("beta_max", "", "the limit of β for unbounded moisture"),
                new("nu", "", "Nusselt number"),
                new("htc", "W/(m²·K)", "α, the heat-transfer coefficient"),
            ])
        {
            Limits = [DropletLimit, LiquidLimit, new("Mach number", Between(0, HighestMach))],
            Revision = 2,
        },
        _ => default);

    [MethodImpl(Jit.Kernel)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T re = cases.Input(0), moisture = cases.Input(1), droplet = cases.Input(2), tube = cases.Input(3);
        T pressure = cases.Input(4), temperature = cases.Input(5), liquidDensity = cases.Input(6);
        T liquidShare = moisture * pressure / (Air.R * temperature * liquidDensity);
        var flow = new MistFlow<T>(re, liquidShare, droplet, tube);
        var air = new Air<T>(temperature);

        // w = Re·μ·R·T/(p·d) against a share of √(1.4·R·T), both squared.
        T flux = re * air.Viscosity;
        T drive = pressure * tube;
        cases.Outside(DropletIsTooLarge(droplet, tube), 0);
        cases.Outside(liquidShare > MostLiquidShare, 1);
        cases.Outside(flux * flux * temperature > HighestMach * HighestMach * 1.4 / Air.R * drive * drive, 2);
        cases.Output(0, flow.Sink);
        cases.Output(1, flow.FluxRatio);
        cases.Output(2, flow.Beta);
        cases.Output(3, flow.BetaMax);
        cases.Output(4, flow.Nusselt);
        cases.Output(5, flow.Nusselt * air.Conductivity / tube);
    }
}

/// <summary>The mist correlation at one section of a tube. Numbers in brackets are the paper's equations.</summary>
internal readonly struct MistFlow<T>
    where T : unmanaged, ILanes<T>
{
    /// <param name="re">The tube's Reynolds number.</param>
    /// <param name="liquidShare">c/ρl, the share of the volume that is water.</param>
    /// <param name="droplet">dk.</param>
    /// <param name="tube">d.</param>
    [MethodImpl(Jit.Kernel)]
    public MistFlow(T re, T liquidShare, T droplet, T tube)
    {
        Sink = T.Sqrt(12 * liquidShare) / droplet;
        T bessel = Bessel.Ratio(Sink * tube * 0.5);
        T re01 = ExpModerate(0.1 * LogNormal(re));
        T re02 = re01 * re01, re04 = re02 * re02;
        FluxRatio = 43.47 * Sink * tube * bessel * (re02 - (0.76 * re01)) / re;
        Beta = (1 + FluxRatio) * re01 / (re01 + (0.76 * FluxRatio));    // (4)
        BetaMax = re01 * (1 / 0.76);
        Nusselt = 0.023 * re04 * re04 * Beta;                           // (3)
    }

    public T Sink { get; }

    public T FluxRatio { get; }

    public T Beta { get; }

    public T BetaMax { get; }

    public T Nusselt { get; }
}
