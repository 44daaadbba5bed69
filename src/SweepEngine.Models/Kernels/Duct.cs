using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;

namespace SweepEngine.Models.Kernels;

/// <summary>Hardware and flows to the film's dimensionless inputs. Numbers in brackets are the paper's equations.</summary>
internal readonly struct Duct : IKernel<Duct>
{
    // 10 % about the one pair of streams that the paper ran.
    private const double LeastVelocityRatio = 0.27;
    private const double MostVelocityRatio = 0.33;

    public static Model Create() => new KernelModel<Duct>(
        new Declaration(
            "duct",
            "From a swirl-cooled duct's hardware and flows to the film's dimensionless inputs",
            [
                new("gas_flow", "kg/s", "G, the flow of hot gas") { Valid = Positive },
                new("coolant_fraction", "", "f = Gо/Gп, coolant flow over gas flow") { Valid = Positive, Range = Between(0.1, 0.4) },
                new("throat_diameter", "m", "d, the sonic throat") { Valid = Positive },
                new("diameter", "m", "D, the duct") { Valid = Positive },
                new("lip_thickness", "m", "s, the lip between gas and coolant") { Default = 0, Valid = NotNegative },
                new("vane_angle", "deg", "α, the vanes' angle to the axis") { Default = 0, Valid = UpTo(0, 90), Range = Between(0, 60) },
                new("gas_temperature", "K", "total temperature of the gas") { Default = 3000, Valid = Positive },
                new("gas_gamma", "", "ratio of the gas's specific heats") { Default = 1.19, Valid = Above(1) },
                new("gas_constant", "J/(kg·K)", "R of the gas") { Default = 342, Valid = Positive },
                new("gas_cp", "J/(kg·K)", "specific heat of the gas") { Default = 2175, Valid = Positive },
                new("coolant_temperature", "K", "total temperature of the coolant") { Default = 300, Valid = Positive },
                new("coolant_gamma", "", "ratio of the coolant's specific heats") { Default = 1.4, Valid = Above(1) },
                new("coolant_constant", "J/(kg·K)", "R of the coolant") { Default = 287.05, Valid = Positive },
                new("coolant_cp", "J/(kg·K)", "specific heat of the coolant") { Default = 1006, Valid = Positive },
                new("viscosity", "Pa·s", "μ of the mixed stream") { Default = 9e-5, Valid = Positive },
            ],
            [
                new("velocity_ratio", "", "m, the coolant's speed over the gas's"),
                new("q_ratio", "", "qп/qо, the ratio of the gas's velocity head to the coolant's"),
                new("re", "", "Reynolds number of the duct"),
                new("slot_width", "m", "b, the width of the ring slot"),
                new("lip_ratio", "", "s/b"),
                new("swirl", "", "ω0, the swirl number at the slot"),
                new("best_vane_angle", "deg", "the vane angle that gives the most swirl"),
                new("best_swirl", "", "ω0 at that angle"),
                new("mixed_temperature", "K", "temperature of the two streams, fully mixed"),
            ])
        {
            Rules = "diameter > throat_diameter + 2·lip_thickness",
            Limits = [new("velocity_ratio", Between(LeastVelocityRatio, MostVelocityRatio))],
            Revision = 2,
        },
        _ => default);

    [MethodImpl(Jit.Kernel)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        Trigonometry.SinCos(cases.Input(5) * Trigonometry.RadiansPerDegree, out T sin, out T cos);
        T flow = cases.Input(0), f = cases.Input(1), throat = cases.Input(2), diameter = cases.Input(3), lip = cases.Input(4);
        T gasTemperature = cases.Input(6), gasGamma = cases.Input(7), gasConstant = cases.Input(8), gasCp = cases.Input(9);
        T coolantTemperature = cases.Input(10), coolantGamma = cases.Input(11), coolantConstant = cases.Input(12), coolantCp = cases.Input(13);
        T viscosity = cases.Input(14);

        T inner = throat + (2 * lip);
        T slot = (diameter - inner) * 0.5;
        T ring = 2 * slot * (diameter + inner);

        // Both streams are sonic: a² = 2γRT/(γ + 1).
        T m = T.Sqrt(coolantGamma * coolantConstant * coolantTemperature * (gasGamma + 1) / (gasGamma * gasConstant * gasTemperature * (coolantGamma + 1)));
        T fm = f * m;

        // (7, 8) with q·d² = A/(f·m) is ω0 = reach·sin α·cos α/(1 + f·m·cos²α), which peaks at tan²α = 1 + f·m.
        T reach = 2 * fm * ((diameter * (diameter + inner)) + (inner * inner)) / (3 * diameter * (diameter + inner));
        T bestTangent = T.Sqrt(1 + fm);

        // Rounding leaves a closed slot a few last bits wide, as with 20 mm + 2·4.5 mm in a 29 mm duct.
        cases.Fail(slot <= diameter * 1e-15, Status.InvalidInput);
        cases.Outside((m < LeastVelocityRatio) | (m > MostVelocityRatio), 0);
        cases.Output(0, m);
        cases.Output(1, ring / (throat * throat * fm));                                                                 // (3)
        cases.Output(2, 4 * flow * (1 + f) / (Math.PI * diameter * viscosity));                                         // (4)
        cases.Output(3, slot);
        cases.Output(4, lip / slot);
        cases.Output(5, reach * sin * cos / (1 + (fm * cos * cos)));
        cases.Output(7, reach / (2 * bestTangent));
        cases.Output(8, ((gasCp * gasTemperature) + (f * coolantCp * coolantTemperature)) / (gasCp + (f * coolantCp))); // (2)
        cases.Output(6, Trigonometry.Atan(bestTangent) * Trigonometry.DegreesPerRadian);
    }
}
