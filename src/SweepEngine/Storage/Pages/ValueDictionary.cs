using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Storage.Pages;

/// <summary>The distinct values of a column, in the order that they come. Values are equal if their bits are.</summary>
internal sealed class ValueDictionary
{
    private const int Sample = 1024;

    // A hash table with open addressing, at most half full. A slot has an entry's index plus one, or else zero.
    private int[] _slots = [];
    private int _slotBits;
    private long[] _entries = [];

    public int Count { get; private set; }

    public ReadOnlySpan<double> Entries => MemoryMarshal.Cast<long, double>(_entries.AsSpan(0, Count));

    /// <summary>Gives each value the index of its entry, or gives up if there are too many entries.</summary>
    /// <param name="values">The values. A null gets <see cref="HybridEncoder.Skipped"/>.</param>
    /// <param name="codes">Gets the indices.</param>
    /// <param name="mostEntries">The most entries that are worth having.</param>
    [MethodImpl(Jit.Kernel)]
    public bool TryCode(ReadOnlySpan<double> values, Span<int> codes, int mostEntries)
    {
        Clear(Math.Min(values.Length, mostEntries + 1));
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values);
        for (int i = 0; i < bits.Length && Count <= mostEntries; i++)
        {
            if (i > 0 && bits[i] == bits[i - 1])
            {
                codes[i] = codes[i - 1];
            }
            else
            {
                codes[i] = double.IsNaN(values[i]) ? HybridEncoder.Skipped : IndexOf(bits[i]);
            }
        }

        return Count <= mostEntries;
    }

    /// <summary>
    /// Guesses the number of distinct values from a small sample, so that no long column is tried in vain.
    /// </summary>
    public double EstimateDistinct(ReadOnlySpan<double> values)
    {
        int spacing = (values.Length - 1) / Sample;
        if (spacing < 2)
        {
            return 0;
        }

        // Fetching comes first and has no branches, so that its many waits for memory overlap.
        Span<double> sample = stackalloc double[Sample];
        int changes = 0;
        for (int k = 0; k < Sample; k++)
        {
            int row = (k * spacing) + (int)(((Hash(k * k) >> 32) * (ulong)spacing) >> 32);
            sample[k] = values[row];
            changes += (values[row] != values[row + 1] & !double.IsNaN(values[row])) ? 1 : 0;
        }

        Clear(Sample);
        Span<int> timesSeen = stackalloc int[Sample];
        foreach (double value in sample)
        {
            if (!double.IsNaN(value))
            {
                timesSeen[IndexOf(BitConverter.DoubleToInt64Bits(value))]++;
            }
        }

        // Chao's estimate goes by the values seen once and twice. It misses streaks, which neighbours show.
        double once = timesSeen.Count(1);
        double byChao = Count + (once * (once - 1) / (2 * (timesSeen.Count(2) + 1)));
        return Math.Min(byChao, (double)changes * spacing);
    }

    [MethodImpl(Jit.Inline)]
    private static ulong Hash(long bits) => (ulong)(bits ^ (bits >> 32)) * 0x9E37_79B9_7F4A_7C15;

    private void Clear(int entries)
    {
        Count = 0;
        _slotBits = BitOperations.Log2((uint)entries) + 2;
        if (_slots.Length < 1 << _slotBits)
        {
            _slots = new int[1 << _slotBits];
            _entries = new long[_slots.Length / 2];
        }

        Array.Clear(_slots, 0, 1 << _slotBits);
    }

    [MethodImpl(Jit.Inline)]
    private int IndexOf(long bits)
    {
        int mask = (1 << _slotBits) - 1;
        for (int slot = (int)(Hash(bits) >> (64 - _slotBits)); ; slot = (slot + 1) & mask)
        {
            if (_slots[slot] == 0)
            {
                _entries[Count] = bits;
                _slots[slot] = ++Count;
            }

            if (_entries[_slots[slot] - 1] == bits)
            {
                return _slots[slot] - 1;
            }
        }
    }
}
