using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>The cases that a model is asked to compute at once: a span for each input and output.</summary>
public readonly ref struct Block
{
    /// <summary>Cases checked, computed and settled together: few enough to stay in the first-level cache.</summary>
    internal const int MostAtOnce = 256;

    /// <summary>The offset of a column that a stage does not name. Its kernel must not reach for it.</summary>
    internal const int Absent = -1;

    // A spare vector keeps the intermediates out of each other's cache sets.
    private const int IntermediateStride = MostAtOnce + Lanes.MaxCount;

    private readonly Span<double> _data;
    private readonly ReadOnlySpan<int> _inputs;
    private readonly ReadOnlySpan<int> _results;

    /// <param name="data">The storage. Its columns are padded to whole vectors, as a <see cref="Slab"/>'s are.</param>
    /// <param name="inputs">Where each input's column starts.</param>
    /// <param name="results">Where each output's column starts, then the status's and the flags'.</param>
    /// <param name="count">The number of cases.</param>
    /// <param name="nodes">Where a march is to record its nodes, if anywhere.</param>
    internal Block(
        Span<double> data, ReadOnlySpan<int> inputs, ReadOnlySpan<int> results, int count, NodeTable? nodes = null)
    {
        _data = data;
        _inputs = inputs;
        _results = results;
        Count = count;
        Nodes = nodes;
        AssertRoomForWholeVectors();
    }

    /// <summary>The number of cases.</summary>
    public int Count { get; }

    internal NodeTable? Nodes { get; }

    /// <summary>Whether it is part of a batch too large for the caches.</summary>
    internal bool Streamed { get; init; }

    /// <summary>
    /// Room for the model's intermediates in <see cref="MostAtOnce"/> cases. Every slice uses it anew.
    /// </summary>
    internal Span<double> Intermediates { get; init; }

    internal ref double StatusColumn
    {
        [MethodImpl(Jit.Inline)]
        get => ref Column(_results, _results.Length - 2);
    }

    internal ref double FlagsColumn
    {
        [MethodImpl(Jit.Inline)]
        get => ref Column(_results, _results.Length - 1);
    }

    /// <summary>The values of the input at this index in the model's declaration.</summary>
    public ReadOnlySpan<double> Input(int index) => _data.Slice(_inputs[index], Count);

    /// <summary>The values to fill for the output at this index in the model's declaration.</summary>
    public Span<double> Output(int index) => _data.Slice(_results[..^2][index], Count);

    /// <summary>Marks one case as failed, unless it has failed already. Its outputs become NaN.</summary>
    /// <param name="index">The case's index in the block.</param>
    /// <param name="status">
    /// <see cref="Status.InvalidInput"/>, <see cref="Status.NoSolution"/> or <see cref="Status.NotConverged"/>.
    /// </param>
    public void Fail(int index, Status status)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan((int)status, (int)Status.InvalidInput, nameof(status));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((int)status, (int)Status.NotConverged, nameof(status));
        ref double current = ref _data.Slice(_results[^2], Count)[index];
        if (current == 0)
        {
            current = (int)status;
        }
    }

    /// <summary>The stack memory from which <see cref="Lanes.Aligned"/> gives <see cref="Intermediates"/>.</summary>
    internal static int BytesForIntermediates(Model model) =>
        Lanes.BytesFor<double>(model.Declaration.Intermediates.Length * IntermediateStride);

    [MethodImpl(Jit.Inline)]
    internal ref double InputColumn(int index) => ref Column(_inputs, index);

    [MethodImpl(Jit.Inline)]
    internal ref double OutputColumn(int index) => ref Column(_results, index);

    [MethodImpl(Jit.Inline)]
    internal ref double IntermediateColumn(int index)
    {
        Debug.Assert(Count <= MostAtOnce, "The block is longer than its intermediates.");
        Debug.Assert((index + 1) * IntermediateStride <= Intermediates.Length, "The intermediate has no room.");
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(Intermediates), index * IntermediateStride);
    }

    internal Span<double> Intermediate(int index) => Intermediates.Slice(index * IntermediateStride, MostAtOnce);

    /// <summary>In a streamed block, asks the processor for the inputs of the same cases in the next block.</summary>
    [MethodImpl(Jit.Inline)]
    internal void PrefetchInputs(int start, int count) => Prefetch(_inputs, start, count);

    [MethodImpl(Jit.Inline)]
    internal void PrefetchResults(int start, int count) => Prefetch(_results, start, count);

    /// <summary>Some of the cases.</summary>
    [MethodImpl(Jit.Inline)]
    internal Block Slice(int start, int count)
    {
        Debug.Assert(start % Lanes.MaxCount == 0 && start + count <= Count, "The slice is out of line.");
        return new(_data[start..], _inputs, _results, count, Nodes)
        {
            Streamed = Streamed,
            Intermediates = Intermediates,
        };
    }

    /// <summary>The start of a column. Checking the bounds would cost more than the load that follows.</summary>
    [MethodImpl(Jit.Inline)]
    private ref double Column(ReadOnlySpan<int> offsets, int index)
    {
        Debug.Assert(offsets[index] != Absent, "The stage does not name this column.");
        uint offset = (uint)Unsafe.Add(ref MemoryMarshal.GetReference(offsets), (uint)index);
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(_data), offset);
    }

    /// <summary>
    /// Kernels load and store whole vectors without a check. So every column needs room past its last case, and no
    /// other column may start in the room of a result.
    /// </summary>
    [Conditional("DEBUG")]
    private void AssertRoomForWholeVectors()
    {
        int room = Lanes.Pad(Count);
        Debug.Assert(Nodes is null || room <= Nodes.Capacity, "The node table has no room for the block.");
        foreach (int input in _inputs)
        {
            Debug.Assert(input == Absent || input + room <= _data.Length, "An input is not padded.");
        }

        for (int i = 0; i < _results.Length; i++)
        {
            if (_results[i] != Absent)
            {
                Debug.Assert(_results[i] + room <= _data.Length, "A result is not padded.");
                Debug.Assert(!AnyNear(_inputs, _results[i], room), "A result overlaps an input.");
                Debug.Assert(!AnyNear(_results[..i], _results[i], room), "Two results overlap.");
            }
        }

        static bool AnyNear(ReadOnlySpan<int> columns, int start, int room)
        {
            bool near = false;
            foreach (int column in columns)
            {
                near |= column != Absent && Math.Abs(column - start) < room;
            }

            return near;
        }
    }

    [MethodImpl(Jit.Inline)]
    private unsafe void Prefetch(ReadOnlySpan<int> columns, int start, int count)
    {
        if (Sse.IsSupported && Streamed)
        {
            // Only a hint: it reads nothing, and cannot fault past the end of the storage.
            double* next = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(_data)) + Count + start;
            foreach (int column in columns)
            {
                for (int line = 0; line < count; line += Lanes.CacheLine / sizeof(double))
                {
                    Sse.Prefetch0(next + column + line);
                }
            }
        }
    }
}
