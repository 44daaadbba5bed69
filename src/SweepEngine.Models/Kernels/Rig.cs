using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// The three test-plate methods (1, 2, 3) of the paper that <see cref="Curtain"/> cites, as one formula.
/// </summary>
internal readonly struct Rig : IKernel<Rig>
{
    private static readonly Declarer Declare =
        new("rig", "The relative heat-transfer coefficient from a radiantly heated test plate")
        {
            Use = "the same ratio from a heated test plate in subsonic air",
            Evidence = "nothing yet: it reduces your own readings",
        };

    private static readonly InputRef HeatedWall =
        Declare.Input("wall_temperature", "K", "Tw, heated wall with the film", Positive);
    private static readonly InputRef UnheatedWall =
        Declare.Input("adiabatic_temperature", "K", "Te, unheated wall with the film", Positive);
    private static readonly InputRef ReferenceWall =
        Declare.Input("reference_wall_temperature", "K", "Twr, heated wall in the reference run", Positive);
    private static readonly InputRef ReferenceStream =
        Declare.Input("reference_temperature", "K", "Tr, the stream in the reference run", Positive, range: Air.Range);
    private static readonly InputRef Gas =
        Declare.Input("gas_temperature", "K", "T0, the main stream with the film", Positive, range: Air.Range);
    private static readonly InputRef Loss =
        Declare.Input("loss", "", "share of the heat lost with the film", UpTo(0, 1), byDefault: 0);
    private static readonly InputRef ReferenceLoss =
        Declare.Input("reference_loss", "", "share of the heat lost in the reference run", UpTo(0, 1), byDefault: 0);

    private static readonly OutputRef HtcRatio =
        Declare.Output("htc_ratio", "", "coefficient with the film over that without");

    private static readonly IntermediateRef PropertyFactor = Declare.Intermediate("property_factor");

    public static Model Create() =>
        KernelModel.Of(Declare.Build() with { Rules = "Tw > Te and Twr > Tr" }, _ => default(Rig));

    [MethodImpl(Jit.Kernel)]
    public static void Prepare<T>(in CaseVector<T> cases, in Rig kernel)
        where T : unmanaged, ILanes<T> =>
        cases[PropertyFactor] = Equations<T>.Properties(new Air<T>(cases[ReferenceStream]), new Air<T>(cases[Gas]));

    [MethodImpl(Jit.Inline)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T rise = cases[HeatedWall] - cases[UnheatedWall];
        T referenceRise = cases[ReferenceWall] - cases[ReferenceStream];

        cases.Invalid((rise <= 0) | (referenceRise <= 0));
        cases[HtcRatio] =
            Equations<T>.Readings(rise, cases[Loss], referenceRise, cases[ReferenceLoss]) * cases[PropertyFactor];
    }

    private static class Equations<T>
        where T : unmanaged, ILanes<T>
    {
        /// <summary>(1, 2), with the losses: (1 − loss)/(1 − reference loss) · (Twr − Tr)/(Tw − Te).</summary>
        [MethodImpl(Jit.Inline)]
        public static T Readings(T rise, T loss, T referenceRise, T referenceLoss) =>
            (1 - loss) * referenceRise / ((1 - referenceLoss) * rise);

        /// <summary>
        /// The factor that (3) adds: (cpr/cp0)·(μr/μ0)^0.2·(Pr0/Prr)^0.57. With Pr = μ·cp/λ this is
        /// (cpr/cp0)·((λr/λ0)/(cpr/cp0))^0.57·(μr/μ0)^−0.37.
        /// </summary>
        [MethodImpl(Jit.Inline)]
        public static T Properties(in Air<T> reference, in Air<T> gas)
        {
            T cpRatio = reference.HeatCapacity / gas.HeatCapacity;
            T logDiffusion = LogNormal(reference.Conductivity / (gas.Conductivity * cpRatio));
            T logViscosity = LogNormal(reference.Viscosity / gas.Viscosity);
            return cpRatio * ExpModerate((0.57 * logDiffusion) - (0.37 * logViscosity));
        }
    }
}
