using SweepEngine.Analysis.Fronts;
using SweepEngine.Analysis.Search;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Analysis;

/// <summary>Chooses the search that suits a study, and says what that search can promise.</summary>
internal sealed class Optimizer
{
    public const int UsualPoints = 100;

    private readonly Plan _plan;
    private readonly int _points;
    private readonly int _threads;
    private readonly CancellationToken _cancellation;

    /// <param name="plan">The study.</param>
    /// <param name="points">The number of points of a front.</param>
    /// <param name="threads">The most threads that compute at once.</param>
    /// <param name="cancellation">Stops it between batches.</param>
    public Optimizer(Plan plan, int points, int threads, CancellationToken cancellation)
    {
        _plan = plan;
        _points = points;
        _threads = Workers.CheckThreads(threads);
        _cancellation = cancellation;
        if (plan.Goals.Count == 0)
        {
            throw plan.File.Error(
                "there is nothing to optimise. Add an [objective] table with minimize = [\"a_column\"] or maximize.");
        }

        if (points is < 2 or > Limits.FrontPoints)
        {
            throw new Place("--points").Error($"give a number from 2 to {Numbers.Count(Limits.FrontPoints)}.");
        }

        plan.RefuseDistributions();
    }

    private bool IsFront => _plan.Goals.Count > 1;

    public Answer Find()
    {
        using Crew.Membership crew = Crew.Begin(_threads, _cancellation);
        IEnumerable<Column> flags = _plan.Models.Select(step => step.Flags);
        IEnumerable<Column> marched = _plan.OfDesigns(StepCheck.Targets(_plan));
        var problem = new Problem(_plan, [.. Answer.ColumnsOf(_plan), .. flags, .. marched]);
        List<Finding> found = Search(problem);
        return new Answer(problem, found, [.. LayerRemarks(), .. ChoiceRemarks(problem), .. CountRemarks(found)]);
    }

    private List<Finding> Search(Problem problem)
    {
        if (Enumeration.IsAffordable(problem))
        {
            Trial[] best = new Enumeration(problem).Find();
            best = best.Length > 1 ? FrontSearch.Thin(best, problem.CostScales, _points) : best;
            return [.. best.Select(trial => new Finding(trial, Settled: true))];
        }

        if (IsFront)
        {
            return new FrontSearch(problem, _points).Find();
        }

        Finding found = new GlobalSearch(problem, Aim.Single, searches: problem.IsDear ? 2 : 8).Find();
        return [new Polish(problem.CreateLandscape(), Aim.Single).ToLastDigits(found)];
    }

    private IEnumerable<string> LayerRemarks() => _plan.LayerAxes.Select(layer =>
        $"the layers of {layer.Name} are taken as alternatives, so the answer holds for one layer alone. " +
        $"To size for them all, add [reduce] with over = [\"{layer.Name}\"].");

    private IEnumerable<string> ChoiceRemarks(Problem problem)
    {
        if (problem.Choices.Count == 1 || Enumeration.IsAffordable(problem))
        {
            yield break;
        }

        string kind = problem.Space.Axes is [{ Columns: [{ Role: Role.Table }, ..] }]
            ? "rows of the cases table"
            : $"choices of {Wording.List(problem.Space.Axes.Select(axis => axis.Label))}";
        string choices = $"{Numbers.Count(problem.Choices.Count)} {kind}";
        if (!(IsFront ? FrontOutline.TriesEveryChoice(problem) : GlobalSearch.TriesEveryChoice(problem)))
        {
            yield return $"the search has not tried all {choices}, so a better one may exist.";
        }
        else if (!IsFront && !GlobalSearch.EvolvesEveryChoice(problem))
        {
            yield return $"each of the {choices} had a local search, and only the best had a global one.";
        }
    }

    private IEnumerable<string> CountRemarks(List<Finding> found)
    {
        if (IsFront && found.Count < _points && found[0].Trial.Feasible)
        {
            yield return found.Count == 1
                ? "one case is the best in every objective."
                : $"only {Numbers.Count(found.Count)} different points were found on the front.";
        }
    }
}
