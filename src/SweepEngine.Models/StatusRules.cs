using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>
/// What every model does before and after its arithmetic: validity first, then failure and overflow, the range last.
/// Statuses are doubles here, so that they share vectors with everything else.
/// </summary>
internal sealed class StatusRules
{
    /// <summary>
    /// A case's flags are a sum of powers of two, of which a double holds 53 exactly. The top one is for overflow.
    /// </summary>
    public const int MaxRanges = 52;

    private readonly int[] _positive;
    private readonly Bounds[] _valid;
    private readonly Bounds[] _ranges;
    private readonly OutputRule[] _outputs;
    private readonly int[] _mustBeFinite;

    /// <summary>The rules of a whole model.</summary>
    public StatusRules(Declaration model)
        : this(model, [.. Enumerable.Range(0, model.Inputs.Length)], [.. Enumerable.Range(0, model.Outputs.Length)])
    {
    }

    /// <summary>The rules for the inputs and outputs at these indices.</summary>
    public StatusRules(Declaration model, int[] inputs, int[] outputs)
    {
        List<Bounds> valid = [];
        List<Bounds> ranges = [];
        int bit = model.Limits.Length;
        for (int column = 0; column < model.Inputs.Length; column++)
        {
            ModelInput input = model.Inputs[column];
            bool hasRange = input.Range != Interval.Any;
            if (inputs.Contains(column))
            {
                valid.Add(new Bounds(column, input.Valid.Min, input.Valid.Max, Flag: 0));
                if (hasRange)
                {
                    ranges.Add(new Bounds(column, input.Range.Min, input.Range.Max, Flag: 1L << bit));
                }
            }

            bit += hasRange ? 1 : 0;
        }

        _positive = Array.FindAll(inputs, column => model.Inputs[column].Valid == Interval.Positive);
        _valid = [.. valid.Where(bounds => !_positive.Contains(bounds.Column))];
        _ranges = ranges.ToArray();
        _outputs = Array.ConvertAll(outputs, column => new OutputRule(column, model.Outputs[column].Presence));
        _mustBeFinite = Array.FindAll(outputs, column => model.Outputs[column].Presence != Presence.OnlyWhenFailed);
    }

    /// <summary>Carries an earlier stage's statuses and flags into cases that have just been screened.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Resume<T>(in Block cases, ref double earlierStatus, ref double earlierFlags)
        where T : unmanaged, ILanes<T>
    {
        ref double statuses = ref cases.StatusColumn;
        ref double allFlags = ref cases.FlagsColumn;
        for (int i = 0; i < cases.Count; i += T.Count)
        {
            // An extrapolated case is alive again. Its flags will give it that status back.
            T earlier = T.Load(ref earlierStatus, i);
            T failure = (earlier > (double)Status.Extrapolated) & earlier;
            T code = T.Load(ref statuses, i);
            T.Store(T.Select(T.Equal(code, 0), failure, code), ref statuses, i);
            T.Store(T.Load(ref allFlags, i) + T.Load(ref earlierFlags, i), ref allFlags, i);
        }
    }

    /// <summary>Starts each case as ok or invalid, and flags the inputs that are outside their ranges.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Screen<T>(Block cases)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<int> positive = _positive;
        ReadOnlySpan<Bounds> validity = _valid;
        ReadOnlySpan<Bounds> ranges = _ranges;
        ref double statuses = ref cases.StatusColumn;
        ref double allFlags = ref cases.FlagsColumn;
        for (int i = 0; i < cases.Count; i += T.Count)
        {
            // Most inputs only have to be positive, which takes half the work of two bounds.
            T least = 1;
            T excess = 0;
            foreach (int column in positive)
            {
                T x = T.Load(ref cases.InputColumn(column), i);
                least = T.Min(least, x);
                excess |= x - x;
            }

            excess |= least <= 0;
            foreach (ref readonly Bounds valid in validity)
            {
                excess |= Excess(T.Load(ref cases.InputColumn(valid.Column), i), in valid);
            }

            T flags = 0;
            foreach (ref readonly Bounds range in ranges)
            {
                T x = T.Load(ref cases.InputColumn(range.Column), i);
                flags += ((x < range.Min) | (x > range.Max)) & range.Flag;
            }

            T.Store(~T.Equal(excess, 0) & (double)Status.InvalidInput, ref statuses, i);
            T.Store(flags, ref allFlags, i);
        }
    }

    /// <summary>Gives each case its final status, and clears the outputs that the status does not allow.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Settle<T>(Block cases)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<int> mustBeFinite = _mustBeFinite;
        ref double statuses = ref cases.StatusColumn;
        ref double allFlags = ref cases.FlagsColumn;
        for (int i = 0; i < cases.Count; i += T.Count)
        {
            // A value less itself is zero, unless it is infinite or NaN.
            T overflow = 0;
            foreach (int column in mustBeFinite)
            {
                T value = T.Load(ref cases.OutputColumn(column), i);
                overflow |= value - value;
            }

            T code = T.Load(ref statuses, i);
            T flags = T.Load(ref allFlags, i);
            T solved = T.Equal(code + overflow, 0);
            T status = T.Min(flags, (double)Status.Extrapolated);
            if (T.Any(~solved))
            {
                T invalid = T.Equal(code, (double)Status.InvalidInput);
                T overflowed = ~solved & T.Equal(code, 0);
                status = T.Select(solved, status, T.Select(overflowed, (double)Status.NoSolution, code));
                T.Store(~invalid & (flags + (overflowed & Cause.OverflowFlag)), ref allFlags, i);
                foreach (OutputRule output in _outputs)
                {
                    T x = T.Load(ref cases.OutputColumn(output.Column), i);
                    T kept = output.Presence == Presence.WhenSolved ? solved : ~invalid & LaneMath.IsFinite(x);
                    T.Store(T.Select(kept, x, double.NaN), ref cases.OutputColumn(output.Column), i);
                }
            }

            T.Store(status, ref statuses, i);
        }
    }

    /// <summary>
    /// Zero within the bounds, and anything else outside them or for NaN. It needs no comparison, which costs more.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T Excess<T>(T x, in Bounds bounds)
        where T : unmanaged, ILanes<T> => x - T.Min(T.Max(x, bounds.Min), bounds.Max);

    private readonly record struct Bounds(int Column, double Min, double Max, double Flag);

    private readonly record struct OutputRule(int Column, Presence Presence);
}
