using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>
/// What every model does before and after its arithmetic: validity first, then failure and overflow, the range last.
/// Statuses are doubles here, so that they share vectors with everything else.
/// </summary>
internal static class StatusRules
{
    /// <summary>A case's range flags are a sum of powers of two, which a double holds exactly up to this many.</summary>
    public const int MaxRanges = 52;

    /// <summary>Starts each case as ok or invalid, and flags the inputs that are outside their ranges.</summary>
    public static void Screen(Declaration model, Block cases)
    {
        var work = new Screening(model, cases);
        Lanes.Run(ref work);
    }

    /// <summary>Gives each case its final status, and clears the outputs that the status does not allow.</summary>
    public static void Settle(Declaration model, Block cases)
    {
        var work = new Settling(model.Outputs, cases);
        Lanes.Run(ref work);
    }

    private readonly ref struct Screening(Declaration model, Block cases) : ILaneWork
    {
        private readonly Block _cases = cases;

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ref double status = ref _cases.StatusColumn;
            ref double flags = ref _cases.FlagsColumn;
            int count = _cases.Count;
            for (int i = 0; i < count; i += T.Count)
            {
                T.Store(0, ref status, i);
                T.Store(0, ref flags, i);
            }

            double flag = 1L << model.Limits.Length;
            ModelInput[] inputs = model.Inputs;
            for (int column = 0; column < inputs.Length; column++)
            {
                ModelInput input = inputs[column];
                ref double values = ref _cases.InputColumn(column);
                T min = input.Valid.Min, max = input.Valid.Max;
                for (int i = 0; i < count; i += T.Count)
                {
                    T x = T.Load(ref values, i);
                    T.Store(T.Select((x >= min) & (x <= max), T.Load(ref status, i), (double)Status.InvalidInput), ref status, i);
                }

                if (input.Range != Interval.Any)
                {
                    (min, max) = (input.Range.Min, input.Range.Max);
                    T bit = flag;
                    for (int i = 0; i < count; i += T.Count)
                    {
                        T x = T.Load(ref values, i);
                        T.Store(T.Load(ref flags, i) + (((x < min) | (x > max)) & bit), ref flags, i);
                    }

                    flag *= 2;
                }
            }
        }
    }

    private readonly ref struct Settling(ModelOutput[] outputs, Block cases) : ILaneWork
    {
        private readonly Block _cases = cases;

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            ref double status = ref _cases.StatusColumn;
            ref double flags = ref _cases.FlagsColumn;
            int count = _cases.Count;
            for (int column = 0; column < outputs.Length; column++)
            {
                if (outputs[column].Presence == Presence.OnlyWhenFailed)
                {
                    continue;
                }

                ref double values = ref _cases.OutputColumn(column);
                for (int i = 0; i < count; i += T.Count)
                {
                    T code = T.Load(ref status, i);
                    T overflowed = T.Equal(code, 0) & ~LaneMath.IsFinite(T.Load(ref values, i));
                    T.Store(T.Select(overflowed, (double)Status.NoSolution, code), ref status, i);
                }
            }

            T anyFailed = 0;
            for (int i = 0; i < count; i += T.Count)
            {
                T code = T.Load(ref status, i);
                T outside = T.Select(T.Equal(code, (double)Status.InvalidInput), 0, T.Load(ref flags, i));
                anyFailed |= code;
                T.Store(outside, ref flags, i);
                T.Store(T.Select(T.Equal(code, 0) & (outside > 0), (double)Status.Extrapolated, code), ref status, i);
            }

            for (int column = 0; column < outputs.Length && T.Any(anyFailed); column++)
            {
                ref double values = ref _cases.OutputColumn(column);
                T keptFrom = outputs[column].Presence == Presence.WhenSolved ? double.PositiveInfinity : (double)Status.NoSolution;
                for (int i = 0; i < count; i += T.Count)
                {
                    T code = T.Load(ref status, i), x = T.Load(ref values, i);
                    T kept = ((code < (double)Status.InvalidInput) | (code >= keptFrom)) & LaneMath.IsFinite(x);
                    T.Store(T.Select(kept, x, double.NaN), ref values, i);
                }
            }
        }
    }
}
