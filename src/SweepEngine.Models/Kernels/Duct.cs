using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// Hardware and flows to the film's dimensionless inputs. Numbers in brackets are the equations of the paper that
/// <see cref="Film"/> cites.
/// </summary>
internal readonly struct Duct : IKernel<Duct>
{
    // 10 % to either side of the one pair of streams that the paper ran.
    private const double LeastVelocityRatio = 0.27;
    private const double MostVelocityRatio = 0.33;

    // Rounding leaves a closed slot a few last bits wide, as with 20 mm + 2·4.5 mm in a 29 mm duct.
    private const double ClosedSlotShare = 1e-15;

    private static readonly Declarer Declare =
        new("duct", "From a swirl-cooled duct's hardware and flows to the film's dimensionless inputs")
        {
            Use = "film's inputs from hardware, for sonic gas and coolant",
            Evidence = "nothing yet: balances of mass and momentum",
        };

    private static readonly InputRef GasFlow =
        Declare.Input("gas_flow", "kg/s", "G, the flow of hot gas", Positive);
    private static readonly InputRef Fraction = Declare.Input(
        "coolant_fraction", "", "f = Gо/Gп, coolant flow over gas flow", Positive, range: Between(0.1, 0.4));
    private static readonly InputRef Throat =
        Declare.Input("throat_diameter", "m", "d, the sonic throat", Positive);
    private static readonly InputRef Diameter =
        Declare.Input("diameter", "m", "D, the duct", Positive);
    private static readonly InputRef Lip =
        Declare.Input("lip_thickness", "m", "s, the lip between gas and coolant", NotNegative, byDefault: 0);
    private static readonly InputRef VaneAngle = Declare.Input(
        "vane_angle", "deg", "α, the vanes' angle to the axis", UpTo(0, 90), range: Between(0, 60), byDefault: 0);
    private static readonly InputRef GasTemperature =
        Declare.Input("gas_temperature", "K", "total temperature of the gas", Positive, byDefault: 3000);
    private static readonly InputRef GasGamma =
        Declare.Input("gas_gamma", "", "ratio of the gas's specific heats", Above(1), byDefault: 1.19);
    private static readonly InputRef GasConstant =
        Declare.Input("gas_constant", "J/(kg·K)", "R of the gas", Positive, byDefault: 342);
    private static readonly InputRef GasCp =
        Declare.Input("gas_cp", "J/(kg·K)", "specific heat of the gas", Positive, byDefault: 2175);
    private static readonly InputRef CoolantTemperature =
        Declare.Input("coolant_temperature", "K", "total temperature of the coolant", Positive, byDefault: 300);
    private static readonly InputRef CoolantGamma =
        Declare.Input("coolant_gamma", "", "ratio of the coolant's specific heats", Above(1), byDefault: 1.4);
    private static readonly InputRef CoolantConstant =
        Declare.Input("coolant_constant", "J/(kg·K)", "R of the coolant", Positive, byDefault: 287.05);
    private static readonly InputRef CoolantCp =
        Declare.Input("coolant_cp", "J/(kg·K)", "specific heat of the coolant", Positive, byDefault: 1006);
    private static readonly InputRef Viscosity =
        Declare.Input("viscosity", "Pa·s", "μ of the mixed stream", Positive, byDefault: 9e-5);

    private static readonly InputRef[] Hardware = [Throat, Diameter, Lip];
    private static readonly InputRef[] SoundSpeeds =
        [GasTemperature, GasGamma, GasConstant, CoolantTemperature, CoolantGamma, CoolantConstant];

    private static readonly OutputRef VelocityRatio =
        Declare.Output("velocity_ratio", "", "m, the coolant's speed over the gas's", reads: SoundSpeeds);
    private static readonly OutputRef Q = Declare.Output(
        "q_ratio", "", "qп/qо, the ratio of the gas's velocity head to the coolant's",
        reads: [Fraction, .. Hardware, .. SoundSpeeds]);
    private static readonly OutputRef Re =
        Declare.Output("re", "", "Reynolds number of the duct", reads: [GasFlow, Fraction, Diameter, Viscosity]);
    private static readonly OutputRef SlotWidth =
        Declare.Output("slot_width", "m", "b, the width of the ring slot", reads: Hardware);
    private static readonly OutputRef LipRatio =
        Declare.Output("lip_ratio", "", "s/b", reads: Hardware);
    private static readonly OutputRef Swirl = Declare.Output(
        "swirl", "", "ω0, the swirl number at the slot", reads: [Fraction, VaneAngle, .. Hardware, .. SoundSpeeds]);
    private static readonly OutputRef BestVaneAngle = Declare.Output(
        "best_vane_angle", "deg", "the vane angle that gives the most swirl", reads: [Fraction, .. SoundSpeeds]);
    private static readonly OutputRef BestSwirl =
        Declare.Output("best_swirl", "", "ω0 at that angle", reads: [Fraction, .. Hardware, .. SoundSpeeds]);
    private static readonly OutputRef MixedTemperature = Declare.Output(
        "mixed_temperature", "K", "temperature of the two streams, fully mixed",
        reads: [Fraction, GasTemperature, GasCp, CoolantTemperature, CoolantCp]);

    private static readonly LimitRef VelocityRatioLimit =
        Declare.Limit("velocity_ratio", Between(LeastVelocityRatio, MostVelocityRatio));

    public static Model Create() => KernelModel.Of(
        Declare.Build() with
        {
            Rules = "diameter > throat_diameter + 2·lip_thickness",
            Revision = 2,
            Offers =
            [
                new(Declare.NameOf(Swirl), "film", "swirl") { Cause = Declare.NameOf(VaneAngle) },
                new(Declare.NameOf(LipRatio), "film", "lip_ratio") { Cause = Declare.NameOf(Lip) },
                new(Declare.NameOf(CoolantTemperature), "wall", "coolant_temperature"),
                new(Declare.NameOf(GasTemperature), "wall", "gas_temperature"),
            ],
        },
        _ => default(Duct));

    /// <summary>The outputs that need no shape of the slot.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Prepare<T>(in CaseVector<T> cases, in Duct kernel)
        where T : unmanaged, ILanes<T>
    {
        T f = cases[Fraction];
        cases[Re] = Equations<T>.Reynolds(cases[GasFlow], f, cases[Diameter], cases[Viscosity]);
        cases[MixedTemperature] =
            Equations<T>.Mixed(f, cases[GasCp], cases[GasTemperature], cases[CoolantCp], cases[CoolantTemperature]);
    }

    [MethodImpl(Jit.Kernel)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        Trigonometry.SinCos(cases[VaneAngle] * Trigonometry.RadiansPerDegree, out T sin, out T cos);
        T throat = cases[Throat];
        T diameter = cases[Diameter];
        T lip = cases[Lip];
        T inner = throat + (2 * lip);
        T slot = (diameter - inner) * 0.5;
        T ring = 2 * slot * (diameter + inner);
        T m = SonicVelocityRatio(in cases);
        T fm = cases[Fraction] * m;
        T swirlScale = Equations<T>.SwirlScale(fm, diameter, inner);
        T bestTangent = Equations<T>.BestTangent(fm);

        cases.Invalid(slot <= diameter * ClosedSlotShare);
        cases.Outside((m < LeastVelocityRatio) | (m > MostVelocityRatio), VelocityRatioLimit);
        cases[VelocityRatio] = m;
        cases[Q] = Equations<T>.HeadRatio(ring, throat, fm);
        cases[SlotWidth] = slot;
        cases[LipRatio] = lip / slot;
        cases[Swirl] = Equations<T>.SwirlNumber(swirlScale, fm, sin, cos);
        cases[BestSwirl] = Equations<T>.MostSwirl(swirlScale, bestTangent);
        cases[BestVaneAngle] = Trigonometry.Atan(bestTangent) * Trigonometry.DegreesPerRadian;
    }

    /// <summary>Both streams are sonic, each at its own a = √(2γRT/(γ + 1)).</summary>
    [MethodImpl(Jit.Inline)]
    private static T SonicVelocityRatio<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T gasGamma = cases[GasGamma];
        T coolantGamma = cases[CoolantGamma];
        T coolant = coolantGamma * cases[CoolantConstant] * cases[CoolantTemperature];
        T gas = gasGamma * cases[GasConstant] * cases[GasTemperature];
        return T.Sqrt(coolant * (gasGamma + 1) / (gas * (coolantGamma + 1)));
    }

    /// <summary>The paper's lines. The slot's inner diameter is di = d + 2s, and its ring is A = D² − di².</summary>
    private static class Equations<T>
        where T : unmanaged, ILanes<T>
    {
        /// <summary>(2): Tm = (cpg·Tg + f·cpc·Tc)/(cpg + f·cpc).</summary>
        [MethodImpl(Jit.Inline)]
        public static T Mixed(T f, T gasCp, T gas, T coolantCp, T coolant) =>
            ((gasCp * gas) + (f * coolantCp * coolant)) / (gasCp + (f * coolantCp));

        /// <summary>(3): q = A/(d²·f·m).</summary>
        [MethodImpl(Jit.Inline)]
        public static T HeadRatio(T ring, T throat, T fm) => ring / (throat * throat * fm);

        /// <summary>(4): Re = 4G·(1 + f)/(π·D·μ).</summary>
        [MethodImpl(Jit.Inline)]
        public static T Reynolds(T flow, T f, T diameter, T viscosity) =>
            4 * flow * (1 + f) / (Math.PI * diameter * viscosity);

        /// <summary>
        /// (7, 8): ω0 = 2·(D³ − di³)·sin α·cos α/(3D·(q·d² + A·cos²α)). By (3), q·d² = A/(f·m), which leaves
        /// ω0 = scale·sin α·cos α/(1 + f·m·cos²α).
        /// </summary>
        [MethodImpl(Jit.Inline)]
        public static T SwirlNumber(T scale, T fm, T sin, T cos) => scale * sin * cos / (1 + (fm * cos * cos));

        /// <summary>That scale: 2·f·m·(D³ − di³)/(3D·A), with the common factor D − di cancelled.</summary>
        [MethodImpl(Jit.Inline)]
        public static T SwirlScale(T fm, T diameter, T inner) =>
            2 * fm * ((diameter * (diameter + inner)) + (inner * inner)) / (3 * diameter * (diameter + inner));

        /// <summary>ω0 peaks where tan²α = 1 + f·m.</summary>
        [MethodImpl(Jit.Inline)]
        public static T BestTangent(T fm) => T.Sqrt(1 + fm);

        /// <summary>There it is scale/(2·tan α).</summary>
        [MethodImpl(Jit.Inline)]
        public static T MostSwirl(T scale, T bestTangent) => scale / (2 * bestTangent);
    }
}
