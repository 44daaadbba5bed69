using System.IO.Hashing;

namespace SweepEngine.Storage;

/// <summary>Sums what is written on its way to a file. Even an asynchronous write ends before it returns.</summary>
/// <param name="append">Takes the bytes; null to only count them.</param>
internal sealed class ChecksumStream(Action<ReadOnlySpan<byte>>? append) : Stream
{
    private readonly XxHash3 _hash = new();
    private long _length;

    public FileSum Sum => new(_length, _hash.GetCurrentHashAsUInt64());

    public override bool CanRead => false;

    // Parquet.Net only asks for the position, but wraps a stream that cannot seek in an asynchronous one.
    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => _length;

    public override long Position
    {
        get => _length;
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _hash.Append(buffer);
        _length += buffer.Length;
        append?.Invoke(buffer);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override void Flush()
    {
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
