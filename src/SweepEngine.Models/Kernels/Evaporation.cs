using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>The march of a mist to dry-out, in equal shares of its water, each taken at its middle.</summary>
internal readonly struct Evaporation : IKernel<Evaporation>
{
    // (1 − k)^⅓ at each step: the droplets' diameter over their first.
    private readonly double[] _shrinkage;

    private Evaporation(int steps) => _shrinkage = [.. Enumerable.Range(0, steps).Select(j => Math.Cbrt(1 - ((j + 0.5) / steps)))];

    public static Model Create() => new KernelModel<Evaporation>(
        new Declaration(
            "evaporation",
            "The length of hot tube in which a water mist dries out",
            [
                new("gas_flow", "kg/s", "G, the flow of air alone") { Valid = Positive },
                new("moisture", "", "kg of water per kg of air") { Valid = Positive },
                new("droplet_diameter", "m", "dk0, at the inlet") { Valid = Positive, Range = Mist.DropletRange },
                new("tube_diameter", "m", "d") { Valid = Positive },
                new("pressure", "Pa", "absolute pressure") { Valid = Between(0.05e6, 5e6) },
                new("wall_temperature", "K", "Tw") { Valid = Positive },
            ],
            [
                new("length", "m", "distance to dry-out"),
                new("heat", "W", "heat taken up by then"),
                new("htc_mean", "W/(m²·K)", "mean coefficient over that length"),
                new("htc_max", "W/(m²·K)", "highest coefficient"),
                new("htc_gas", "W/(m²·K)", "coefficient of the air alone"),
                new("saturation_temperature", "K", "Ts at this pressure"),
            ])
        {
            Options = [Option.Steps("100")],
            Rules = "the Reynolds number of the air alone ≥ 1",
            Limits =
            [
                new("Re of the air alone", AtLeast(Mist.TurbulentRe)),
                new("Mach number at the last step", Between(0, Mist.HighestMach)),
                Mist.DropletLimit,
                Mist.LiquidLimit,
            ],
            Failures = [new("cold_wall", Status.NoSolution, "the wall is not above the saturation temperature")],
            Revision = 2,
            Nodes =
            [
                new("node", "", "j, the step, from 0") { Whole = true },
                new("evaporated", "", "k, the share of the water that has evaporated"),
                new("x", "m", "distance to the step's middle"),
                new("velocity", "m/s", "w"),
                new("re", "", "Reynolds number"),
                new("droplet_diameter", "m", "dk"),
                new("beta", "", "β, the coefficient over that of dry air"),
                new("htc", "W/(m²·K)", "α, the heat-transfer coefficient"),
            ],
        },
        model => new Evaporation((int)model.Option("steps").Number));

    [MethodImpl(Jit.Kernel)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T flow = cases.Input(0), moisture = cases.Input(1), firstDroplet = cases.Input(2), tube = cases.Input(3);
        T pressure = cases.Input(4), wall = cases.Input(5);
        var water = new SaturatedWater<T>(pressure);
        var air = new Air<T>(water.Temperature);
        int steps = _shrinkage.Length;

        T waterFlow = moisture * flow;
        T airVolume = flow * Air.R * water.Temperature / pressure;
        T steamVolume = waterFlow / water.VapourDensity;
        T liquidVolume = waterFlow / water.LiquidDensity;
        T section = Math.PI / 4 * tube * tube;
        T gasRe = 4 * flow / (Math.PI * tube * air.Viscosity);
        T rePerVolume = gasRe / airVolume;
        T htcPerNusselt = air.Conductivity / tube;
        T heat = water.LatentHeat * waterFlow;
        T htcTimesLength = heat / (Math.PI * tube * (wall - water.Temperature));
        T htcTimesStep = htcTimesLength / steps;

        T length = 0, htcMax = 0, volume = 0;
        for (int j = 0; j < steps; j++)
        {
            double k = (j + 0.5) / steps;
            volume = airVolume + (k * steamVolume);
            T re = rePerVolume * volume;
            T droplet = firstDroplet * _shrinkage[j];
            var mist = new MistFlow<T>(re, (1 - k) * liquidVolume / volume, droplet, tube);
            T htc = mist.Nusselt * htcPerNusselt;
            T step = htcTimesStep / htc;
            if (cases.Nodes is { } nodes)
            {
                nodes.Write<T>(j, cases.Lane, [j, k, length + (step * 0.5), volume / section, re, droplet, mist.Beta, htc]);
            }

            length += step;
            htcMax = T.Max(htcMax, htc);
        }

        T htcMean = htcTimesLength / length, velocity = volume / section;
        cases.Fail(gasRe < 1, Status.InvalidInput);
        cases.Fail(wall <= water.Temperature, Status.NoSolution, 1);
        cases.Fail(~IsFinite(length + htcMean + htcMax + velocity), Status.NoSolution, 0);
        cases.Outside(gasRe < Mist.TurbulentRe, 0);
        cases.Outside(velocity > Mist.HighestMach * T.Sqrt(1.4 * Air.R * water.Temperature), 1);
        cases.Outside(Mist.DropletIsTooLarge(firstDroplet, tube), 2);
        cases.Outside(liquidVolume > Mist.MostLiquidShare * airVolume, 3);
        cases.Nodes?.SetRows(cases.Lane, cases.Alive & steps);
        cases.Output(0, length);
        cases.Output(1, heat);
        cases.Output(2, htcMean);
        cases.Output(3, htcMax);
        cases.Output(4, new MistFlow<T>(gasRe, 0, firstDroplet, tube).Nusselt * htcPerNusselt);
        cases.Output(5, water.Temperature);
    }
}
