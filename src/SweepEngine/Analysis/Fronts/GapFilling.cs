using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>
/// Looks for the front between neighbouring points, until it is known more finely than a number of points would cover
/// it. A link that cannot be split is a break in the front.
/// </summary>
internal sealed class GapFilling(Problem problem, Archive archive, int points)
{
    /// <summary>How closely a point that only outlines the front is found, in shares of its extent.</summary>
    public const double Tolerance = 1e-5;

    private const int MostRounds = 40;

    // A direction has at least this share in each cost, even where the two ends of a link agree.
    private const double Thinnest = 1e-3;

    private readonly List<Link> _tried = [];
    private double _spacing;

    private CostSpace Space => archive.Space;

    /// <summary>The aim along the diagonal of the box that a link spans. It finds any point inside that box.</summary>
    public Aim AimInside(Link link)
    {
        double[] sides = Sides(link);
        double[] direction = [.. sides.Select(side => Math.Max(side / sides.Max(), Thinnest))];
        return Aim.Along(Vectors.Between(link.A.Costs, link.B.Costs, 0.5), direction, Space.Scales);
    }

    /// <summary>Whether the front was looked for along this link, or one with nearly the same ends, in vain.</summary>
    public bool IsBreak(Link link)
    {
        double near = Math.Max(Math.Min(_spacing / 8, link.Length / 8), 10 * Archive.SamePoint);
        double nearInFirst = near * Space.Scales[0];
        bool Matches(Trial a, Trial b) =>
            Math.Abs(a.Costs[0] - b.Costs[0]) <= nearInFirst && Space.Distance(a.Costs, b.Costs) <= near;
        return _tried.Exists(old => (Matches(old.A, link.A) && Matches(old.B, link.B))
            || (Matches(old.A, link.B) && Matches(old.B, link.A)));
    }

    public void Run()
    {
        // With many objectives no number of points covers a front finely.
        int limit = Math.Min(_tried.Count + (5 * points), 8 * points);
        for (int round = 0; round < MostRounds && _tried.Count < limit; round++)
        {
            _spacing = archive.Spacing(points);
            IEnumerable<Link> byLength = archive.Links().OrderByDescending(link => link.Length);
            Link[] open = [.. byLength.Where(link => link.Length > _spacing && !IsBreak(link)).Take(points)];
            if (open.Length == 0)
            {
                return;
            }

            double shortest = open.Average(link => link.Length) / 2;
            Link[] longest = [.. open.Where(link => link.Length >= shortest)];
            List<Finding>[] found = problem.Map(longest, Split);
            _tried.AddRange(longest);
            archive.Add(found.SelectMany(findings => findings).Select(finding => finding.Trial));
        }
    }

    private double[] Sides(Link link) =>
        [.. Space.Scales.Select((scale, k) => Math.Abs(link.A.Costs[k] - link.B.Costs[k]) / scale)];

    /// <summary>The aim's value at the link's own ends is half the longest side of its box.</summary>
    private List<Finding> Split(Landscape landscape, Link link) => Target.Between(link.A, link.B, 0.5)
        .Approach(landscape, AimInside(link), goodEnough: Sides(link).Max() / 4, Tolerance);
}
