using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning.Scenarios;

/// <summary>The count, sum, extremes and spread of some values. The default is that of none.</summary>
internal struct Moments
{
    // Fewer values than this are not worth a vector's lanes.
    private const int FewestForLanes = 2 * Lanes.MaxCount;

    private double _sum;

    // What rounding has taken from the sum in adding blocks.
    private double _sumRemainder;

    // The mean is _centre + _offset, to more digits than one double has. The squares are of distances from it.
    private double _centre;
    private double _offset;
    private double _squares;

    public long Count { get; private set; }

    /// <summary>Whether any value is null. The other figures then mean nothing.</summary>
    public bool HasNull { get; private set; }

    public double Min { get; private set; }

    public double Max { get; private set; }

    public readonly double Sum => _sum + _sumRemainder;

    public readonly double Mean => double.IsFinite(Sum) ? Math.Clamp(Sum / Count, Min, Max) : double.NaN;

    /// <summary>With n − 1, and so null for one value.</summary>
    public readonly double StandardDeviation => Math.Sqrt(_squares / (Count - 1));

    /// <param name="values">One block.</param>
    /// <param name="withSpread">Whether <see cref="StandardDeviation"/> will be asked for.</param>
    [MethodImpl(Jit.Kernel)]
    public static Moments Of(ReadOnlySpan<double> values, bool withSpread)
    {
        int inLanes = values.Length < FewestForLanes ? 0 : values.Length & -Lanes.MaxCount;
        var sums = new Summing(values[..inLanes]);
        if (inLanes > 0)
        {
            Lanes.Run(ref sums);
        }

        foreach (double value in values[inLanes..])
        {
            sums.Add(value, value, value);
        }

        // A sum is also NaN where it overflows both ways, and the extremes then still hold.
        var moments = new Moments
        {
            Count = values.Length,
            HasNull = double.IsNaN(sums.Sum) && values.Contains(double.NaN),
            Min = sums.Min,
            Max = sums.Max,
            _sum = sums.Sum,
        };
        if (withSpread && !moments.HasNull)
        {
            moments.FindSpread(values, inLanes);
        }

        return moments;
    }

    /// <summary>Takes in the next block.</summary>
    public void Add(in Moments next)
    {
        if (Count == 0)
        {
            this = next;
            return;
        }

        // Knuth's two-sum gives the rounding error of an addition exactly.
        double sum = _sum + next._sum;
        double taken = sum - _sum;
        _sumRemainder += _sum - (sum - taken) + (next._sum - taken);
        _sum = sum;

        // Chan, Golub and LeVeque's rule for the squares of two samples.
        double distance = next._centre - _centre + (next._offset - _offset);
        double shareOfNext = (double)next.Count / (Count + next.Count);
        _squares += next._squares + (distance * distance * Count * shareOfNext);
        _offset += distance * shareOfNext;

        Count += next.Count;
        HasNull |= next.HasNull;
        Min = Math.Min(Min, next.Min);
        Max = Math.Max(Max, next.Max);
    }

    /// <summary>A second pass about the mean, so that a large mean cancels no digits of a small spread.</summary>
    private void FindSpread(ReadOnlySpan<double> values, int inLanes)
    {
        _centre = Mean;
        var sums = new Spreading(values[..inLanes], _centre);
        if (inLanes > 0)
        {
            Lanes.Run(ref sums);
        }

        foreach (double value in values[inLanes..])
        {
            double distance = value - _centre;
            sums.Distances += distance;
            sums.Squares += distance * distance;
        }

        _offset = sums.Distances / Count;
        _squares = Math.Max(0, sums.Squares - (sums.Distances * _offset));
    }

    /// <summary>It keeps the same running sums at every width, so every processor gets the same bits.</summary>
    private ref struct Summing(ReadOnlySpan<double> values) : ILaneWork
    {
        private readonly ReadOnlySpan<double> _values = values;

        public double Sum { get; private set; }

        public double Min { get; private set; } = double.PositiveInfinity;

        public double Max { get; private set; } = double.NegativeInfinity;

        [MethodImpl(Jit.Inline)]
        public void Add(double sum, double min, double max)
        {
            Sum += sum;
            Min = double.MinNative(Min, min);
            Max = double.MaxNative(Max, max);
        }

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ref double values = ref MemoryMarshal.GetReference(_values);
            int length = _values.Length;
            for (int lane = 0; lane < Lanes.MaxCount; lane += T.Count)
            {
                T sum = 0;
                T min = double.PositiveInfinity;
                T max = double.NegativeInfinity;
                for (int i = lane; i < length; i += Lanes.MaxCount)
                {
                    T x = T.Load(ref values, i);
                    sum += x;
                    min = T.Min(min, x);
                    max = T.Max(max, x);
                }

                Gather(sum, min, max);
            }
        }

        [MethodImpl(Jit.Kernel)]
        private void Gather<T>(T sum, T min, T max)
            where T : unmanaged, ILanes<T>
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                Add(Lanes.Of(ref sum)[lane], Lanes.Of(ref min)[lane], Lanes.Of(ref max)[lane]);
            }
        }
    }

    private ref struct Spreading(ReadOnlySpan<double> values, double centre) : ILaneWork
    {
        private readonly ReadOnlySpan<double> _values = values;

        public double Distances { get; set; }

        public double Squares { get; set; }

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ref double values = ref MemoryMarshal.GetReference(_values);
            int length = _values.Length;
            T mean = centre;
            for (int lane = 0; lane < Lanes.MaxCount; lane += T.Count)
            {
                T distances = 0;
                T squares = 0;
                for (int i = lane; i < length; i += Lanes.MaxCount)
                {
                    T distance = T.Load(ref values, i) - mean;
                    distances += distance;
                    squares += distance * distance;
                }

                Gather(distances, squares);
            }
        }

        [MethodImpl(Jit.Kernel)]
        private void Gather<T>(T distances, T squares)
            where T : unmanaged, ILanes<T>
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                Distances += Lanes.Of(ref distances)[lane];
                Squares += Lanes.Of(ref squares)[lane];
            }
        }
    }
}
