using System.Globalization;
using CommandLine;
using SweepEngine.Analysis;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;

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
        var options = new SensitivityOptions { Threads = Threads ?? Environment.ProcessorCount };
        var shares = new Sensitivities(LoadPlan(context), Of, options, context.Cancellation);
        context.Note(shares.ScopeNotes);
        context.Warn(shares.Warnings);
        context.Note(shares.StatusNotes);
        if (Json)
        {
            context.Out.WriteLine(shares.ToJson());
        }
        else
        {
            Print(context, shares);
        }

        return ExitCode.Done;
    }

    private static void Print(Context context, Sensitivities shares)
    {
        SensitivityResult result = shares.Result;
        string points = Numbers.Count(result.BasePoints, "base point");
        string cases = $"{Numbers.Count(result.Cases, "case")}, {Numbers.Count(result.FailedCases)} failed";
        context.Out.WriteLine($"Sobol indices of {shares.Output.Name} with 95 % intervals, from {points} ({cases})");
        IEnumerable<string[]> rows = shares.Indices.OrderByDescending(index => index.Total).Select(Row);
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
