using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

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

    public static ColumnSummary Read(BinaryReader reader) =>
        new() { Count = reader.ReadInt64(), Min = reader.ReadDouble(), Max = reader.ReadDouble(), _scaledSum = reader.ReadDouble() };

    /// <summary>
    /// Takes in the first <paramref name="count"/> values of a padded column, and returns how many of them are null.
    /// </summary>
    public int Add(Span<double> padded, int count)
    {
        // Padding takes no part if it is null for the while.
        Span<double> padding = padded[count..Lanes.Pad(count)], saved = stackalloc double[Lanes.MaxCount];
        padding.CopyTo(saved);
        padding.Fill(double.NaN);
        long before = Count;
        var work = new Adding(this, padded[..Lanes.Pad(count)]);
        Lanes.Run(ref work);
        saved[..padding.Length].CopyTo(padding);
        return count - (int)(Count - before);
    }

    public void Add(ColumnSummary other)
    {
        Count += other.Count;
        (Min, Max) = (Math.Min(Min, other.Min), Math.Max(Max, other.Max));
        _scaledSum += other._scaledSum;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        writer.Write(Min);
        writer.Write(Max);
        writer.Write(_scaledSum);
    }

    private readonly ref struct Adding(ColumnSummary summary, Span<double> values) : ILaneWork
    {
        private readonly Span<double> _values = values;

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            // The same running sums at every width, so that the mean has the same bits on every processor.
            ref double values = ref MemoryMarshal.GetReference(_values);
            int length = _values.Length;
            for (int lane = 0; lane < Lanes.MaxCount; lane += T.Count)
            {
                T count = 0, sum = 0, min = double.PositiveInfinity, max = double.NegativeInfinity;
                for (int i = lane; i < length; i += Lanes.MaxCount)
                {
                    T x = T.Load(ref values, i), present = T.Equal(x, x);
                    count += present & 1;
                    sum += present & (x * SumScale);
                    min = T.Min(min, T.Select(present, x, double.PositiveInfinity));
                    max = T.Max(max, T.Select(present, x, double.NegativeInfinity));
                }

                Gather<T>([count, sum, min, max]);
            }
        }

        [MethodImpl(Jit.Kernel)]
        private void Gather<T>(ReadOnlySpan<T> vectors)
            where T : unmanaged, ILanes<T>
        {
            ReadOnlySpan<double> lanes = MemoryMarshal.Cast<T, double>(vectors);
            for (int lane = 0; lane < T.Count; lane++)
            {
                summary.Count += (long)lanes[lane];
                summary._scaledSum += lanes[T.Count + lane];
                summary.Min = double.MinNative(summary.Min, lanes[(2 * T.Count) + lane]);
                summary.Max = double.MaxNative(summary.Max, lanes[(3 * T.Count) + lane]);
            }
        }
    }
}
