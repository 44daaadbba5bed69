using System.Globalization;
using System.Text.Json.Nodes;
using CommandLine;
using SweepEngine.Analysis;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Output;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("sensitivity", HelpText = "Share out a column's variance among the inputs (Sobol indices).")]
internal sealed class SensitivityCommand : StudyCommand
{
    [Option("of", Required = true, MetaValue = "COLUMN", HelpText = "The column to explain.")]
    public string Of { get; set; } = "";

    [Option("threads", MetaValue = "N", HelpText = ThreadsHelp)]
    public int? Threads { get; set; }

    [Option("json", HelpText = "Print one JSON object with an entry for each input.")]
    public bool Json { get; set; }

    public override ExitCode Run(Context context)
    {
        Plan plan = LoadPlan(context);
        Column output = ColumnSet.ResolveNumber(plan.Columns, Of, new Place("--of"));
        SensitivityResult result = Sensitivity.Analyse(plan, output, ThreadCount(Threads), context.Cancellation);
        context.Note(plan.Where is null ? [] : ["'where' does not apply here: the indices are over the whole of the ranges."]);
        if (result.FailedCases > 0)
        {
            context.Error.WriteLine(
                $"warning: {Numbers.Count(result.FailedCases)} of {Numbers.Count(result.Cases, "case")} failed, giving a null {output.Name}. " +
                "Base points with a failed case are left out, which biases the indices. Narrow the ranges until none fails.");
        }

        string[] statuses = [.. result.Models.Where(tally => tally.ByStatus[(int)Status.Ok] < result.Cases)
            .Select(tally => $"{tally.Step.Model.Name}: {Shown.Counts(tally.ByStatus)}.")];
        context.Note(statuses);
        if (Json)
        {
            context.Out.WriteLine(ManifestWriter.ToText(new JsonObject(result.Indices.Select(index => KeyValuePair.Create(index.Input, (JsonNode?)new JsonObject
            {
                ["first"] = ManifestWriter.Number(index.First),
                ["first_conf"] = ManifestWriter.Number(index.FirstConfidence),
                ["total"] = ManifestWriter.Number(index.Total),
                ["total_conf"] = ManifestWriter.Number(index.TotalConfidence),
                ["failed"] = index.Failed,
            })))));
            return ExitCode.Done;
        }

        context.Out.WriteLine($"Sobol indices of {output.Name} with 95 % intervals, from {Numbers.Count(result.BasePoints, "base point")} ({Numbers.Count(result.Cases, "case")}, {Numbers.Count(result.FailedCases)} failed)");
        context.Table(result.Indices.OrderByDescending(index => index.Total)
            .Select(index => new[] { index.Input, Interval(index.First, index.FirstConfidence), Interval(index.Total, index.TotalConfidence), index.Failed > 0 ? $"{Numbers.Count(index.Failed)} left out" : "" })
            .Prepend(["input", "first order", "total"]));
        return ExitCode.Done;
    }

    private static string Interval(double value, double halfWidth) =>
        string.Create(CultureInfo.InvariantCulture, $"{Math.Round(value, 4) + 0.0:F4} ± {halfWidth:F4}");
}
