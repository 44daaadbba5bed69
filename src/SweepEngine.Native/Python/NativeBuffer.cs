using System.Buffers;
using System.Runtime.InteropServices;

namespace SweepEngine.Native.Python;

/// <summary>
/// Memory for one buffer of an Arrow array. The exporter pins it until the consumer releases the array, and it is freed
/// then. An array of .NET's would wait for a collection that may never come, and Arrow's builders copy each buffer.
/// </summary>
internal sealed unsafe class NativeBuffer(int length) : MemoryManager<byte>
{
    private const int Alignment = 64;

    private int _pins;

    public byte* Start { get; private set; } = (byte*)NativeMemory.AlignedAlloc((nuint)length, Alignment);

    public override Span<byte> GetSpan() => new(Start, length);

    public override MemoryHandle Pin(int elementIndex = 0)
    {
        Interlocked.Increment(ref _pins);
        return new MemoryHandle(Start + elementIndex, pinnable: this);
    }

    public override void Unpin()
    {
        if (Interlocked.Decrement(ref _pins) == 0)
        {
            Dispose(disposing: true);
        }
    }

    protected override void Dispose(bool disposing)
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
    }
}
