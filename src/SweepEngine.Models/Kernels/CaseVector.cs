using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Kernels;

/// <summary>One vector of a block's cases. Inputs and outputs go by their place in the model's declaration.</summary>
internal ref struct CaseVector<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Block _block;

    [MethodImpl(Jit.Inline)]
    public CaseVector(Block block, int lane = 0)
    {
        _block = block;
        Lane = lane;
    }

    /// <summary>The place of this vector's first case in its block.</summary>
    public int Lane { get; private set; }

    public readonly NodeTable? Nodes => _block.Nodes;

    /// <summary>The cases that are valid and have not failed so far.</summary>
    public readonly T Alive
    {
        [MethodImpl(Jit.Inline)]
        get => T.Equal(T.Load(ref _block.StatusColumn, Lane), 0);
    }

    [MethodImpl(Jit.Inline)]
    public void Advance() => Lane += T.Count;

    [MethodImpl(Jit.Inline)]
    public readonly T Input(int index) => T.Load(ref _block.InputColumn(index), Lane);

    [MethodImpl(Jit.Inline)]
    public readonly T Output(int index) => T.Load(ref _block.OutputColumn(index), Lane);

    [MethodImpl(Jit.Inline)]
    public readonly void Output(int index, T value) => T.Store(value, ref _block.OutputColumn(index), Lane);

    /// <summary>Gives a status to the cases in <paramref name="mask"/> that have none yet.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Fail(T mask, Status status)
    {
        ref double column = ref _block.StatusColumn;
        T code = T.Load(ref column, Lane);
        T.Store(T.Select(mask & T.Equal(code, 0), (double)status, code), ref column, Lane);
    }

    /// <summary>The same, with the cause at this place in <see cref="Declaration.Causes"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Fail(T mask, Status status, int cause)
    {
        if (T.Any(mask))
        {
            ref double column = ref _block.FlagsColumn;
            T.Store(T.Load(ref column, Lane) + (mask & Alive & (1L << Cause.Bit(cause))), ref column, Lane);
            Fail(mask, status);
        }
    }

    /// <summary>Flags the cases in <paramref name="mask"/> as outside one of the declaration's limits. Once for each limit.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Outside(T mask, int limit)
    {
        ref double column = ref _block.FlagsColumn;
        T.Store(T.Load(ref column, Lane) + (mask & (1 << limit)), ref column, Lane);
    }
}
