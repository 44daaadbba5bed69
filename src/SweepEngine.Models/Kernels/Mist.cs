using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Kernels.MistRanges;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// Water mist in a hot tube before its droplets evaporate. <see cref="MistFlow{T}"/> has the equations.
/// </summary>
internal readonly struct Mist : IKernel<Mist>
{
    private static readonly Declarer Declare =
        new("mist", "Heat transfer to air with water mist in a hot tube, before the droplets evaporate")
        {
            Use = "heat transfer to slow, turbulent air with mist in a tube",
            Evidence = "nothing yet: the paper's theory",
        };

    private static readonly InputRef Re =
        Declare.Input("re", "", "Reynolds number of the tube", AtLeast(1), range: AtLeast(TurbulentRe));
    private static readonly InputRef Moisture =
        Declare.Input("moisture", "", "kg of water per kg of air", NotNegative);
    private static readonly InputRef Droplet =
        Declare.Input("droplet_diameter", "m", "dk", Positive, range: MistRanges.Droplet);
    private static readonly InputRef Tube =
        Declare.Input("tube_diameter", "m", "d", Positive);
    private static readonly InputRef Pressure =
        Declare.Input("pressure", "Pa", "absolute pressure", Positive);
    private static readonly InputRef Temperature =
        Declare.Input("temperature", "K", "temperature of the air", Positive, range: Air.Range, byDefault: 300);
    private static readonly InputRef LiquidDensity =
        Declare.Input("liquid_density", "kg/m³", "ρl, density of the water", Positive, byDefault: 997);

    private static readonly OutputRef Sink = Declare.Output(
        "sink", "1/m", "b, the droplets' strength as a heat sink",
        reads: [Moisture, Droplet, Pressure, Temperature, LiquidDensity]);
    private static readonly OutputRef FluxRatio =
        Declare.Output("flux_ratio", "", "ε, heat to the droplets over heat to the air");
    private static readonly OutputRef Beta =
        Declare.Output("beta", "", "β, the coefficient over that of dry air");
    private static readonly OutputRef BetaMax =
        Declare.Output("beta_max", "", "the limit of β for unbounded moisture", reads: [Re]);
    private static readonly OutputRef Nusselt =
        Declare.Output("nu", "", "Nusselt number");
    private static readonly OutputRef Htc =
        Declare.Output("htc", "W/(m²·K)", "α, the heat-transfer coefficient");

    private static readonly LimitRef LargeDroplets = DropletLimit(Declare);
    private static readonly LimitRef MuchLiquid = LiquidLimit(Declare);
    private static readonly LimitRef FastFlow = Declare.Limit("Mach number", Between(0, HighestMach));

    public static Model Create() => KernelModel.Of(Declare.Build() with { Revision = 2 }, _ => default(Mist));

    [MethodImpl(Jit.Kernel)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T re = cases[Re];
        T droplet = cases[Droplet];
        T tube = cases[Tube];
        T pressure = cases[Pressure];
        T temperature = cases[Temperature];

        // c/ρl, where c = moisture·p/(R·T) is the water in a unit of volume.
        T liquidShare = cases[Moisture] * pressure / (Air.R * temperature * cases[LiquidDensity]);

        // These come before the correlation, so that they fill the wait for its first division and root.
        var air = new Air<T>(temperature);
        T conductivity = air.Conductivity;
        cases.Outside(DropletIsTooLarge(droplet, tube), LargeDroplets);
        cases.Outside(IsTooFast(re * air.Viscosity, pressure * tube, temperature), FastFlow);
        cases.Outside(liquidShare > MostLiquidShare, MuchLiquid);

        var flow = new MistFlow<T>(re, liquidShare, droplet, tube);
        cases[Sink] = flow.Sink;
        cases[FluxRatio] = flow.FluxRatio;
        cases[Beta] = flow.Beta;
        cases[BetaMax] = flow.BetaMax;
        cases[Nusselt] = flow.Nusselt;
        cases[Htc] = flow.Nusselt * conductivity / tube;
    }

    /// <summary>
    /// w = Re·μ·R·T/(p·d) against the highest share of √(γ·R·T). Both are squared, which needs no division.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T IsTooFast<T>(T reMu, T pd, T temperature)
        where T : unmanaged, ILanes<T> =>
        reMu * reMu * temperature > HighestMach * HighestMach * Gamma / Air.R * pd * pd;
}
