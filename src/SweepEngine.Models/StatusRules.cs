using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>
/// What every model does before and after its arithmetic: validity first, then failure and overflow, the range last.
/// Statuses are doubles here, so that they share vectors with everything else.
/// </summary>
internal sealed class StatusRules
{
    /// <summary>A case's range flags are a sum of powers of two, which a double holds exactly up to this many.</summary>
    public const int MaxRanges = 52;

    private readonly Bounds[] _valid;
    private readonly Bounds[] _ranges;
    private readonly Presence[] _outputs;

    public StatusRules(Declaration model)
    {
        _valid = new Bounds[model.Inputs.Length];
        _ranges = new Bounds[model.Ranges.Count() - model.Limits.Length];
        _outputs = new Presence[model.Outputs.Length];
        for (int column = 0, ranges = 0; column < _valid.Length; column++)
        {
            ModelInput input = model.Inputs[column];
            _valid[column] = new Bounds(column, input.Valid.Min, input.Valid.Max, 0);
            if (input.Range != Interval.Any)
            {
                _ranges[ranges] = new Bounds(column, input.Range.Min, input.Range.Max, 1L << (model.Limits.Length + ranges++));
            }
        }

        for (int column = 0; column < _outputs.Length; column++)
        {
            _outputs[column] = model.Outputs[column].Presence;
        }
    }

    /// <summary>Starts each case as ok or invalid, and flags the inputs that are outside their ranges.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Screen<T>(Block cases)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < cases.Count; i += T.Count)
        {
            T invalid = 0, flags = 0;
            foreach (ref readonly Bounds valid in _valid.AsSpan())
            {
                invalid |= Excess(T.Load(ref cases.InputColumn(valid.Column), i), in valid);
            }

            foreach (ref readonly Bounds range in _ranges.AsSpan())
            {
                flags += ~T.Equal(Excess(T.Load(ref cases.InputColumn(range.Column), i), in range), 0) & range.Flag;
            }

            T.Store(~T.Equal(invalid, 0) & (double)Status.InvalidInput, ref cases.StatusColumn, i);
            T.Store(flags, ref cases.FlagsColumn, i);
        }
    }

    /// <summary>Gives each case its final status, and clears the outputs that the status does not allow.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Settle<T>(Block cases)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<Presence> outputs = _outputs;
        for (int i = 0; i < cases.Count; i += T.Count)
        {
            // Zero times a value is zero, unless the value is infinite or NaN.
            T overflow = 0;
            for (int column = 0; column < outputs.Length; column++)
            {
                if (outputs[column] != Presence.OnlyWhenFailed)
                {
                    overflow = T.Fma(T.Load(ref cases.OutputColumn(column), i), 0, overflow);
                }
            }

            T code = T.Load(ref cases.StatusColumn, i), flags = T.Load(ref cases.FlagsColumn, i);
            T solved = T.Equal(code + overflow, 0);
            T status = T.Min(flags, (double)Status.Extrapolated);
            if (T.Any(~solved))
            {
                T invalid = T.Equal(code, (double)Status.InvalidInput);
                status = T.Select(solved, status, T.Select(T.Equal(code, 0), (double)Status.NoSolution, code));
                flags += ~solved & T.Equal(code, 0) & (1L << Cause.Bit(0));
                T.Store(~invalid & flags, ref cases.FlagsColumn, i);
                for (int column = 0; column < outputs.Length; column++)
                {
                    T x = T.Load(ref cases.OutputColumn(column), i);
                    T kept = outputs[column] == Presence.WhenSolved ? solved : ~invalid & LaneMath.IsFinite(x);
                    T.Store(T.Select(kept, x, double.NaN), ref cases.OutputColumn(column), i);
                }
            }

            T.Store(status, ref cases.StatusColumn, i);
        }
    }

    /// <summary>Zero within the bounds, and anything else outside them or for NaN. It needs no comparison, which is the dearer operation.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Excess<T>(T x, in Bounds bounds)
        where T : unmanaged, ILanes<T> => x - T.Min(T.Max(x, bounds.Min), bounds.Max);

    private readonly record struct Bounds(int Column, double Min, double Max, double Flag);
}
