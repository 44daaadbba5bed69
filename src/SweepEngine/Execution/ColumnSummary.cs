using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>The count, extremes and mean of a column's values.</summary>
internal sealed class ColumnSummary
{
    // The sum is kept at this scale, so that the largest study of the largest doubles cannot overflow it.
    private const double SumScale = 1.0 / (1L << 54);

    private double _scaledSum;

    /// <summary>The values that are not null.</summary>
    public long Count { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public double Mean => Count == 0 ? double.NaN : Math.Clamp(_scaledSum / Count / SumScale, Min, Max);

    /// <summary>The summary of a row group's column. A value that repeats is looked at once.</summary>
    public static ColumnSummary Of(ColumnValues column)
    {
        var summary = new ColumnSummary();
        if (column.FirstId is { } first)
        {
            double last = first + column.Rows - 1;
            summary.Add(column.Rows, first, last, (first + last) / 2 * SumScale * column.Rows);
            return summary;
        }

        foreach ((Range values, int rowsEach) in column.Pattern.Weights())
        {
            summary.Add(column.Values.Span[values], rowsEach);
        }

        return summary;
    }

    public static ColumnSummary Read(BinaryReader reader) => new()
    {
        Count = reader.ReadInt64(),
        Min = reader.ReadDouble(),
        Max = reader.ReadDouble(),
        _scaledSum = reader.ReadDouble(),
    };

    /// <summary>Takes in some values, each of them <paramref name="times"/> over.</summary>
    public void Add(ReadOnlySpan<double> values, int times = 1)
    {
        int whole = values.Length & -Lanes.MaxCount;
        var work = new Adding(this, values[..whole], times);
        Lanes.Run(ref work);
        foreach (double value in values[whole..])
        {
            if (!double.IsNaN(value))
            {
                Add(times, value, value, value * SumScale * times);
            }
        }
    }

    public void Add(ColumnSummary other) => Add(other.Count, other.Min, other.Max, other._scaledSum);

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        writer.Write(Min);
        writer.Write(Max);
        writer.Write(_scaledSum);
    }

    private void Add(long count, double min, double max, double scaledSum)
    {
        Count += count;
        Min = Math.Min(Min, min);
        Max = Math.Max(Max, max);
        _scaledSum += scaledSum;
    }

    /// <summary>The same running sums at every width, so that the mean has the same bits on every processor.</summary>
    private readonly ref struct Adding(ColumnSummary summary, ReadOnlySpan<double> values, int times) : ILaneWork
    {
        private readonly ReadOnlySpan<double> _values = values;

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ref double values = ref MemoryMarshal.GetReference(_values);
            int length = _values.Length;
            for (int lane = 0; lane < Lanes.MaxCount && length > 0; lane += T.Count)
            {
                T count = 0;
                T sum = 0;
                T min = double.PositiveInfinity;
                T max = double.NegativeInfinity;
                for (int i = lane; i < length; i += Lanes.MaxCount)
                {
                    T x = T.Load(ref values, i);
                    T present = T.Equal(x, x);
                    count += present & 1;
                    sum += present & (x * SumScale);
                    min = T.Min(min, T.Select(present, x, double.PositiveInfinity));
                    max = T.Max(max, T.Select(present, x, double.NegativeInfinity));
                }

                Gather(count, min, max, sum);
            }
        }

        [MethodImpl(Jit.Kernel)]
        private void Gather<T>(T count, T min, T max, T sum)
            where T : unmanaged, ILanes<T>
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                long rows = (long)Lanes.Of(ref count)[lane] * times;
                summary.Add(rows, Lanes.Of(ref min)[lane], Lanes.Of(ref max)[lane], Lanes.Of(ref sum)[lane] * times);
            }
        }
    }
}
