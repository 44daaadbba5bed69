using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning;

/// <summary>
/// Spreads a column that is known for each combination of some axes over the cases of a larger grid. An axis, a column
/// of the cases table and a model computed beforehand are all read this way.
/// </summary>
internal sealed class Lookup
{
    // A pattern that repeats within this many cases is written out once, so that a batch of it is one copy.
    private const int LongestTile = 8192;

    private readonly double[]? _values;

    // The grid's axes, fastest first, with neighbours merged if both or neither are the column's.
    private readonly long[] _lengths;
    private readonly long[] _strides;
    private readonly long _period;
    private readonly double[]? _tile;

    /// <param name="grid">The grid whose cases are asked for.</param>
    /// <param name="axes">The axes that the column depends on.</param>
    /// <param name="values">Its value for each combination of them, or null for the combination's own number.</param>
    /// <param name="batchSize">The most cases asked for at once, or 0 if there is no such bound.</param>
    public Lookup(Grid grid, ulong axes, double[]? values, int batchSize)
    {
        _values = values;
        List<long> lengths = [];
        List<long> strides = [];
        long stride = 1;
        foreach (Axis axis in grid.Axes.Reverse().Where(axis => axis.Bit != 0))
        {
            bool isOwn = (axis.Bit & axes) != 0;
            if (lengths.Count == 0 || isOwn != (strides[^1] != 0))
            {
                lengths.Add(1);
                strides.Add(isOwn ? stride : 0);
            }

            lengths[^1] *= axis.Length;
            stride *= isOwn ? axis.Length : 1;
        }

        _lengths = lengths.Count > 0 ? [.. lengths] : [1];
        _strides = strides.Count > 0 ? [.. strides] : [0];
        _period = grid.Streak(axes) * grid.Cycle(axes);
        if (batchSize > 0 && _period <= LongestTile)
        {
            double[] tile = new double[_period + batchSize];
            Fill(0, tile);
            _tile = tile;
        }
    }

    /// <summary>The values of consecutive cases from <paramref name="first"/> on.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Fill(long first, Span<double> result)
    {
        if (_tile is not null)
        {
            _tile.AsSpan((int)(first % _period), result.Length).CopyTo(result);
            return;
        }

        Span<long> digits = stackalloc long[_lengths.Length];
        long index = 0;
        for (int k = 0; k < digits.Length; k++)
        {
            (first, digits[k]) = Math.DivRem(first, _lengths[k]);
            index += digits[k] * _strides[k];
        }

        while (!result.IsEmpty)
        {
            Span<double> run = result[..(int)Math.Min(_lengths[0] - digits[0], result.Length)];
            result = result[run.Length..];
            if (_strides[0] == 0)
            {
                run.Fill(_values?[index] ?? index);
            }
            else if (_values is not null)
            {
                _values.AsSpan((int)index, run.Length).CopyTo(run);
            }
            else
            {
                var counting = new Counting(index, run);
                Lanes.Run(ref counting);
            }

            // Carry, as an odometer does.
            index -= digits[0] * _strides[0];
            digits[0] = 0;
            for (int k = 1; k < digits.Length; k++)
            {
                index += _strides[k];
                if (++digits[k] < _lengths[k])
                {
                    break;
                }

                index -= digits[k] * _strides[k];
                digits[k] = 0;
            }
        }
    }

    /// <summary>Fills a span with consecutive whole numbers.</summary>
    private readonly ref struct Counting(long first, Span<double> result) : ILaneWork
    {
        private readonly Span<double> _result = result;

        private static ReadOnlySpan<double> Offsets => [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            T next = T.Load(ref MemoryMarshal.GetReference(Offsets), 0) + first;
            int i = 0;
            for (; i + T.Count <= _result.Length; i += T.Count, next += T.Count)
            {
                T.Store(next, ref _result[i], 0);
            }

            for (; i < _result.Length; i++)
            {
                _result[i] = first + i;
            }
        }
    }
}
