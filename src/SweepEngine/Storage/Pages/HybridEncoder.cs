using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Storage.Pages;

/// <summary>
/// Parquet's hybrid of run lengths and packed bits, in which a page has its dictionary indices and marks its nulls.
/// It works from a column's pattern: a streak is one run, and a cycle is encoded once and then copied.
/// </summary>
internal sealed class HybridEncoder
{
    /// <summary>The code of a row that is left out.</summary>
    public const int Skipped = -1;

    // Codes are packed in groups of eight. So many groups have a header of one byte.
    private const int Group = 8;
    private const int MostPacked = 63 * Group;

    private readonly ulong[] _packed = new ulong[MostPacked];
    private ByteBuffer _page = null!;
    private int _width;
    private int _shortestRun;
    private int _packedCount;

    // The equal codes that came last, and are not written yet.
    private int _code;
    private int _repeats;

    /// <summary>Writes a code of <paramref name="width"/> bits for each row.</summary>
    /// <param name="codes">The code of each of the pattern's values.</param>
    /// <param name="pattern">Which rows have each value.</param>
    /// <param name="width">From 1 up.</param>
    /// <param name="page">Gets the bytes.</param>
    public void Write(ReadOnlySpan<int> codes, RowPattern pattern, int width, ByteBuffer page)
    {
        _page = page;
        _width = width;

        // A run costs its header and its code, and another header for the packed codes after it.
        _shortestRun = Math.Max(4, (2 + BytesFor(width)) * 8 / width);
        _repeats = 0;
        if (!codes.ContainsAnyExcept(codes[0]))
        {
            Add(codes[0], pattern.Rows);
            Flush();
            return;
        }

        Add(codes[0], pattern.Head);
        int rows = pattern.Rows - pattern.Head;
        long unit = UnitRows(pattern);
        if (rows >= 2 * unit)
        {
            Flush();
            int start = page.Length;
            AddAfterHead(codes, pattern.Streak, (int)unit);
            Flush();
            page.Repeat(start, times: (int)(rows / unit) - 1);
            rows %= (int)unit;
        }

        AddAfterHead(codes, pattern.Streak, rows);
        Flush();
    }

    private static int BytesFor(int bits) => (bits + 7) / 8;

    /// <summary>Whole cycles that make whole groups, and enough of them that their headers count for little.</summary>
    private static long UnitRows(RowPattern pattern)
    {
        long rows = (long)pattern.Values * pattern.Streak;
        while (rows % Group != 0 || rows < MostPacked / 2)
        {
            rows *= 2;
        }

        return rows;
    }

    [MethodImpl(Jit.Kernel)]
    private void AddAfterHead(ReadOnlySpan<int> codes, int streak, int rows)
    {
        for (int index = 1; rows > 0; index++, rows -= streak)
        {
            index = index == codes.Length ? 0 : index;
            Add(codes[index], Math.Min(streak, rows));
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Add(int code, int rows)
    {
        if (code == Skipped)
        {
            return;
        }

        if (code != _code)
        {
            WriteRepeats();
            _code = code;
        }

        _repeats += rows;
    }

    /// <summary>Writes the equal codes as a run if they are enough, after filling up the last packed group.</summary>
    private void WriteRepeats()
    {
        int toFillGroup = -_packedCount & (Group - 1);
        int run = _repeats - toFillGroup >= _shortestRun ? _repeats - toFillGroup : 0;
        for (int left = _repeats - run; left > 0; left--)
        {
            _packed[_packedCount++] = (ulong)_code;
            if (_packedCount == MostPacked)
            {
                WritePacked();
            }
        }

        if (run > 0)
        {
            WritePacked();
            WriteRun((ulong)_code, run);
        }

        _repeats = 0;
    }

    /// <summary>
    /// Writes the packed codes. Any that make no whole group become runs of one, so nothing is padded.
    /// </summary>
    private void WritePacked()
    {
        int groups = _packedCount / Group;
        if (groups > 0)
        {
            _page.WriteVariable((ulong)((groups << 1) | 1));
            _page.WritePacked(_packed.AsSpan(0, groups * Group), _width);
        }

        for (int i = groups * Group; i < _packedCount; i++)
        {
            WriteRun(_packed[i], 1);
        }

        _packedCount = 0;
    }

    [MethodImpl(Jit.Inline)]
    private void WriteRun(ulong code, int rows)
    {
        _page.WriteVariable((ulong)rows << 1);
        _page.WriteFixed(code, BytesFor(_width));
    }

    private void Flush()
    {
        WriteRepeats();
        WritePacked();
    }
}
