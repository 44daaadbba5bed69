using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Kernels.MistRanges;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// The march of a mist to dry-out, after the paper that <see cref="MistFlow{T}"/> cites. The water evaporates in equal
/// shares, and each step is taken at its middle.
/// </summary>
internal readonly struct Evaporation : IKernel<Evaporation>
{
    private static readonly Declarer Declare =
        new("evaporation", "The length of hot tube in which a water mist dries out")
        {
            Use = "the length of tube in which that mist dries out",
            Evidence = "nothing yet: the paper's theory",
        };

    private static readonly InputRef GasFlow =
        Declare.Input("gas_flow", "kg/s", "G, the flow of air alone", Positive);
    private static readonly InputRef Moisture =
        Declare.Input("moisture", "", "kg of water per kg of air", Positive);
    private static readonly InputRef FirstDroplet =
        Declare.Input("droplet_diameter", "m", "dk0, at the inlet", Positive, range: Droplet);
    private static readonly InputRef Tube =
        Declare.Input("tube_diameter", "m", "d", Positive);
    private static readonly InputRef Pressure =
        Declare.Input("pressure", "Pa", "absolute pressure", Between(0.05e6, 5e6));
    private static readonly InputRef WallTemperature =
        Declare.Input("wall_temperature", "K", "Tw", Positive);

    private static readonly OutputRef Length =
        Declare.Output("length", "m", "distance to dry-out");
    private static readonly OutputRef Heat =
        Declare.Output("heat", "W", "heat taken up by then", reads: [GasFlow, Moisture, Pressure]);
    private static readonly OutputRef HtcMean =
        Declare.Output("htc_mean", "W/(m²·K)", "mean coefficient over that length");
    private static readonly OutputRef HtcMax = Declare.Output(
        "htc_max", "W/(m²·K)", "highest coefficient", reads: [GasFlow, Moisture, FirstDroplet, Tube, Pressure]);
    private static readonly OutputRef HtcGas =
        Declare.Output("htc_gas", "W/(m²·K)", "coefficient of the air alone", reads: [GasFlow, Tube, Pressure]);
    private static readonly OutputRef SaturationTemperature =
        Declare.Output("saturation_temperature", "K", "Ts at this pressure", reads: [Pressure]);

    private static readonly NodeColumnRef Node =
        Declare.NodeColumn("node", "", "j, the step, from 0", whole: true);
    private static readonly NodeColumnRef NodeEvaporated =
        Declare.NodeColumn("evaporated", "", "k, the share of the water that has evaporated");
    private static readonly NodeColumnRef NodeX = Declare.NodeColumn("x", "m", "distance to the step's middle");
    private static readonly NodeColumnRef NodeVelocity = Declare.NodeColumn("velocity", "m/s", "w");
    private static readonly NodeColumnRef NodeRe = Declare.NodeColumn("re", "", "Reynolds number");
    private static readonly NodeColumnRef NodeDroplet = Declare.NodeColumn("droplet_diameter", "m", "dk");
    private static readonly NodeColumnRef NodeBeta =
        Declare.NodeColumn("beta", "", "β, the coefficient over that of dry air");
    private static readonly NodeColumnRef NodeHtc =
        Declare.NodeColumn("htc", "W/(m²·K)", "α, the heat-transfer coefficient");

    private static readonly LimitRef SlowFlow = Declare.Limit("Re of the air alone", AtLeast(TurbulentRe));
    private static readonly LimitRef FastFlow = Declare.Limit("Mach number at the last step", Between(0, HighestMach));
    private static readonly LimitRef LargeDroplets = DropletLimit(Declare);
    private static readonly LimitRef MuchLiquid = LiquidLimit(Declare);

    private static readonly CauseRef ColdWall =
        Declare.Failure("cold_wall", "the wall is not above the saturation temperature");

    // (1 − k)^⅓ at each step: the droplets' diameter over their first.
    private readonly double[] _shrinkage;

    private Evaporation(int steps) =>
        _shrinkage = [.. Enumerable.Range(0, steps).Select(j => Math.Cbrt(1 - Evaporated(j, steps)))];

    public static Model Create() => KernelModel.Of(
        Declare.Build() with
        {
            Options = [Option.Steps("100")],
            Rules = "the Reynolds number of the air alone ≥ 1",
            NodePlot = new(
                "The mist's α along the tube",
                Remark: "",
                X: Declare.Axis(NodeX, "x [m]"),
                Ys: [Declare.Axis(NodeHtc, "α [W/(m²·K)]"), Declare.Axis(NodeEvaporated, "share evaporated")]),
            Revision = 2,
        },
        model => new Evaporation((int)model.Option(Option.StepsName).Number));

    [MethodImpl(Jit.Kernel)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        var inlet = new Inlet<T>(in cases);
        March(in cases, in inlet, out T length, out T htcMax, out T lastVelocity);
        T htcMean = inlet.HtcTimesLength / length;

        cases.Invalid(inlet.GasRe < 1);
        cases.Fail(cases[WallTemperature] <= inlet.Temperature, ColdWall);
        cases.Fail(~LaneMath.IsFinite(length + htcMean + htcMax + lastVelocity), CauseRef.Overflow);
        cases.Outside(inlet.GasRe < TurbulentRe, SlowFlow);
        cases.Outside(lastVelocity > HighestMach * T.Sqrt(Gamma * Air.R * inlet.Temperature), FastFlow);
        cases.Outside(DropletIsTooLarge(cases[FirstDroplet], cases[Tube]), LargeDroplets);
        cases.Outside(inlet.LiquidVolume > MostLiquidShare * inlet.AirVolume, MuchLiquid);
        cases.Nodes?.SetRows(cases.Lane, cases.Alive & _shrinkage.Length);

        var dryAir = new MistFlow<T>(inlet.GasRe, 0, cases[FirstDroplet], cases[Tube]);
        cases[Length] = length;
        cases[Heat] = inlet.HeatToDry;
        cases[HtcMean] = htcMean;
        cases[HtcMax] = htcMax;
        cases[HtcGas] = dryAir.Nusselt * inlet.HtcPerNusselt;
        cases[SaturationTemperature] = inlet.Temperature;
    }

    /// <summary>k, the share of the water that has evaporated at the middle of step j.</summary>
    private static double Evaporated(int j, int steps) => (j + 0.5) / steps;

    [MethodImpl(Jit.Kernel)]
    private void March<T>(in CaseVector<T> cases, in Inlet<T> inlet, out T length, out T htcMax, out T lastVelocity)
        where T : unmanaged, ILanes<T>
    {
        int steps = _shrinkage.Length;
        T firstDroplet = cases[FirstDroplet];
        T tube = cases[Tube];
        T rePerVolume = inlet.GasRe / inlet.AirVolume;
        T htcTimesStep = inlet.HtcTimesLength / steps;
        T volume = 0;
        length = 0;
        htcMax = 0;
        for (int j = 0; j < steps; j++)
        {
            // V = G/ρg + k·W/ρv, and c = (1 − k)·W/V.
            double k = Evaporated(j, steps);
            volume = inlet.AirVolume + (k * inlet.SteamVolume);
            T re = rePerVolume * volume;
            T droplet = firstDroplet * _shrinkage[j];
            var mist = new MistFlow<T>(re, (1 - k) * inlet.LiquidVolume / volume, droplet, tube);

            // Δx = (r·W/N)/(α·π·d·(Tw − Ts)).
            T htc = mist.Nusselt * inlet.HtcPerNusselt;
            T step = htcTimesStep / htc;
            if (cases.Nodes is { } nodes)
            {
                NodeRow<T> row = nodes.Row<T>(j, cases.Lane);
                row[Node] = j;
                row[NodeEvaporated] = k;
                row[NodeX] = length + (step * 0.5);
                row[NodeVelocity] = volume / inlet.Section;
                row[NodeRe] = re;
                row[NodeDroplet] = droplet;
                row[NodeBeta] = mist.Beta;
                row[NodeHtc] = htc;
            }

            length += step;
            htcMax = T.Max(htcMax, htc);
        }

        lastVelocity = volume / inlet.Section;
    }

    /// <summary>What is fixed along the tube. Air and water are at the saturation temperature.</summary>
    private readonly struct Inlet<T>
        where T : unmanaged, ILanes<T>
    {
        public readonly T Temperature;

        // Flows of volume: the air, and all the water as steam and as liquid.
        public readonly T AirVolume;
        public readonly T SteamVolume;
        public readonly T LiquidVolume;

        public readonly T Section;
        public readonly T GasRe;
        public readonly T HtcPerNusselt;

        /// <summary>r·W.</summary>
        public readonly T HeatToDry;

        /// <summary>r·W/(π·d·(Tw − Ts)).</summary>
        public readonly T HtcTimesLength;

        [MethodImpl(Jit.Kernel)]
        public Inlet(in CaseVector<T> cases)
        {
            T flow = cases[GasFlow];
            T tube = cases[Tube];
            T waterFlow = cases[Moisture] * flow;
            var water = new SaturatedWater<T>(cases[Pressure]);
            var air = new Air<T>(water.Temperature);

            Temperature = water.Temperature;
            AirVolume = flow * Air.R * Temperature / cases[Pressure];
            SteamVolume = waterFlow / water.VapourDensity;
            LiquidVolume = waterFlow / water.LiquidDensity;
            Section = Math.PI / 4 * tube * tube;
            GasRe = 4 * flow / (Math.PI * tube * air.Viscosity);
            HtcPerNusselt = air.Conductivity / tube;
            HeatToDry = water.LatentHeat * waterFlow;
            HtcTimesLength = HeatToDry / (Math.PI * tube * (cases[WallTemperature] - Temperature));
        }
    }
}
