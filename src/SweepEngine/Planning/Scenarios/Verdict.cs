using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning.Scenarios;

/// <summary>A model's status or its flags. Both are gathered as a set of bits, so the order does not matter.</summary>
internal sealed class Verdict(Column column)
{
    private readonly bool _isStatus = column.Role == Role.Status;

    public Column Column { get; } = column;

    /// <summary>The statuses that occur among some scenarios, or the flags.</summary>
    [MethodImpl(Jit.Kernel)]
    public long BitsOf(ReadOnlySpan<double> values)
    {
        // Mostly they are all the same. As bit patterns, the runtime checks that a vector at a time.
        ReadOnlySpan<long> patterns = MemoryMarshal.Cast<double, long>(values);
        long bits = 0;
        foreach (double value in patterns.ContainsAnyExcept(patterns[0]) ? values : values[..1])
        {
            long code = double.ConvertToIntegerNative<long>(value);
            bits |= _isStatus ? 1L << (int)code : code;
        }

        return bits;
    }

    /// <summary>The design's value: the highest status, or all the flags.</summary>
    public double ValueOf(long bits) => _isStatus ? BitOperations.Log2((ulong)bits) : bits;
}
