using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SweepEngine.Models.Numerics;

/// <summary>Work that is written once and run at whichever width the processor has.</summary>
internal interface ILaneWork
{
    void Run<T>()
        where T : unmanaged, ILanes<T>;
}

/// <summary>The choice of width, and memory that suits every width.</summary>
internal static class Lanes
{
    /// <summary>The widest vector. Columns are padded to a multiple of it, so no loop has a scalar tail.</summary>
    public const int MaxCount = 16;

    public const int CacheLine = 64;

    // The runtime reports Vector512 as not accelerated on processors that lower their clock for it, which costs short
    // bursts more than it gains. A sweep is one long burst, so the instruction set decides.
    private static bool Wide => Vector512.IsHardwareAccelerated || Avx512F.IsSupported;

    /// <summary>How many cases one vector holds on this machine.</summary>
    public static int Count => Wide ? WideLanes.Count : NativeLanes.Count;

    public static void Run<TWork>(ref TWork work)
        where TWork : ILaneWork, allows ref struct
    {
        if (Wide)
        {
            work.Run<WideLanes>();
        }
        else
        {
            work.Run<NativeLanes>();
        }
    }

    public static int Pad(int count) => (count + MaxCount - 1) & -MaxCount;

    /// <summary>Views the cache-aligned part of some stack memory as vectors.</summary>
    public static Span<TItem> Aligned<TItem>(Span<byte> stack)
        where TItem : unmanaged => MemoryMarshal.Cast<byte, TItem>(stack[BytesToAlign(ref stack[0])..]);

    /// <summary>The bytes that <see cref="Aligned"/> needs to give <paramref name="count"/> items.</summary>
    public static int BytesFor<TItem>(int count)
        where TItem : unmanaged => (count * Unsafe.SizeOf<TItem>()) + CacheLine;

    /// <summary>The distance to the next cache line. The memory must not be movable.</summary>
    public static int BytesToAlign(ref byte first) =>
        (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref first) & (CacheLine - 1));

    /// <summary>The lanes of a vector, one by one.</summary>
    public static Span<double> Of<T>(ref T vector)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<T, double>(new Span<T>(ref vector));
}
