using System.Numerics.Tensors;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Planning.Sampling;
using SweepEngine.Text;

namespace SweepEngine.Analysis;

/// <summary>Each input's indices, and what became of the cases.</summary>
internal sealed record SensitivityResult(
    InputEffect[] Effects, long BasePoints, long Cases, long FailedCases, ModelTally[] Models);

/// <summary>
/// Variance-based sensitivity. Each base point is a pair (A, B) of cases, and each input adds the case that is A with
/// that input from B. The first-order index is Saltelli's (2010) estimate and the total index Jansen's.
/// </summary>
internal static class Sensitivity
{
    private const long DefaultBasePoints = 65_536;
    private const long PilotBatches = 4;

    // Batches are summed in this many runs, whatever the threads, so that the result has the same bits.
    private const int Chunks = 64;

    public static SensitivityResult Analyse(Plan plan, Column output, int threads, CancellationToken cancellation)
    {
        using Crew.Membership crew = Crew.Begin(threads, cancellation);
        var space = new DesignSpace(plan, plan.Models.SelectMany(step => step.Outputs).Append(output));
        long count = plan.Settings.Sampling?.Count ?? DefaultBasePoints;
        string method = plan.Settings.Sampling?.Method ?? "sobol";
        Sampler sampler = Sampler.Create(method, 2 * space.Dimensions, count, plan.Settings.Sampling?.Seed ?? 0);

        var pilot = new Chunk(plan, space, sampler, output, Scale.None);
        pilot.Run(0, Math.Min(count, PilotBatches * space.BatchSize), cancellation);

        long share = Math.Max(space.BatchSize, (count + Chunks - 1) / Chunks);
        var chunks = new Chunk[(count + share - 1) / share];
        for (int k = 0; k < chunks.Length; k++)
        {
            chunks[k] = new Chunk(plan, space, sampler, output, Scale.Of(pilot.Values));

            // Once the pilot has seen the output vary, no chunk needs to look again.
            chunks[k].Rounding.Add(pilot.Rounding);
        }

        void RunChunk(int k, CancellationToken stop)
        {
            long first = k * share;
            chunks[k].Run(first, Math.Min(count, first + share), stop);
        }

        Workers.Run(chunks.Length, threads, () => 0, (_, k, stop) => RunChunk((int)k, stop), cancellation);
        Chunk all = chunks.Aggregate((sum, chunk) => sum.Add(chunk));

        long cases = count * (space.Dimensions + 2);
        long failed = cases - all.Values.Count;
        RequireVariance(all, output);
        if (all.Estimates.Any(estimate => estimate.Count < 2))
        {
            throw new RunException(
                $"too few base points to estimate from: {Wording.Quote(output.Name)} is null " +
                $"in {Numbers.Count(failed)} of {Numbers.Count(cases, "case")}.");
        }

        InputEffect[] effects = [.. all.Estimates.Select((sums, d) => sums.ToEffect(space.NameOf(d), count))];
        return new SensitivityResult(effects, count, cases, failed, all.Models);
    }

    private static void RequireVariance(Chunk all, Column output)
    {
        if (all.Values.Count == 0 || all.Rounding.Varies)
        {
            return;
        }

        string constant = all.Values.Min == all.Values.Max
            ? $"{Numbers.Exact(all.Values.Min)} wherever it has a value"
            : $"{Numbers.Brief(all.Rounding.Constant)} wherever it has a value, apart from rounding errors";
        throw new RunException($"{Wording.Quote(output.Name)} is {constant}, so it has no variance to share out.");
    }

    /// <summary>A rough mean and size, which keep the outputs' products from cancelling or overflowing.</summary>
    private sealed record Scale(double Centre, double Size)
    {
        public static Scale None { get; } = new(0, 1);

        public static Scale Of(ColumnSummary values)
        {
            double size = values.Max > values.Min ? (values.Max / 2) - (values.Min / 2) : 1;
            return values.Count == 0 ? None : new Scale(values.Mean, size);
        }
    }

    /// <summary>The sums over a stretch of base points.</summary>
    private sealed class Chunk(Plan plan, DesignSpace space, Sampler sampler, Column output, Scale scale)
    {
        public IndexEstimate[] Estimates { get; } = new IndexEstimate[space.Dimensions];

        public ColumnSummary Values { get; } = new();

        public RoundingCheck Rounding { get; } = new(plan, output);

        public ModelTally[] Models { get; } = [.. plan.Models.Select(step => new ModelTally(step))];

        public void Run(long first, long end, CancellationToken cancellation)
        {
            int size = space.BatchSize;
            Evaluator batch = space.CreateEvaluator();
            double[][] pointsA = [.. Enumerable.Range(0, space.Dimensions).Select(_ => new double[size])];
            double[][] pointsB = [.. Enumerable.Range(0, space.Dimensions).Select(_ => new double[size])];
            double[] indices = new double[size];
            double[] a = new double[size];
            double[] b = new double[size];
            double[] mixed = new double[size];
            for (; first < end; first += size)
            {
                int count = (int)Math.Min(size, end - first);
                for (int i = 0; i < count; i++)
                {
                    indices[i] = first + i;
                }

                for (int d = 0; d < space.Dimensions; d++)
                {
                    sampler.Fill(2 * d, indices.AsSpan(0, count), pointsA[d]);
                    sampler.Fill((2 * d) + 1, indices.AsSpan(0, count), pointsB[d]);
                }

                SetAll(batch, pointsB, count);
                Evaluate(batch, count, b, cancellation);
                SetAll(batch, pointsA, count);
                Evaluate(batch, count, a, cancellation);
                for (int d = 0; d < space.Dimensions; d++)
                {
                    space.Set(batch, d, pointsB[d].AsSpan(0, count));
                    Evaluate(batch, count, mixed, cancellation);
                    space.Set(batch, d, pointsA[d].AsSpan(0, count));
                    for (int i = 0; i < count; i++)
                    {
                        Estimates[d].Add(a[i], b[i], mixed[i]);
                    }
                }
            }
        }

        public Chunk Add(Chunk other)
        {
            Values.Add(other.Values);
            Rounding.Add(other.Rounding);
            for (int d = 0; d < Estimates.Length; d++)
            {
                Estimates[d].Add(other.Estimates[d]);
            }

            for (int m = 0; m < Models.Length; m++)
            {
                Models[m].Add(other.Models[m]);
            }

            return this;
        }

        private void SetAll(Evaluator batch, double[][] points, int count)
        {
            for (int d = 0; d < points.Length; d++)
            {
                space.Set(batch, d, points[d].AsSpan(0, count));
            }
        }

        private void Evaluate(Evaluator batch, int count, Span<double> results, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            batch.Compute(count);
            Array.ForEach(Models, tally => tally.Add(batch));
            Values.Add(batch[output]);
            Rounding.Add(batch);
            TensorPrimitives.Subtract(batch[output], scale.Centre, results);
            TensorPrimitives.Divide(results[..count], scale.Size, results);
        }
    }
}
