using System.Text.Json.Nodes;
using SweepEngine.Analysis.Search;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Analysis;

/// <summary>The cases that a search ended on, and what a user should know of them.</summary>
internal sealed class Answer
{
    private readonly Plan _plan;

    /// <param name="problem">What was searched.</param>
    /// <param name="found">The best case, the points of the front, or the case that is nearest to feasible.</param>
    /// <param name="remarks">What the search has to say of itself.</param>
    public Answer(Problem problem, List<Finding> found, IEnumerable<string> remarks)
    {
        _plan = problem.Plan;
        Evaluations = problem.Evaluations;
        Feasible = found[0].Trial.Feasible;
        Trial[] trials = [.. found.Select(finding => finding.Trial).Order(Comparer<Trial>.Create(ByCosts))];
        Cases = problem.Map(trials, (landscape, trial) => new AnswerCase(landscape, trial));
        Remarks = [.. remarks];
        if (Feasible)
        {
            RemarkOnRestraints();
            RemarkOnModels(problem, trials);
            RemarkOnSettling(found.Count(finding => !finding.Settled));
        }
    }

    /// <summary>Whether the cases meet <c>where</c> and have the objectives. If not, it is the nearest miss.</summary>
    public bool Feasible { get; }

    public bool IsFront => _plan.Goals.Count > 1;

    public long Evaluations { get; }

    public AnswerCase[] Cases { get; }

    public List<string> Remarks { get; }

    /// <summary>Doubts about the steps of its marches.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The ranges and the columns of the axes, which together tell a case.</summary>
    public static IEnumerable<Column> InputsOf(Plan plan) => plan.Ranges
        .Concat(plan.Grid.Axes.SelectMany(axis => axis.Columns))
        .Where(column => column.Role != Role.Internal)
        .OrderBy(column => column.Slot);

    /// <summary>The columns of an answer: its inputs, a row's columns and the objectives.</summary>
    public static IEnumerable<Column> ColumnsOf(Plan plan) =>
        InputsOf(plan).Union(plan.BestColumns).Where(column => column.Role != Role.Id).OrderBy(column => column.Slot);

    public JsonNode ToJson()
    {
        JsonNode[] cases = [.. Cases.Select(one => ColumnValue.ToJson(one.Values))];
        if (Feasible)
        {
            return IsFront ? new JsonArray(cases) : cases[0];
        }

        var missed = new JsonArray([.. Cases[0].Missed.Select(ToJson)]);
        return new JsonObject { ["nearest"] = cases[0], ["missed"] = missed };
    }

    private static JsonNode ToJson(Miss miss) =>
        new JsonObject { ["condition"] = miss.Condition, ["by"] = JsonText.Number(miss.By) };

    private static int ByCosts(Trial a, Trial b) => a.Costs.AsSpan().SequenceCompareTo(b.Costs);

    /// <summary>For a front, where a remark holds.</summary>
    private string At(long cases) => IsFront ? $" at {Numbers.Count(cases)} of the points" : "";

    private void RemarkOnRestraints()
    {
        foreach ((string condition, int cases) in Cases.SelectMany(one => one.Binding).CountBy(text => text))
        {
            Remarks.Add($"the condition {Wording.Quote(condition)} binds{At(cases)}.");
        }

        foreach ((Bound bound, int cases) in Cases.SelectMany(one => one.Bounds).CountBy(bound => bound))
        {
            Remarks.Add($"{bound.Range} sits on its {bound.Side} bound{At(cases)}, so a wider range may do better.");
        }
    }

    private void RemarkOnModels(Problem problem, Trial[] trials)
    {
        ModelTally[] tallies = ModelTally.For(_plan);
        Scorer scorer = problem.Borrow();
        foreach (Trial[] batch in trials.Chunk(scorer.Batch.Capacity))
        {
            scorer.Compute([.. batch.Select(trial => trial.Point)]);
            Array.ForEach(tallies, tally => tally.Add(scorer.Batch));
            Warnings.AddRange(Warnings.Count == 0 ? StepCheck.Of(_plan, scorer.Batch) : []);
        }

        foreach (ModelTally tally in tallies)
        {
            IEnumerable<long> counts = tally.RangesLeft.Select(range => range.Cases);
            foreach ((string left, long cases) in StatusText.RangesLeft(tally).Zip(counts))
            {
                Remarks.Add($"the answer is extrapolated{At(cases)}: {left}.");
            }
        }

        foreach (ModelTally tally in tallies.Where(tally => tally.AnyFailed))
        {
            string where = IsFront ? At(tally.ByStatus[(int)Status.InvalidInput..].Sum()) : " at the answer";
            string advice = $"To rule that out, add {tally.Step.Status.Name} <= 1 to 'where'.";
            Remarks.Add($"{tally.Step.Model.Name} fails{where}. {advice}");
        }
    }

    private void RemarkOnSettling(int unsettled)
    {
        if (unsettled > 0)
        {
            Remarks.Add(
                $"the search was still improving when it stopped{At(unsettled)}, " +
                "so the answer may be off by more than 1e-6.");
        }
    }
}
