namespace SweepEngine.Tables.Csv;

/// <summary>A sequence of blocks of bytes, as a stream that is read once from its start.</summary>
internal sealed class BlockStream(IEnumerable<Memory<byte>> blocks) : Stream
{
    private readonly IEnumerator<Memory<byte>> _blocks = blocks.GetEnumerator();
    private Memory<byte> _unread;
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        while (_unread.IsEmpty && _blocks.MoveNext())
        {
            _unread = _blocks.Current;
        }

        int length = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..length].CopyTo(buffer);
        _unread = _unread[length..];
        _position += length;
        return length;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _blocks.Dispose();
        base.Dispose(disposing);
    }
}
