using System.IO.Hashing;

namespace SweepEngine.Output;

/// <summary>The size and XXH3 checksum of a file.</summary>
internal sealed record FileSum(long Bytes, ulong Hash)
{
    /// <summary>What is wrong with the file that should have this sum, or null if nothing is.</summary>
    public string? Check(string path, bool readContents, CancellationToken cancellation)
    {
        var info = new FileInfo(path);
        if (!info.Exists || info.Length != Bytes || !readContents)
        {
            return !info.Exists ? "missing" : info.Length != Bytes ? $"damaged: it has {info.Length} bytes, not {Bytes}" : null;
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var hash = new XxHash3();
            Span<byte> chunk = stackalloc byte[1 << 16];
            for (int read; (read = file.Read(chunk)) > 0; cancellation.ThrowIfCancellationRequested())
            {
                hash.Append(chunk[..read]);
            }

            return hash.GetCurrentHashAsUInt64() == Hash ? null : "damaged: its checksum differs";
        }
        catch (IOException e)
        {
            return $"damaged: {e.Message}";
        }
    }
}

/// <summary>Sums what is written on its way to a file. Every write, asynchronous ones too, finishes before it returns.</summary>
/// <param name="file">The file, or null to only count.</param>
internal sealed class ChecksumStream(FileStream? file) : Stream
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
        if (file is not null)
        {
            Disk.Write(file, buffer);
        }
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
