using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>Breeds the points of a front with each other, to find pieces of it that no descent leads to.</summary>
internal sealed class Exploration(Landscape landscape, Archive archive)
{
    private const int MostFinds = 24;

    // A child counts as better than a known point if it gains this share of the front's extent.
    private const double ClearGain = 1e-4;

    private Draws Draws => landscape.Draws;

    /// <summary>Some children that beat a known point, or lie farther than a spacing from all of them.</summary>
    public Trial[] Find(double spacing)
    {
        int children = landscape.Problem.IsDear ? 256 : 4096;
        Trial[] trials = landscape.Try([.. Enumerable.Range(0, children).Select(_ => Breed())]);
        Trial[] finds = [.. trials.Where(trial => trial.Feasible && !archive.Covers(trial) && IsNews(trial, spacing))];
        if (finds.Length == 0)
        {
            return [];
        }

        double[][] costs = [.. finds.Select(trial => trial.Costs)];
        return [.. archive.Space.FarApart(costs, MostFinds, [0]).Chosen.Select(index => finds[index])];
    }

    private bool IsNews(Trial child, double spacing)
    {
        CostSpace space = archive.Space;
        double[] handicapped = [.. child.Costs];
        Vectors.AddTo(handicapped, ClearGain, space.Scales);
        return archive.DistanceTo(child) > spacing
            || archive.Trials.Exists(old => space.Covers(handicapped, old.Costs));
    }

    private double[] Breed()
    {
        double[] parent = Draws.OneOf(archive.Trials).Point;
        double[] step = Vectors.Difference(Draws.OneOf(archive.Trials).Point, Draws.OneOf(archive.Trials).Point);
        double stride = Draws.Uniform();
        double share = Draws.Uniform();
        for (int d = 0; d < step.Length; d++)
        {
            step[d] *= Draws.Chance(share) && !landscape.Problem.Choices.IsRow(d) ? stride : 0;
        }

        double[] child = Vectors.Moved(parent, step);
        if (Draws.Chance(0.5))
        {
            child[Draws.Index(child.Length)] = Draws.Uniform();
        }

        return child;
    }
}
