using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>
/// Finds where a front lies: its ends and some points between by global searches, and the rest by descents from their
/// neighbours.
/// </summary>
internal sealed class FrontOutline
{
    private const double EndTolerance = 1e-11;
    private const int MostRounds = 6;
    private const int MostBreaksSearched = 8;

    // Each choice is tried towards so many spots of the front, at about so many cases for each spot and range.
    private const int SpotsForEachChoice = 24;
    private const int CasesForEachSpot = 200;

    private readonly Problem _problem;
    private readonly int _points;
    private readonly List<Link> _breaksSearched = [];

    /// <param name="problem">What to search.</param>
    /// <param name="wanted">The number of points that will be wanted of the front.</param>
    public FrontOutline(Problem problem, int wanted)
    {
        _problem = problem;
        _points = problem.IsDear ? 32 : Math.Clamp(wanted / 2, 80, 300);
        Archive = new Archive(problem.CostScales);
        Gaps = new GapFilling(problem, Archive, _points);
    }

    public Archive Archive { get; }

    public GapFilling Gaps { get; }

    private int Objectives => _problem.Plan.Goals.Count;

    private CostSpace Space => Archive.Space;

    /// <summary>Whether every combination of the axes gets searches of its own along the front.</summary>
    public static bool TriesEveryChoice(Problem problem) => problem.Ranges > 0 && problem.Choices.Count
        <= Math.Max(16, problem.Budget / (SpotsForEachChoice * CasesForEachSpot * problem.Ranges));

    /// <summary>Fills the archive. If that stays empty, the result is the trial that came nearest to it.</summary>
    public Trial Find()
    {
        // The ends weigh the costs against each other, so the least of each alone must first give them their scales.
        Aim[] alone = [.. Enumerable.Range(0, Objectives).Select(cost => Aim.Only(cost, Space.Scales))];
        List<Trial> ends = [.. _problem.Map(alone, (landscape, aim) => Evolve(landscape, aim).Trial)];
        Archive.Add(ends);
        foreach (Aim aim in EndAims())
        {
            Finding end = new GlobalSearch(_problem, aim, searches: 2).Find();
            ends.Add(new Polish(_problem.CreateLandscape(), aim).Within(EndTolerance, end).Trial);
        }

        Archive.Add(ends);
        if (Archive.Trials.Count > 0)
        {
            RefineEnds();
            SearchGlobally([.. Spots(_problem.IsDear ? 3 : 7).Select(spot => Aim.Through(spot, Space.Scales))]);
            TryEveryChoice();
            Complete();
        }

        return ends.MinBy(trial => trial.Violation)!;
    }

    /// <summary>The least of each cost; and with more than two, the corners at which all but one are least.</summary>
    private Aim[] EndAims()
    {
        IEnumerable<int> costs = Enumerable.Range(0, Objectives);
        IEnumerable<Aim> least = costs.Select(own => Aim.End(k => k == own, Space.Least, Space.Scales));
        IEnumerable<Aim> corners = costs.Select(own => Aim.End(k => k != own, Space.Least, Space.Scales));
        return Objectives == 2 ? [.. least] : [.. least, .. corners];
    }

    /// <summary>The ends depend a little on the scales, which are known only from the front itself.</summary>
    private void RefineEnds()
    {
        Trial Refine(Landscape landscape, Aim aim)
        {
            Finding end = Descent.From(aim.Best(Archive.Trials), landscape, aim);
            return new Polish(landscape, aim).Within(EndTolerance, end).Trial;
        }

        Archive.Add(_problem.Map(EndAims(), Refine));
    }

    /// <summary>Costs that are spread over the plane through the far corners of the front's box.</summary>
    private double[][] Spots(int count)
    {
        Draws draws = _problem.CreateLandscape().Draws;
        double[] Spot(int index)
        {
            IEnumerable<double> cuts = Objectives == 2
                ? [(index + 0.5) / count]
                : Enumerable.Range(1, Objectives - 1).Select(_ => draws.Uniform());
            double[] marks = [0, .. cuts.Order(), 1];
            return [.. Space.Least.Select((least, k) => least + ((marks[k + 1] - marks[k]) * Space.Scales[k]))];
        }

        return [.. Enumerable.Range(0, count).Select(Spot)];
    }

    /// <summary>A short global search, which a few of the known points help along.</summary>
    private Finding Evolve(Landscape landscape, Aim aim)
    {
        int count = Math.Min(4, Archive.Trials.Count);
        IEnumerable<Trial> known = Enumerable.Range(0, count).Select(_ => landscape.Draws.OneOf(Archive.Trials));
        Trial[] start = [.. landscape.Sample(_problem.IsDear ? 32 : 256), .. known.Distinct()];
        return GlobalSearch.Evolve(landscape, aim, start, movesChoices: true, effort: 0.25);
    }

    private void SearchGlobally(Aim[] aims)
    {
        Trial Search(Landscape landscape, Aim aim) =>
            new Polish(landscape, aim).Within(GapFilling.Tolerance, Evolve(landscape, aim)).Trial;
        Archive.Add(_problem.Map(aims, Search));
    }

    private void TryEveryChoice()
    {
        if (_problem.Choices.Count == 1 || !TriesEveryChoice(_problem))
        {
            return;
        }

        Aim[] aims = [.. EndAims(), .. Spots(SpotsForEachChoice).Select(spot => Aim.Through(spot, Space.Scales))];
        List<Trial> Follow(Landscape landscape, int choice)
        {
            Trial[] sample = landscape.Sample(64, _problem.Choices.PointOf(choice));
            List<Trial> found = [];
            foreach (Aim aim in aims)
            {
                found.Add(Descent.From(aim.Best(found.Concat(sample)), landscape, aim).Trial);
            }

            return found;
        }

        int[] choices = [.. Enumerable.Range(0, (int)_problem.Choices.Count)];
        Archive.Add(_problem.Map(choices, Follow).SelectMany(trials => trials));
    }

    /// <summary>Fills the gaps and looks for other pieces in turn, until that brings nothing new.</summary>
    private void Complete()
    {
        for (int round = 0; round < MostRounds; round++)
        {
            Gaps.Run();
            double spacing = Math.Max(Archive.Spacing(_points), 1e-3);
            Trial[] before = [.. Archive.Trials];
            SearchBreaks();
            Trial[] finds = new Exploration(_problem.CreateLandscape(), Archive).Find(spacing);

            // The finds may widen the front, and with it the scales that their aims need.
            Archive.Add(finds);
            Archive.Add(_problem.Map(finds, Settle));
            RefineEnds();

            bool IsNew(Trial trial) => before.All(old => Space.Distance(old.Costs, trial.Costs) > spacing / 2);
            if (!Archive.Trials.Except(before).Any(IsNew))
            {
                break;
            }
        }

        Gaps.Run();
    }

    private void SearchBreaks()
    {
        bool WasSearched(Link link) => _breaksSearched.Exists(old =>
            Space.Distance(old.A.Costs, link.A.Costs) + Space.Distance(old.B.Costs, link.B.Costs) < link.Length / 8);
        IEnumerable<Link> breaks = Archive.Links().Where(link => Gaps.IsBreak(link) && !WasSearched(link));
        Link[] widest = [.. breaks.OrderBy(link => -link.Length).Take(MostBreaksSearched)];
        _breaksSearched.AddRange(widest);
        SearchGlobally([.. widest.Select(Gaps.AimInside)]);
    }

    private Trial Settle(Landscape landscape, Trial find)
    {
        var aim = Aim.Through(find.Costs, Space.Scales);
        return new Polish(landscape, aim).Within(GapFilling.Tolerance, Descent.From(find, landscape, aim)).Trial;
    }
}
