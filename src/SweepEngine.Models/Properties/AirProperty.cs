using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Properties;

/// <summary>A property of air that an input can have as its default, at each case's own temperature.</summary>
internal sealed class AirProperty
{
    private AirProperty(string function, string unit)
    {
        Function = function;
        Unit = unit;
    }

    public static AirProperty HeatCapacity { get; } = new("air_cp", "J/(kg·K)");

    public static AirProperty Viscosity { get; } = new("air_viscosity", "Pa·s");

    /// <summary>The function of a study's formulas that gives it.</summary>
    public string Function { get; }

    public string Unit { get; }

    /// <summary>What <see cref="Fill"/> computes, as a study would write it.</summary>
    public string Formula(string temperature) =>
        $"{Function}(min(max({temperature}, {Numbers.Exact(Air.Coldest)}), {Numbers.Exact(Air.Hottest)}))";

    /// <summary>Both spans must be padded to whole vectors.</summary>
    public void Fill(Span<double> temperatures, Span<double> values)
    {
        var work = new Work(this == Viscosity, temperatures, values);
        Lanes.Run(ref work);
    }

    private readonly ref struct Work(bool isViscosity, Span<double> temperatures, Span<double> values) : ILaneWork
    {
        private readonly Span<double> _temperatures = temperatures;
        private readonly Span<double> _values = values[..temperatures.Length];

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            for (int i = 0; i <= _values.Length - T.Count; i += T.Count)
            {
                var air = new Air<T>(T.Load(ref _temperatures[i], 0));
                T.Store(isViscosity ? air.Viscosity : air.HeatCapacity, ref _values[i], 0);
            }
        }
    }
}
