using System.Runtime.CompilerServices;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>
/// The start of a stream, up to <paramref name="end"/>. On a damaged file Parquet.Net can read past the end, go round
/// the same pages, or descend into lists of lists, for ever. Here each of these throws.
/// </summary>
internal sealed class WaryStream(Stream inner, long end) : Stream
{
    // A sound file needs a few seeks for each page, and a page takes some twenty bytes.
    private long _seeksLeft = 1000 + end;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => end;

    public override long Position
    {
        get => inner.Position;
        set => Seek(value, SeekOrigin.Begin);
    }

    public override int ReadByte()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int value = inner.Position < end ? inner.ReadByte() : -1;
        return value >= 0 ? value : throw new EndOfStreamException("a header or the footer has no end");
    }

    public override int Read(Span<byte> buffer)
    {
        int read = inner.Read(buffer[..(int)Math.Clamp(end - inner.Position, 0, buffer.Length)]);
        return read > 0 || buffer.IsEmpty ? read : throw new EndOfStreamException("a page or the footer has no end");
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    // The caller waits for the bytes in any case, so another thread would only add delay.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        ValueTask.FromResult(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        if (_seeksLeft-- <= 0)
        {
            throw new InvalidDataException("its pages lead round in a circle");
        }

        return origin == SeekOrigin.End ? inner.Seek(end + offset, SeekOrigin.Begin) : inner.Seek(offset, origin);
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
