using System.Numerics.Tensors;
using SweepEngine.Analysis;
using SweepEngine.Execution;
using SweepEngine.Planning;

namespace SweepEngine.Native.Python;

/// <summary>A study's function from NumPy's arrays to NumPy's arrays. A large call uses every core.</summary>
internal sealed unsafe class ArrayFunction(ColumnFunction function)
{
    // Another thread is worth waking for about this much work.
    private const double LeastWorkPerJob = 1 << 14;

    // Jobs are long so that threads seldom meet in one page of a fresh array, but several, so that they end together.
    private const int JobsPerThread = 4;

    /// <summary>The outputs that are written as doubles.</summary>
    public Column[] Numbers { get; } = [.. function.Outputs.Where(column => column.Role != Role.Status)];

    /// <summary>The outputs that are written as 32-bit integers.</summary>
    public Column[] Statuses { get; } = [.. function.Outputs.Where(column => column.Role == Role.Status)];

    public double WorkPerCase { get; } = Math.Max(1, function.WorkPerCase);

    /// <param name="arrays">
    /// The number of the result's dimensions, and its shape; each input, as a <see cref="BroadcastArray"/> reads it;
    /// and the address of each of the <see cref="Numbers"/> and <see cref="Statuses"/>, which are in C's order.
    /// </param>
    /// <param name="cancellation">Stops it between batches.</param>
    public void Evaluate(long* arrays, CancellationToken cancellation)
    {
        var shape = new ReadOnlySpan<long>(arrays + 1, (int)arrays[0]);
        arrays += 1 + shape.Length;
        var inputs = new BroadcastArray[function.Inputs.Length];
        for (int k = 0; k < inputs.Length; k++)
        {
            inputs[k] = new BroadcastArray(ref arrays, shape);
        }

        long cases = shape.IsEmpty ? 1 : TensorPrimitives.Product(shape);
        if (cases * WorkPerCase <= LeastWorkPerJob)
        {
            Compute(inputs, arrays, 0, cases, cancellation);
        }
        else
        {
            ComputeOnAllCores(inputs, arrays, cases, cancellation);
        }
    }

    private void ComputeOnAllCores(BroadcastArray[] inputs, long* outputs, long cases, CancellationToken cancellation)
    {
        int threads = Environment.ProcessorCount;
        double share = (double)cases / threads / JobsPerThread;
        long each = (long)Math.Ceiling(Math.Max(LeastWorkPerJob / WorkPerCase, share));
        void ComputeJob(int _, long job, CancellationToken stop) =>
            Compute(inputs, outputs, job * each, Math.Min(cases, (job + 1) * each), stop);

        Workers.Run((cases + each - 1) / each, threads, () => 0, ComputeJob, cancellation);
    }

    private void Compute(BroadcastArray[] inputs, long* outputs, long first, long end, CancellationToken cancellation)
    {
        using ColumnFunction.Loan loan = function.Borrow();
        Evaluator batch = loan.Batch;
        for (; first < end; first += batch.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(batch.Capacity, end - first);
            for (int k = 0; k < inputs.Length; k++)
            {
                inputs[k].Read(first, batch.Memory[function.Inputs[k]][..count]);
            }

            batch.Compute(count);
            for (int k = 0; k < Numbers.Length; k++)
            {
                batch[Numbers[k]].CopyTo(new Span<double>((double*)outputs[k] + first, count));
            }

            for (int k = 0; k < Statuses.Length; k++)
            {
                var statuses = new Span<int>((int*)outputs[Numbers.Length + k] + first, count);
                ColumnCopy.ToInt32(batch[Statuses[k]], statuses);
            }
        }
    }
}
