using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>Heat transfer under a film. Numbers in brackets are the paper's equations.</summary>
/// <remarks>
/// V. V. Glazkov et al., "Экспериментальное определение относительных коэффициентов теплоотдачи при струйном
/// (заградительном) охлаждении" (Measuring relative heat-transfer coefficients under film cooling), Teplofizika
/// Vysokikh Temperatur 17 (1), 1979.
/// </remarks>
internal readonly struct Curtain : IKernel<Curtain>
{
    private static readonly Declarer Declare =
        new("curtain", "The heat-transfer coefficient under a film, relative to a bare wall")
        {
            Use = "heat-transfer ratio under a subsonic, nearly isothermal film",
            Evidence = "the paper's measurements, not checked here",
        };

    private static readonly InputRef VelocityRatio =
        Declare.Input("velocity_ratio", "", "m = Us/U0, coolant over gas", NotNegative, range: Between(0, 5));
    private static readonly InputRef TemperatureRatio =
        Declare.Input("temperature_ratio", "", "n = Ts/T0, coolant over gas", Positive, range: Between(0.8, 1));
    private static readonly InputRef Theta =
        Declare.Input("theta", "", "θ, the wall's temperature from coolant (0) to gas (1)", Between(0, 1));
    private static readonly InputRef Exponent = Declare.Input(
        "exponent", "", "k, the exponent of the temperature factor", Any, range: Between(0.22, 0.4), byDefault: 0.22);

    private static readonly OutputRef EdgeVelocity = Declare.Output(
        "edge_velocity_ratio", "", "u, speed at the boundary layer's edge over U0", reads: [VelocityRatio, Theta]);
    private static readonly OutputRef EdgeTemperature = Declare.Output(
        "edge_temperature_ratio", "", "t, temperature at that edge over T0", reads: [TemperatureRatio, Theta]);
    private static readonly OutputRef HtcRatio =
        Declare.Output("htc_ratio", "", "coefficient with the film over that without");

    private static readonly IntermediateRef LogHtcRatio = Declare.Intermediate("log_htc_ratio");

    public static Model Create() => KernelModel.Of(Declare.Build(), _ => default(Curtain));

    [MethodImpl(Jit.Kernel)]
    public static void Prepare<T>(in CaseVector<T> cases, in Curtain kernel)
        where T : unmanaged, ILanes<T>
    {
        T theta = cases[Theta];
        T k = cases[Exponent];
        T u = Equations<T>.AtEdge(cases[VelocityRatio], theta);
        T t = Equations<T>.AtEdge(cases[TemperatureRatio], theta);

        cases[EdgeVelocity] = u;
        cases[EdgeTemperature] = t;
        cases[LogHtcRatio] = Equations<T>.LogOfHtcRatio(u, t, k);
    }

    [MethodImpl(Jit.Inline)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T> => cases[HtcRatio] = Exp(cases[LogHtcRatio]);

    private static class Equations<T>
        where T : unmanaged, ILanes<T>
    {
        /// <summary>u = m + (1 − m)·θ, and t from n likewise, as a sum of two terms that cannot cancel.</summary>
        [MethodImpl(Jit.Inline)]
        public static T AtEdge(T atSlot, T theta) => T.Fma(atSlot, 1 - theta, theta);

        /// <summary>(4): the ratio is t^k·(u/t)^0.8 = t^(k − 0.8)·u^0.8.</summary>
        [MethodImpl(Jit.Inline)]
        public static T LogOfHtcRatio(T u, T t, T k) => ((k - 0.8) * LogPositive(t)) + (0.8 * Log(u));
    }
}
