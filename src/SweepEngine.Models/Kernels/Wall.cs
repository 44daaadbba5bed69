using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// Effectiveness to adiabatic wall temperature, by equation (1) of the paper that <see cref="Film"/> cites. That paper
/// bases η on the mixed temperature.
/// </summary>
internal readonly struct Wall : IKernel<Wall>
{
    private static readonly Declarer Declare =
        new("wall", "From a film's effectiveness to the adiabatic wall temperature")
        {
            Use = "the wall temperature from η, for any film",
            Evidence = "none needed: it is a definition",
        };

    private static readonly InputRef Eta =
        Declare.Input("eta", "", "η, the film's effectiveness", Between(0, 1));
    private static readonly InputRef Mixed =
        Declare.Input("mixed_temperature", "K", "Tm, gas and coolant fully mixed", Positive);
    private static readonly InputRef Coolant =
        Declare.Input("coolant_temperature", "K", "Tc", Positive, byDefault: 300);
    private static readonly InputRef Gas =
        Declare.Input("gas_temperature", "K", "Tg", Positive, byDefault: 3000);

    private static readonly OutputRef Temperature =
        Declare.Output("temperature", "K", "adiabatic wall temperature", reads: [Eta, Mixed, Coolant]);
    private static readonly OutputRef Theta =
        Declare.Output("theta", "", "θ, the wall's temperature from coolant (0) to gas (1)");

    public static Model Create() =>
        KernelModel.Of(Declare.Build() with { Rules = "Tc ≤ Tm ≤ Tg and Tc < Tg" }, _ => default(Wall));

    [MethodImpl(Jit.Inline)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T mixed = cases[Mixed];
        T coolant = cases[Coolant];
        T gas = cases[Gas];
        T excess = WallOverCoolant(cases[Eta], mixed, coolant);

        cases.Invalid((mixed < coolant) | (mixed > gas) | (gas <= coolant));
        cases[Temperature] = coolant + excess;
        cases[Theta] = excess / (gas - coolant);
    }

    /// <summary>(1): η = (Tm − Tw)/(Tm − Tc), solved for Tw − Tc.</summary>
    [MethodImpl(Jit.Inline)]
    private static T WallOverCoolant<T>(T eta, T mixed, T coolant)
        where T : unmanaged, ILanes<T> => (1 - eta) * (mixed - coolant);
}
