using System.Text.Json.Nodes;
using SweepEngine.Analysis;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine;

/// <summary>How a column's variance is shared among the inputs of a study.</summary>
public sealed class Sensitivities
{
    private readonly Plan _plan;

    internal Sensitivities(Plan plan, string column, SensitivityOptions options, CancellationToken cancellation)
    {
        _plan = plan;
        Output = plan.ColumnSet.ResolveNumber(column, new Place("--of"));
        Result = Sensitivity.Analyse(plan, Output, Workers.CheckThreads(options.Threads), cancellation);
        Indices = [.. Result.Effects.Select(effect => new SobolIndex(effect))];
    }

    /// <summary>The indices of each range, and then of each axis.</summary>
    public IReadOnlyList<SobolIndex> Indices { get; }

    /// <summary>What had to be assumed in reading the study, and doubts about the indices.</summary>
    public IReadOnlyList<string> Notes => [.. _plan.Notes, .. ScopeNotes, .. Warnings, .. StatusNotes];

    internal Column Output { get; }

    internal SensitivityResult Result { get; }

    internal string[] ScopeNotes => _plan.Where is null
        ? []
        : ["'where' does not apply here: the indices are over the whole of the ranges."];

    internal string[] Warnings => Result.FailedCases == 0 ? [] : [FailureWarning];

    internal string[] StatusNotes =>
    [
        .. Result.Models
            .Where(tally => tally.ByStatus[(int)Status.Ok] < Result.Cases)
            .Select(tally => $"{tally.Step.Model.Name}: {StatusText.Counts(tally.ByStatus)}."),
    ];

    private string FailureWarning =>
        $"{Numbers.Count(Result.FailedCases)} of {Numbers.Count(Result.Cases, "case")} failed, " +
        $"giving a null {Output.Name}. Base points with a failed case are left out, which biases the " +
        "indices. Narrow the ranges until none fails.";

    /// <summary>What <c>sweep sensitivity --json</c> prints.</summary>
    public string ToJson() => JsonText.Of(JsonText.Object(Indices, index => index.Input, ToJson));

    private static JsonObject ToJson(SobolIndex index) => new()
    {
        ["first"] = JsonText.Number(index.First),
        ["first_conf"] = JsonText.Number(index.FirstConfidence),
        ["total"] = JsonText.Number(index.Total),
        ["total_conf"] = JsonText.Number(index.TotalConfidence),
        ["failed"] = index.Failed,
    };
}
