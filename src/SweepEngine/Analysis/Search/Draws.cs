using SweepEngine.Planning.Sampling;

namespace SweepEngine.Analysis.Search;

/// <summary>A seeded stream of random numbers. It is for one thread.</summary>
internal sealed class Draws(ulong stream)
{
    private ulong _drawn;

    public ulong Bits() => Sampler.Draw(stream, _drawn++);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Uniform() => Sampler.ToUnit(Bits());

    public double Between(double from, double to) => from + ((to - from) * Uniform());

    public bool Chance(double probability) => Uniform() < probability;

    public int Index(int count) => (int)(Uniform() * count);

    public T OneOf<T>(IReadOnlyList<T> items) => items[Index(items.Count)];
}
