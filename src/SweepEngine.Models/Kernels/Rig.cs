using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>The three test-plate methods of Glazkov et al. (1979), as one formula.</summary>
internal readonly struct Rig : IKernel<Rig>
{
    public static Model Create() => new KernelModel<Rig>(
        new Declaration(
            "rig",
            "The relative heat-transfer coefficient from a radiantly heated test plate",
            [
                new("wall_temperature", "K", "Tw, heated wall with the film") { Valid = Positive },
                new("adiabatic_temperature", "K", "Te, unheated wall with the film") { Valid = Positive },
                new("reference_wall_temperature", "K", "Twr, heated wall in the reference run") { Valid = Positive },
                new("reference_temperature", "K", "Tr, the stream in the reference run") { Valid = Positive, Range = Air.Range },
                new("gas_temperature", "K", "T0, the main stream with the film") { Valid = Positive, Range = Air.Range },
                new("loss", "", "share of the heat lost with the film") { Default = 0, Valid = UpTo(0, 1) },
                new("reference_loss", "", "share of the heat lost in the reference run") { Default = 0, Valid = UpTo(0, 1) },
            ],
            [new("htc_ratio", "", "coefficient with the film over that without")])
        {
            Rules = "Tw > Te and Twr > Tr",
        },
        _ => default);

    [MethodImpl(Jit.Kernel)]
    public static void Prepare<T>(in CaseVector<T> cases, in Rig kernel)
        where T : unmanaged, ILanes<T>
    {
        var reference = new Air<T>(cases.Input(3));
        var gas = new Air<T>(cases.Input(4));

        // (cpr/cp0)·(μr/μ0)^0.2·(Pr0/Prr)^0.57, which with Pr = μ·cp/λ is (cpr/cp0)·(μr/μ0)^−0.37·((λr/λ0)/(cpr/cp0))^0.57.
        T cpRatio = reference.HeatCapacity / gas.HeatCapacity;
        T logarithm = (0.57 * LogNormal(reference.Conductivity / (gas.Conductivity * cpRatio))) - (0.37 * LogNormal(reference.Viscosity / gas.Viscosity));
        cases.Output(0, cpRatio * ExpModerate(logarithm));
    }

    [MethodImpl(Jit.Inline)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T rise = cases.Input(0) - cases.Input(1), referenceRise = cases.Input(2) - cases.Input(3);
        T loss = cases.Input(5), referenceLoss = cases.Input(6), properties = cases.Output(0);

        cases.Fail((rise <= 0) | (referenceRise <= 0), Status.InvalidInput);
        cases.Output(0, (1 - loss) * referenceRise / ((1 - referenceLoss) * rise) * properties);
    }
}
