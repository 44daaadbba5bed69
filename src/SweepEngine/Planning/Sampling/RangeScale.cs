using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Studies;

namespace SweepEngine.Planning.Sampling;

/// <summary>Carries values from 0…1 onto a continuous range, in place. The ends are exact and never passed.</summary>
internal readonly ref struct RangeScale : ILaneWork
{
    private readonly RangeValue _range;
    private readonly Span<double> _values;

    private RangeScale(RangeValue range, Span<double> values)
    {
        _range = range;
        _values = values;
    }

    /// <summary>Does so for a column, or draws it from its distribution if it has one.</summary>
    public static void Apply(Column range, BatchMemory batch, int count)
    {
        Span<double> values = batch[range][..Lanes.Pad(count)];
        if (range.Distribution is { } distribution)
        {
            distribution.Apply(values);
            return;
        }

        var work = new RangeScale((RangeValue)range.Value!, values);
        Lanes.Run(ref work);
    }

    [MethodImpl(Jit.Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        bool log = _range.Log;
        T from = _range.From;
        T to = _range.To;
        T start = log ? LaneMath.Log(from) : from;
        T end = log ? LaneMath.Log(to) : to;
        ref double values = ref MemoryMarshal.GetReference(_values);
        for (int i = 0; i < _values.Length; i += T.Count)
        {
            T u = T.Load(ref values, i);
            T x = T.Fma(start, 1 - u, end * u);
            if (log)
            {
                x = T.Select(u >= 1, to, LaneMath.Exp(x));
                x = T.Select(u <= 0, from, x);
            }

            T.Store(T.Min(T.Max(x, T.Min(from, to)), T.Max(from, to)), ref values, i);
        }
    }
}
