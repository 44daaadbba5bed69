using System.Numerics;
using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Storage.Pages;

/// <summary>Parquet's DELTA_BINARY_PACKED: whole numbers as the differences between neighbours.</summary>
internal static class DeltaEncoder
{
    // Each block has its least difference, and each of its miniblocks the excesses over that at a width of its own.
    private const int BlockSize = 1024;
    private const int Miniblocks = 4;
    private const int MiniblockSize = BlockSize / Miniblocks;

    /// <summary>Writes consecutive ids. All their differences are 1, so no block has any bits.</summary>
    public static void WriteCounting(long first, int rows, ByteBuffer page)
    {
        WriteHeader(first, rows, page);
        for (int left = rows - 1; left > 0; left -= BlockSize)
        {
            page.WriteVariable(ZigZag(1));
            page.Add(Miniblocks).Clear();
        }
    }

    /// <summary>Writes any ids.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Write(ReadOnlySpan<double> ids, ByteBuffer page)
    {
        WriteHeader((long)ids[0], ids.Length, page);
        Span<ulong> excesses = stackalloc ulong[BlockSize];
        for (int start = 1; start < ids.Length; start += BlockSize)
        {
            int count = Math.Min(BlockSize, ids.Length - start);
            long least = long.MaxValue;
            for (int i = 0; i < count; i++)
            {
                long difference = double.ConvertToIntegerNative<long>(ids[start + i] - ids[start + i - 1]);
                excesses[i] = (ulong)difference;
                least = Math.Min(least, difference);
            }

            for (int i = 0; i < count; i++)
            {
                excesses[i] -= (ulong)least;
            }

            excesses[count..].Clear();
            WriteBlock(least, excesses, page);
        }
    }

    private static void WriteHeader(long first, int rows, ByteBuffer page)
    {
        page.WriteVariable(BlockSize);
        page.WriteVariable(Miniblocks);
        page.WriteVariable((ulong)rows);
        page.WriteVariable(ZigZag(first));
    }

    /// <summary>A miniblock past the last id is all zeros, so it has the width 0 and takes no bytes.</summary>
    private static void WriteBlock(long least, ReadOnlySpan<ulong> excesses, ByteBuffer page)
    {
        page.WriteVariable(ZigZag(least));
        int widths = page.Length;
        page.Add(Miniblocks);
        for (int k = 0; k < Miniblocks; k++)
        {
            ReadOnlySpan<ulong> miniblock = excesses.Slice(k * MiniblockSize, MiniblockSize);
            ulong anyBits = 0;
            foreach (ulong excess in miniblock)
            {
                anyBits |= excess;
            }

            int width = 64 - BitOperations.LeadingZeroCount(anyBits);
            page.Written[widths + k] = (byte)width;
            page.WritePacked(width == 0 ? [] : miniblock, width);
        }
    }

    private static ulong ZigZag(long value) => (ulong)((value << 1) ^ (value >> 63));
}
