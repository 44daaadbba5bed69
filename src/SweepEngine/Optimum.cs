using System.Text.Json.Nodes;
using SweepEngine.Analysis;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine;

/// <summary>The best that a search of a study found.</summary>
public sealed class Optimum
{
    internal Optimum(Plan plan, OptimizeOptions options, CancellationToken cancellation)
    {
        Answer = Optimizer.Find(plan, Workers.CheckThreads(options.Threads), cancellation);
        Cases = [new OptimumCase(Answer.Values, Answer.Missed)];
        Notes = Feasible ? [.. plan.Notes, .. Answer.Remarks, .. Answer.Warnings] : [.. plan.Notes];
    }

    /// <summary>Whether the cases meet <c>where</c> and have a value for every objective.</summary>
    public bool Feasible => Answer.Feasible;

    /// <summary>The best case. If nothing is feasible, it is the case that comes nearest.</summary>
    public IReadOnlyList<OptimumCase> Cases { get; }

    /// <summary>The number of cases that the search computed.</summary>
    public long Evaluations => Answer.Evaluations;

    /// <summary>What had to be assumed in reading the study, and remarks on the answer, such as its bounds.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal Answer Answer { get; }

    /// <summary>
    /// The answer as <c>sweep optimize --json</c> gives it: an object of columns, or else the <c>nearest</c> case and
    /// the conditions <c>missed</c>.
    /// </summary>
    public string ToJson()
    {
        JsonObject columns = ColumnValue.ToJson(Answer.Values);
        if (Feasible)
        {
            return JsonText.Of(columns);
        }

        var missed = new JsonArray([.. Answer.Missed.Select(ToJson)]);
        return JsonText.Of(new JsonObject { ["nearest"] = columns, ["missed"] = missed });
    }

    private static JsonNode ToJson(Miss miss) =>
        new JsonObject { ["condition"] = miss.Condition, ["by"] = JsonText.Number(miss.By) };
}
