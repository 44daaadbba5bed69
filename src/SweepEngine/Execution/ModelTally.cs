using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>How many cases of one model have each status, left each of its ranges, and failed for each cause.</summary>
internal sealed class ModelTally(ModelStep step)
{
    public ModelStep Step { get; } = step;

    public long[] ByStatus { get; } = new long[Statuses.Names.Length];

    /// <summary>In the order of the model's <see cref="Declaration.Ranges"/>.</summary>
    public long[] Outside { get; } = new long[step.Model.Declaration.Ranges.Count()];

    /// <summary>In the order of the model's <see cref="Declaration.Causes"/>.</summary>
    public long[] ByCause { get; } = new long[step.Model.Declaration.Causes.Count()];

    /// <summary>The causes for which some cases failed, and how many did.</summary>
    public IEnumerable<(Cause Cause, long Cases)> Failures =>
        Step.Model.Declaration.Causes.Zip(ByCause).Where(cause => cause.Second > 0);

    /// <summary>Whether any case is invalid, unsolved or not converged.</summary>
    public bool AnyFailed => ByStatus[(int)Status.InvalidInput..].Sum() > 0;

    /// <summary>The ranges that some cases left, and how many did.</summary>
    public IEnumerable<(Limit Limit, long Cases)> RangesLeft =>
        Step.Model.Declaration.Ranges.Zip(Outside).Where(range => range.Second > 0);

    /// <summary>An empty tally for each model of a plan.</summary>
    public static ModelTally[] For(Plan plan) => [.. plan.Models.Select(step => new ModelTally(step))];

    public static void Add(ModelTally[] sums, ModelTally[] others)
    {
        foreach ((ModelTally sum, ModelTally other) in sums.Zip(others))
        {
            sum.Add(other);
        }
    }

    public void Add(ModelTally other)
    {
        TensorPrimitives.Add<long>(ByStatus, other.ByStatus, ByStatus);
        TensorPrimitives.Add<long>(Outside, other.Outside, Outside);
        TensorPrimitives.Add<long>(ByCause, other.ByCause, ByCause);
    }

    public void Add(Evaluator batch)
    {
        AddStatuses(batch[Step.Status], times: 1);
        AddFlags(batch[Step.Flags], times: 1);
    }

    /// <summary>Takes in a row group. A value that repeats is looked at once.</summary>
    public void Add(ColumnValues statuses, ColumnValues flags)
    {
        foreach ((Range values, int rowsEach) in statuses.Pattern.Weights())
        {
            AddStatuses(statuses.Values.Span[values], rowsEach);
        }

        foreach ((Range values, int rowsEach) in flags.Pattern.Weights())
        {
            AddFlags(flags.Values.Span[values], rowsEach);
        }
    }

    private void AddStatuses(ReadOnlySpan<double> codes, long times)
    {
        // As bit patterns, which the runtime searches a vector at a time.
        ReadOnlySpan<long> statuses = MemoryMarshal.Cast<double, long>(codes);
        for (int code = 0, left = statuses.Length; left > 0; code++)
        {
            int count = statuses.Count(BitConverter.DoubleToInt64Bits(code));
            ByStatus[code] += count * times;
            left -= count;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void AddFlags(ReadOnlySpan<double> flags, long times)
    {
        ReadOnlySpan<long> patterns = MemoryMarshal.Cast<double, long>(flags);
        for (int i = patterns.IndexOfAnyExcept(0), run; i >= 0 && i < patterns.Length; i += run)
        {
            for (run = 1; i + run < patterns.Length && patterns[i + run] == patterns[i];)
            {
                run++;
            }

            for (long bits = (long)flags[i]; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                if (bit < Outside.Length)
                {
                    Outside[bit] += run * times;
                }
                else
                {
                    ByCause[Cause.Bit(0) - bit] += run * times;
                }
            }
        }
    }
}
