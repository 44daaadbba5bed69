using CommandLine;
using SweepEngine.Cli.Terminal;

namespace SweepEngine.Cli.Commands;

[Verb("report", HelpText = "Write DIR/report.html, one offline page with the answer and its plots.")]
internal sealed class ReportCommand : Command
{
    [Value(0, Required = true, MetaName = "DIR", HelpText = "The run's folder.")]
    public string Folder { get; set; } = "";

    [Option(
        "x-axis",
        MetaValue = "COLUMN",
        HelpText = "The column across the curves and the heat map. The default is an input with much effect.")]
    public string? X { get; set; }

    [Option("y-axis", MetaValue = "COLUMN", HelpText = "The column up the heat map.")]
    public string? Y { get; set; }

    [Option(
        "of",
        MetaValue = "COLUMN",
        HelpText = "The output to plot. The default is the objective, or the last output of the chain.")]
    public string? Of { get; set; }

    [Option(
        "by",
        MetaValue = "COLUMN",
        HelpText = "Draw a curve for each value of this column. The default is an axis with few points.")]
    public string? By { get; set; }

    public override ExitCode Run(Context context)
    {
        var options = new ReportOptions { XAxis = X, YAxis = Y, Of = Of, By = By };
        context.Out.WriteLine($"Wrote {Study.Report(Folder, options, context.Cancellation)}");
        return ExitCode.Done;
    }
}
