using System.Globalization;
using System.Text.Json.Nodes;
using CommandLine;
using SweepEngine.Analysis;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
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
        Column output = plan.ColumnSet.ResolveNumber(Of, new Place("--of"));
        SensitivityResult result = Sensitivity.Analyse(plan, output, ThreadCount(Threads), context.Cancellation);
        if (plan.Where is not null)
        {
            context.Note(["'where' does not apply here: the indices are over the whole of the ranges."]);
        }

        WarnOfStatuses(context, result, output);
        if (Json)
        {
            context.Out.WriteLine(JsonText.Of(ToJson(result)));
        }
        else
        {
            WriteTable(context, result, output);
        }

        return ExitCode.Done;
    }

    private static void WarnOfStatuses(Context context, SensitivityResult result, Column output)
    {
        if (result.FailedCases > 0)
        {
            context.Error.WriteLine(
                $"warning: {Numbers.Count(result.FailedCases)} of {Numbers.Count(result.Cases, "case")} failed, " +
                $"giving a null {output.Name}. Base points with a failed case are left out, which biases the " +
                "indices. Narrow the ranges until none fails.");
        }

        context.Note([.. result.Models
            .Where(tally => tally.ByStatus[(int)Status.Ok] < result.Cases)
            .Select(tally => $"{tally.Step.Model.Name}: {Shown.Counts(tally.ByStatus)}.")]);
    }

    private static JsonObject ToJson(SensitivityResult result)
    {
        JsonObject json = [];
        foreach (SobolIndex index in result.Indices)
        {
            json[index.Input] = new JsonObject
            {
                ["first"] = JsonText.Number(index.First),
                ["first_conf"] = JsonText.Number(index.FirstConfidence),
                ["total"] = JsonText.Number(index.Total),
                ["total_conf"] = JsonText.Number(index.TotalConfidence),
                ["failed"] = index.Failed,
            };
        }

        return json;
    }

    private static void WriteTable(Context context, SensitivityResult result, Column output)
    {
        string points = Numbers.Count(result.BasePoints, "base point");
        string cases = $"{Numbers.Count(result.Cases, "case")}, {Numbers.Count(result.FailedCases)} failed";
        context.Out.WriteLine($"Sobol indices of {output.Name} with 95 % intervals, from {points} ({cases})");
        IEnumerable<string[]> rows = result.Indices.OrderByDescending(index => index.Total).Select(Row);
        context.Table(rows.Prepend(["input", "first order", "total"]));
    }

    private static string[] Row(SobolIndex index) =>
    [
        index.Input,
        Interval(index.First, index.FirstConfidence),
        Interval(index.Total, index.TotalConfidence),
        index.Failed > 0 ? $"{Numbers.Count(index.Failed)} left out" : "",
    ];

    private static string Interval(double value, double halfWidth) =>
        string.Create(CultureInfo.InvariantCulture, $"{Math.Round(value, 4) + 0.0:F4} ± {halfWidth:F4}");
}
