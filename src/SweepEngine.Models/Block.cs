using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>The cases that a model is asked to compute at once: a span for each input and output.</summary>
public readonly ref struct Block
{
    private readonly Span<double> _data;
    private readonly ReadOnlySpan<int> _inputs;
    private readonly ReadOnlySpan<int> _results;

    /// <param name="data">The storage. Every column in it must be padded to whole vectors, as a <see cref="Slab"/>'s are.</param>
    /// <param name="inputs">Where each input's column starts.</param>
    /// <param name="results">Where each output's column starts, then the status's and the range flags'.</param>
    /// <param name="count">The number of cases.</param>
    /// <param name="nodes">Where a march is to record its nodes, if anywhere.</param>
    internal Block(Span<double> data, ReadOnlySpan<int> inputs, ReadOnlySpan<int> results, int count, NodeTable? nodes = null)
    {
        _data = data;
        _inputs = inputs;
        _results = results;
        Count = count;
        Nodes = nodes;
    }

    /// <summary>The number of cases.</summary>
    public int Count { get; }

    internal NodeTable? Nodes { get; }

    /// <summary>Whether it is part of a batch too large for the caches.</summary>
    internal bool Streamed { get; init; }

    internal ref double StatusColumn => ref _data[_results[^2]];

    internal ref double FlagsColumn => ref _data[_results[^1]];

    /// <summary>The values of the input at this place in the model's declaration.</summary>
    public ReadOnlySpan<double> Input(int index) => _data.Slice(_inputs[index], Count);

    /// <summary>The values to fill for the output at this place in the model's declaration.</summary>
    public Span<double> Output(int index) => _data.Slice(_results[..^2][index], Count);

    /// <summary>Marks one case as failed, unless it has failed already. Its outputs become NaN.</summary>
    /// <param name="index">The case's place in the block.</param>
    /// <param name="status"><see cref="Status.InvalidInput"/>, <see cref="Status.NoSolution"/> or <see cref="Status.NotConverged"/>.</param>
    public void Fail(int index, Status status)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan((int)status, (int)Status.InvalidInput, nameof(status));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((int)status, (int)Status.NotConverged, nameof(status));
        ref double current = ref _data.Slice(_results[^2], Count)[index];
        current = current == 0 ? (int)status : current;
    }

    internal ref double InputColumn(int index) => ref _data[_inputs[index]];

    internal ref double OutputColumn(int index) => ref _data[_results[index]];

    /// <summary>In a streamed block, asks the processor for the inputs of the same cases in the next block.</summary>
    [MethodImpl(Jit.Inline)]
    internal void PrefetchInputs(int start, int count) => Prefetch(_inputs, start, count);

    [MethodImpl(Jit.Inline)]
    internal void PrefetchResults(int start, int count) => Prefetch(_results, start, count);

    /// <summary>Some of the cases. <paramref name="start"/> is a multiple of the vector width.</summary>
    internal Block Slice(int start, int count) => new(_data[start..], _inputs, _results, count, Nodes) { Streamed = Streamed };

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
