namespace SweepEngine.Analysis.Search;

/// <summary>What one job of a search works with: a problem to try points on, and random numbers.</summary>
internal sealed class Landscape(Problem problem, Draws draws)
{
    // A sample is a stretch of the Sobol sequence that starts at a multiple of this, and so is evenly spread itself.
    private const long SampleStride = 1 << 16;

    public Problem Problem => problem;

    public Draws Draws => draws;

    public Trial Try(double[] point) => Try([point])[0];

    public Trial[] Try(double[][] points)
    {
        var trials = new Trial[points.Length];
        Scorer scorer = problem.Borrow();
        for (int first = 0; first < points.Length; first += scorer.Batch.Count)
        {
            scorer.Compute(points.AsSpan(first, Math.Min(scorer.Batch.Capacity, points.Length - first)));
            for (int i = 0; i < scorer.Batch.Count; i++)
            {
                trials[first + i] = scorer.Read(i, points[first + i]);
            }
        }

        problem.GiveBack(scorer);
        return trials;
    }

    /// <summary>Tries points from all over the space.</summary>
    /// <param name="count">Their number.</param>
    /// <param name="choice">A point whose axes they are all to have, if any.</param>
    public Trial[] Sample(int count, double[]? choice = null)
    {
        double first = draws.Index(1 << 30) * SampleStride;
        double[] indices = [.. Enumerable.Range(0, count).Select(i => first + i)];
        double[][] points = [.. indices.Select(_ => choice?.ToArray() ?? new double[problem.Dimensions])];
        double[] coordinates = new double[count];
        for (int dimension = 0; dimension < (choice is null ? problem.Dimensions : problem.Ranges); dimension++)
        {
            problem.Sampler.Fill(dimension, indices, coordinates);
            for (int i = 0; i < count; i++)
            {
                points[i][dimension] = coordinates[i];
            }
        }

        return Try(points);
    }
}
