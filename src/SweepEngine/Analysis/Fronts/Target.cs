using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>A spot where a point of the front is wanted: a weighted mean of points that are known.</summary>
internal sealed class Target(Trial[] known, double[] weights)
{
    public double[] Costs { get; } = Mean(known, weights, trial => trial.Costs);

    public static Target At(Trial trial) => new([trial], [1]);

    public static Target Between(Trial a, Trial b, double share) => new([a, b], [1 - share, share]);

    /// <summary>
    /// Descends towards the front, and returns all that it finds. It starts from the mean of the known points. If they
    /// differ in their choices, or that start ends above <paramref name="goodEnough"/>, it starts from each of them.
    /// </summary>
    public List<Finding> Approach(Landscape landscape, Aim aim, double goodEnough, double tolerance)
    {
        Choices choices = landscape.Problem.Choices;
        var polish = new Polish(landscape, aim);
        double[] mean = Mean(known, weights, trial => trial.Point);
        foreach (int dimension in choices.Dimensions.Where(choices.IsRow))
        {
            mean[dimension] = known[0].Point[dimension];
        }

        Trial start = known.Length == 1 ? known[0] : landscape.Try(Vectors.Moved(mean, new double[mean.Length]));
        List<Finding> found = [Descent.From(start, landscape, aim)];
        bool isGood = found[0].Trial.Feasible && aim.Value(found[0].Trial) <= goodEnough;
        bool isOneChoice = known.All(trial => choices.AreSame(trial.Point, mean));
        if (known.Length > 1 && !(isGood && isOneChoice))
        {
            found.AddRange(known.Distinct().Select(trial => Descent.From(trial, landscape, aim)));
        }

        Finding best = aim.Best(found);
        return [polish.Within(tolerance, best), .. found.Where(finding => finding != best && finding.Settled)];
    }

    private static double[] Mean(Trial[] trials, double[] weights, Func<Trial, double[]> part)
    {
        // Measured from the first, so that what they all share stays exact.
        double[] mean = [.. part(trials[0])];
        for (int i = 1; i < trials.Length; i++)
        {
            Vectors.AddTo(mean, weights[i], Vectors.Difference(part(trials[i]), part(trials[0])));
        }

        return mean;
    }
}
