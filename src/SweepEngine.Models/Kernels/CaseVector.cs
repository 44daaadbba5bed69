using System.Diagnostics;
using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// One vector of a block's cases: <c>cases[Re]</c> reads an input, <c>cases[Eta] = …</c> writes an output.
/// </summary>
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

    /// <summary>The index of this vector's first case in its block.</summary>
    public int Lane { get; private set; }

    public readonly NodeTable? Nodes => _block.Nodes;

    /// <summary>The cases that are valid and have not failed so far.</summary>
    public readonly T Alive
    {
        [MethodImpl(Jit.Inline)]
        get => T.Equal(T.Load(ref _block.StatusColumn, CheckedLane), 0);
    }

    /// <summary>Loads and stores are not checked. They rely on columns that are padded to whole vectors.</summary>
    private readonly int CheckedLane
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Debug.Assert(Lane >= 0 && Lane < _block.Count && Lane % T.Count == 0, "The vector is outside its block.");
            return Lane;
        }
    }

    public readonly T this[InputRef input]
    {
        [MethodImpl(Jit.Inline)]
        get => T.Load(ref _block.InputColumn(input.Index), CheckedLane);
    }

    /// <summary>An output. Only a stage after the one that writes it reads it.</summary>
    public readonly T this[OutputRef output]
    {
        [MethodImpl(Jit.Inline)]
        get => T.Load(ref _block.OutputColumn(output.Index), CheckedLane);

        [MethodImpl(Jit.Inline)]
        set => T.Store(value, ref _block.OutputColumn(output.Index), CheckedLane);
    }

    public readonly T this[IntermediateRef intermediate]
    {
        [MethodImpl(Jit.Inline)]
        get => T.Load(ref _block.IntermediateColumn(intermediate.Index), CheckedLane);

        [MethodImpl(Jit.Inline)]
        set => T.Store(value, ref _block.IntermediateColumn(intermediate.Index), CheckedLane);
    }

    [MethodImpl(Jit.Inline)]
    public void Advance() => Lane += T.Count;

    /// <summary>
    /// Marks the cases in <paramref name="mask"/> as breaking one of the model's rules, unless they have failed.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Invalid(T mask) => SetStatus(mask, Status.InvalidInput);

    /// <summary>Fails the cases in <paramref name="mask"/> that are still alive.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Fail(T mask, CauseRef cause)
    {
        if (T.Any(mask))
        {
            Flag(mask & Alive & cause.Flag);
            SetStatus(mask, cause.Status);
        }
    }

    /// <summary>Flags the cases in <paramref name="mask"/> as outside a limit. Call it once for each limit.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Outside(T mask, LimitRef limit) => Flag(mask & limit.Flag);

    /// <summary>Adds what <see cref="LimitBounds.FlagOf"/> gave, for one limit or summed over several.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Flag(T flags)
    {
        ref double column = ref _block.FlagsColumn;
        T.Store(T.Load(ref column, CheckedLane) + flags, ref column, Lane);
    }

    [MethodImpl(Jit.Inline)]
    private readonly void SetStatus(T mask, Status status)
    {
        ref double column = ref _block.StatusColumn;
        T code = T.Load(ref column, CheckedLane);
        T.Store(T.Select(mask & T.Equal(code, 0), (double)status, code), ref column, Lane);
    }
}
