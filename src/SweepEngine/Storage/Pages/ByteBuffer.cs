using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Storage.Pages;

/// <summary>The bytes of a page in the making, with the ways in which Parquet and Snappy write whole numbers.</summary>
internal sealed class ByteBuffer
{
    private byte[] _bytes = [];

    /// <summary>The number of bytes written. Set it to take some back, or to keep those put into the room.</summary>
    public int Length { get; set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    /// <summary>The memory after the written bytes: at least <paramref name="bytes"/> of it.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> Room(int bytes)
    {
        if (_bytes.Length - Length < bytes)
        {
            Grow(bytes);
        }

        return _bytes.AsSpan(Length);
    }

    /// <summary>Adds so many bytes, for the caller to fill.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> Add(int bytes)
    {
        Span<byte> added = Room(bytes)[..bytes];
        Length += bytes;
        return added;
    }

    [MethodImpl(Jit.Inline)]
    public void Write(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Add(bytes.Length));

    /// <summary>Writes the lowest bytes of a number, the least significant first.</summary>
    [MethodImpl(Jit.Inline)]
    public void WriteFixed(ulong value, int bytes)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(Room(sizeof(ulong)), value);
        Length += bytes;
    }

    /// <summary>Writes a number seven bits to a byte. The high bit of each byte says whether another follows.</summary>
    [MethodImpl(Jit.Inline)]
    public void WriteVariable(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            WriteFixed(value | 0x80, 1);
        }

        WriteFixed(value, 1);
    }

    /// <summary>
    /// Writes the lowest bits of each value, at most 56 and end to end. They must come to whole bytes.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void WritePacked(ReadOnlySpan<ulong> values, int width)
    {
        Span<byte> room = Room((values.Length * width / 8) + sizeof(ulong));
        ulong pending = 0;
        int pendingBits = 0;
        int written = 0;
        foreach (ulong value in values)
        {
            pending |= value << pendingBits;
            pendingBits += width;
            BinaryPrimitives.WriteUInt64LittleEndian(room[written..], pending);
            written += pendingBits >> 3;
            pending >>= pendingBits & ~7;
            pendingBits &= 7;
        }

        Length += written;
    }

    /// <summary>Writes the bytes from <paramref name="start"/> on again, so many more times.</summary>
    public void Repeat(int start, int times)
    {
        int length = Length - start;
        Room(length * times);
        for (; times > 0; times--)
        {
            Write(_bytes.AsSpan(start, length));
        }
    }

    private void Grow(int bytes)
    {
        byte[] larger = GC.AllocateUninitializedArray<byte>(Math.Max(Length + bytes + 4096, _bytes.Length * 3 / 2));
        Written.CopyTo(larger);
        _bytes = larger;
    }
}
