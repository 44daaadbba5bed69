using System.Runtime.CompilerServices;

namespace SweepEngine.Models.Numerics;

/// <summary>Columns of equal capacity in one array, each aligned to a cache line and padded to whole vectors.</summary>
internal sealed class Slab
{
    private readonly int _first;
    private readonly int _stride;

    public Slab(int columns, int capacity)
    {
        Capacity = capacity;

        // One spare vector lets fills overrun, and keeps power-of-two columns out of each other's cache sets.
        _stride = Lanes.Pad(capacity) + Lanes.MaxCount;
        Data = GC.AllocateArray<double>(checked((columns * _stride) + Lanes.MaxCount), pinned: true);
        _first = Lanes.BytesToAlign(ref Unsafe.As<double, byte>(ref Data[0])) / sizeof(double);
    }

    public double[] Data { get; }

    public int Capacity { get; }

    public int Offset(int column) => _first + (column * _stride);

    /// <summary>The first <paramref name="count"/> values of a column.</summary>
    public Span<double> Column(int column, int count) => Data.AsSpan(Offset(column), count);

    /// <summary>A column with its padding.</summary>
    public Span<double> Whole(int column) => Column(column, _stride);
}
