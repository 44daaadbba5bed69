using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;

namespace SweepEngine.Models.Kernels;

/// <summary>Effectiveness to adiabatic wall temperature. The film paper's η is based on the mixed temperature.</summary>
internal readonly struct Wall : IKernel<Wall>
{
    public static Model Create() => new KernelModel<Wall>(
        new Declaration(
            "wall",
            "From a film's effectiveness to the adiabatic wall temperature",
            [
                new("eta", "", "η, the film's effectiveness") { Valid = Between(0, 1) },
                new("mixed_temperature", "K", "Tm, gas and coolant fully mixed") { Valid = Positive },
                new("coolant_temperature", "K", "Tc") { Default = 300, Valid = Positive },
                new("gas_temperature", "K", "Tg") { Default = 3000, Valid = Positive },
            ],
            [
                new("temperature", "K", "adiabatic wall temperature"),
                new("theta", "", "θ, the wall's temperature from coolant (0) to gas (1)"),
            ])
        {
            Rules = "Tc ≤ Tm ≤ Tg and Tc < Tg",
        },
        _ => default);

    [MethodImpl(Jit.Inline)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T eta = cases.Input(0), mixed = cases.Input(1), coolant = cases.Input(2), gas = cases.Input(3);
        T excess = (1 - eta) * (mixed - coolant);

        cases.Fail((mixed < coolant) | (mixed > gas) | (gas <= coolant), Status.InvalidInput);
        cases.Output(0, coolant + excess);      // (1)
        cases.Output(1, excess / (gas - coolant));
    }
}
