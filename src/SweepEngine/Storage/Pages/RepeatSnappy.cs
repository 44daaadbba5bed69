using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Storage.Pages;

/// <summary>
/// Writes Snappy's format, but looks for one thing only: a double that equals the one before it. Computed results
/// seldom have any other likeness, and this finds it at nearly the speed of copying.
/// </summary>
internal static class RepeatSnappy
{
    // The low bits of an element's first byte. A literal's length less one follows in that byte, or in three more.
    private const int Copy = 0b10;
    private const int LongestCopy = 64;
    private const int LongestShortLiteral = 60;
    private const int LongLiteral = 62 << 2;

    /// <param name="page">Less than 16 MB, which end with the doubles.</param>
    /// <param name="packed">Gets the compressed bytes.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Compress(ReadOnlySpan<byte> page, ByteBuffer packed)
    {
        packed.WriteVariable((ulong)page.Length);
        int lead = page.Length % sizeof(long);
        ReadOnlySpan<long> words = MemoryMarshal.Cast<byte, long>(page[lead..]);
        int done = 0;
        for (int start = NextRepeat(words, 1); start < words.Length;)
        {
            int end = start + 1;
            while (end < words.Length && words[end] == words[start])
            {
                end++;
            }

            WriteLiteral(page[done..(lead + (start * sizeof(long)))], packed);
            WriteCopies((end - start) * sizeof(long), packed);
            done = lead + (end * sizeof(long));
            start = NextRepeat(words, end);
        }

        WriteLiteral(page[done..], packed);
    }

    /// <summary>
    /// The first word from <paramref name="index"/> on that equals the one before it, or else the end.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static int NextRepeat(ReadOnlySpan<long> words, int index)
    {
        while (index + Vector<long>.Count <= words.Length
            && !Vector.EqualsAny(new Vector<long>(words[index..]), new Vector<long>(words[(index - 1)..])))
        {
            index += Vector<long>.Count;
        }

        while (index < words.Length && words[index] != words[index - 1])
        {
            index++;
        }

        return index;
    }

    [MethodImpl(Jit.Inline)]
    private static void WriteLiteral(ReadOnlySpan<byte> bytes, ByteBuffer packed)
    {
        ulong length = (ulong)bytes.Length - 1;
        if (bytes.Length > LongestShortLiteral)
        {
            packed.WriteFixed(LongLiteral | (length << 8), 4);
        }
        else if (bytes.Length > 0)
        {
            packed.WriteFixed(length << 2, 1);
        }

        packed.Write(bytes);
    }

    /// <summary>
    /// A copy has its length less one in its first byte, and in two more how far back its source starts.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void WriteCopies(int bytes, ByteBuffer packed)
    {
        for (; bytes > 0; bytes -= LongestCopy)
        {
            int length = Math.Min(bytes, LongestCopy);
            packed.WriteFixed((ulong)(Copy | ((length - 1) << 2) | (sizeof(long) << 8)), 3);
        }
    }
}
