using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>Heat transfer under a film, after Glazkov et al. (1979).</summary>
internal readonly struct Curtain : IKernel<Curtain>
{
    public static Model Create() => new KernelModel<Curtain>(
        new Declaration(
            "curtain",
            "The heat-transfer coefficient under a film, relative to a bare wall",
            [
                new("velocity_ratio", "", "m = Us/U0, coolant over gas") { Valid = NotNegative, Range = Between(0, 5) },
                new("temperature_ratio", "", "n = Ts/T0, coolant over gas") { Valid = Positive, Range = Between(0.8, 1) },
                new("theta", "", "θ, the wall's temperature from coolant (0) to gas (1)") { Valid = Between(0, 1) },
                new("exponent", "", "k, the exponent of the temperature factor") { Default = 0.22, Range = Between(0.22, 0.4) },
            ],
            [
                new("edge_velocity_ratio", "", "u, speed at the boundary layer's edge over U0"),
                new("edge_temperature_ratio", "", "t, temperature at that edge over T0"),
                new("htc_ratio", "", "coefficient with the film over that without"),
            ]),
        _ => default);

    [MethodImpl(Jit.Kernel)]
    public static void Prepare<T>(in CaseVector<T> cases, in Curtain kernel)
        where T : unmanaged, ILanes<T>
    {
        T m = cases.Input(0), n = cases.Input(1), theta = cases.Input(2), k = cases.Input(3);

        // m + (1 − m)·θ as a sum of two terms that cannot cancel.
        T u = T.Fma(m, 1 - theta, theta);
        T t = T.Fma(n, 1 - theta, theta);

        cases.Output(0, u);
        cases.Output(1, t);
        cases.Output(2, ((k - 0.8) * LogPositive(t)) + (0.8 * Log(u)));    // the logarithm of (4): t^k·(u/t)^0.8
    }

    [MethodImpl(Jit.Inline)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T> => cases.Output(2, Exp(cases.Output(2)));
}
