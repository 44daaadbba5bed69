using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>Finds evenly spread points of the Pareto front. Each is the result of a search of its own.</summary>
internal sealed class FrontSearch(Problem problem, int count)
{
    private const double Tolerance = 1e-6;
    private const int MostRefills = 3;

    private readonly FrontOutline _outline = new(problem, count);

    private Archive Archive => _outline.Archive;

    /// <summary>An even selection from a front that is known in full.</summary>
    public static Trial[] Thin(Trial[] front, double[] wholeScales, int count)
    {
        double[][] costs = [.. front.Select(trial => trial.Costs)];
        var space = CostSpace.Of(costs, wholeScales);
        return [.. SurfaceSpacing.Choose(space, costs, count, space.Ends(costs)).Select(index => front[index])];
    }

    /// <summary>The points. If nothing is feasible, the one that comes nearest.</summary>
    public List<Finding> Find()
    {
        Trial nearest = _outline.Find();
        if (Archive.Trials.Count == 0)
        {
            return [new Finding(nearest, Settled: true)];
        }

        List<Finding> front = Solve(Targets(), []);
        for (int refill = 0; refill < MostRefills && front.Count < count; refill++)
        {
            // Some targets lay in small breaks, or were beaten. Known points that are far from the rest replace them.
            Trial[] known = [.. front.Select(finding => finding.Trial), .. Archive.Trials.Where(IsApart(front))];
            double[][] costs = [.. known.Select(trial => trial.Costs)];
            List<int> chosen = Archive.Space.FarApart(costs, count, Enumerable.Range(0, front.Count)).Chosen;
            front = Solve([.. chosen.Where(index => index >= front.Count).Select(i => Target.At(known[i]))], front);
        }

        return front.Count > 0 ? front : [new Finding(Archive.Trials[0], Settled: false)];
    }

    private Func<Trial, bool> IsApart(List<Finding> front) => trial =>
        front.TrueForAll(other => Archive.Space.Distance(trial.Costs, other.Trial.Costs) > 10 * Archive.SamePoint);

    private Target[] Targets()
    {
        List<Link> links = Archive.Links();
        bool IsBreak(Link link) => problem.Ranges == 0 || _outline.Gaps.IsBreak(link);
        bool isCurve = problem.Plan.Goals.Count == 2 && links.Count > 0;
        if (isCurve && CurveSpacing.Spread(links, IsBreak, count) is { } spread)
        {
            return spread;
        }

        Link[] unbroken = [.. links.Where(link => !IsBreak(link))];
        return SurfaceSpacing.Spread(Archive, unbroken, count, problem.CreateLandscape().Draws);
    }

    /// <summary>Adds a point for each target to a front, and keeps those that nothing known beats.</summary>
    private List<Finding> Solve(Target[] targets, List<Finding> front)
    {
        Aim[] aims = [.. targets.Select(target => Aim.Through(target.Costs, Archive.Space.Scales))];
        int[] indices = [.. Enumerable.Range(0, targets.Length)];
        Finding[] found = problem.Map(indices, (landscape, i) => Solve(landscape, targets[i], aims[i]));
        new NeighbourExchange(problem, Archive.Space, aims, found, Tolerance).Run();
        Finding[] all = [.. front, .. found.Where(finding => finding.Trial.Feasible)];
        Archive.Add(all.Select(finding => finding.Trial));
        Challenge(all[front.Count..]);

        CostSpace space = Archive.Space;
        bool Beats(Trial a, Trial b) =>
            space.Covers(a.Costs, b.Costs) && space.Distance(a.Costs, b.Costs) > 10 * Archive.SamePoint;
        List<Finding> kept = [];
        foreach (Finding finding in all.Where(one => !Archive.Trials.Exists(other => Beats(other, one.Trial))))
        {
            kept.RemoveAll(other => Beats(finding.Trial, other.Trial));
            if (IsApart(kept)(finding.Trial) && !kept.Exists(other => Beats(other.Trial, finding.Trial)))
            {
                kept.Add(finding);
            }
        }

        return kept;
    }

    /// <summary>
    /// Next to a break, a point may be beaten from the far side by one that is not known yet. So each is aimed at from
    /// the distant point that comes closest to beating it.
    /// </summary>
    private void Challenge(Finding[] points)
    {
        CostSpace space = Archive.Space;
        double spacing = Archive.Spacing(Math.Min(count, Archive.Trials.Count / 2));
        Trial[] Rivals(Landscape landscape, Finding point)
        {
            double[] costs = point.Trial.Costs;
            var aim = Aim.Through(costs, space.Scales);
            Trial? closest = Archive.Trials
                .Where(other => space.Distance(other.Costs, costs) > 2 * spacing && aim.Value(other) < spacing)
                .MinBy(aim.Value);
            return closest is null ? [] : [Descent.From(closest, landscape, aim).Trial];
        }

        Archive.Add(problem.Map(points, Rivals).SelectMany(rivals => rivals));
    }

    private Finding Solve(Landscape landscape, Target target, Aim aim)
    {
        Finding found = target.Approach(landscape, aim, goodEnough: 2e-3, Tolerance)[0];
        long scanned = Math.Max(problem.Budget / (16 * count), 2);
        Finding chosen = new ChoiceDescent(landscape, aim, scanned, followed: 2).From(found);
        return chosen == found ? found : new Polish(landscape, aim).Within(Tolerance, chosen);
    }
}
