using System.Numerics.Tensors;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Planning.Sampling;
using SweepEngine.Text;

namespace SweepEngine.Analysis;

/// <summary>One input's Sobol indices, with the half-widths of their 95 % intervals.</summary>
/// <param name="Input">The range, or the axis.</param>
/// <param name="First">The share of the variance that it causes alone.</param>
/// <param name="FirstConfidence">The half-width for that.</param>
/// <param name="Total">The share in which it has any part.</param>
/// <param name="TotalConfidence">The half-width for that.</param>
/// <param name="Failed">The base points left out of these estimates because a case gave null.</param>
internal sealed record SobolIndex(string Input, double First, double FirstConfidence, double Total, double TotalConfidence, long Failed);

internal sealed record SensitivityResult(SobolIndex[] Indices, long BasePoints, long Cases, long FailedCases, ModelTally[] Models);

/// <summary>
/// Variance-based sensitivity. Each base point is a pair (A, B) of cases, and each input adds the case that is A with that
/// input from B. The first-order index is Saltelli's (2010) estimate and the total index Jansen's.
/// </summary>
internal static class Sensitivity
{
    private const long DefaultBasePoints = 65_536;

    // Batches are summed in this many runs, whatever the threads, so that the result has the same bits.
    private const int Chunks = 64;

    public static SensitivityResult Analyse(Plan plan, Column output, int threads, CancellationToken cancellation)
    {
        var space = new DesignSpace(plan, plan.Models.SelectMany(step => step.Outputs).Append(output));
        long count = plan.Settings.Sampling?.Count ?? DefaultBasePoints;
        Sampler sampler = Sampler.Create(plan.Settings.Sampling?.Method ?? "sobol", 2 * space.Dimensions, count, plan.Settings.Sampling?.Seed ?? 0);

        // Outputs are measured from a rough mean and in a rough size, which keeps the products from cancelling or overflowing.
        var pilot = new Chunk(plan, space, sampler, output, (0, 1));
        pilot.Run(0, Math.Min(count, 4L * space.BatchSize), cancellation);
        (double Centre, double Size) scale = pilot.Values.Count == 0 ? (0, 1)
            : (pilot.Values.Mean, pilot.Values.Max > pilot.Values.Min ? (pilot.Values.Max / 2) - (pilot.Values.Min / 2) : 1);

        long share = Math.Max(space.BatchSize, (count + Chunks - 1) / Chunks);
        Chunk[] chunks = [.. Enumerable.Range(0, (int)((count + share - 1) / share)).Select(_ => new Chunk(plan, space, sampler, output, scale))];
        Workers.Run(chunks.Length, threads, () => 0, (_, k, stop) => chunks[k].Run(k * share, Math.Min(count, (k + 1) * share), stop), cancellation);
        Chunk all = chunks.Aggregate((sum, chunk) => sum.Add(chunk));

        long cases = count * (space.Dimensions + 2), failed = cases - all.Values.Count;
        if (all.Estimates.Any(estimate => estimate.Count < 2) || all.Values.Min == all.Values.Max)
        {
            throw new RunException(all.Values.Min == all.Values.Max
                ? $"{Wording.Quote(output.Name)} is {Numbers.Exact(all.Values.Min)} wherever it has a value, so it has no variance to share out."
                : $"too few base points to estimate from: {Wording.Quote(output.Name)} is null in {Numbers.Count(failed)} of {Numbers.Count(cases, "case")}.");
        }

        return new SensitivityResult([.. all.Estimates.Select((estimate, d) => estimate.ToIndex(space.NameOf(d), count))], count, cases, failed, all.Models);
    }

    /// <summary>The sums over a stretch of base points.</summary>
    private sealed class Chunk(Plan plan, DesignSpace space, Sampler sampler, Column output, (double Centre, double Size) scale)
    {
        public IndexEstimate[] Estimates { get; } = new IndexEstimate[space.Dimensions];

        public ColumnSummary Values { get; } = new();

        public ModelTally[] Models { get; } = [.. plan.Models.Select(step => new ModelTally(step))];

        public void Run(long first, long end, CancellationToken cancellation)
        {
            int dimensions = space.Dimensions, size = space.BatchSize;
            Evaluator batch = space.CreateEvaluator();
            double[][] points = [.. Enumerable.Range(0, 2 * dimensions).Select(_ => new double[size])];
            double[] indices = new double[size], a = new double[size], b = new double[size], mixed = new double[size];
            for (; first < end; first += size)
            {
                int count = (int)Math.Min(size, end - first);
                for (int i = 0; i < count; i++)
                {
                    indices[i] = first + i;
                }

                for (int d = 0; d < points.Length; d++)
                {
                    sampler.Fill(d, indices.AsSpan(0, count), points[d]);
                }

                void Take(int dimension, bool fromB) => space.Set(batch, dimension, points[(2 * dimension) + (fromB ? 1 : 0)].AsSpan(0, count));
                foreach ((bool fromB, double[] results) in new[] { (true, b), (false, a) })
                {
                    Enumerable.Range(0, dimensions).ToList().ForEach(d => Take(d, fromB));
                    Evaluate(batch, count, results, cancellation);
                }

                for (int d = 0; d < dimensions; d++)
                {
                    Take(d, fromB: true);
                    Evaluate(batch, count, mixed, cancellation);
                    Take(d, fromB: false);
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

        private void Evaluate(Evaluator batch, int count, Span<double> results, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            batch.Compute(count);
            Array.ForEach(Models, tally => tally.Add(batch));
            Values.Add(batch.Slab.Whole(output.Slot), count);
            TensorPrimitives.Subtract(batch[output], scale.Centre, results);
            TensorPrimitives.Divide(results[..count], scale.Size, results);
        }
    }
}
