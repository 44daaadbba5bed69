using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Reporting;

namespace SweepEngine.Cli.Commands;

[Verb("report", HelpText = "Write DIR/report.html, one offline page of tables and plots.")]
internal sealed class ReportCommand : Command
{
    [Value(0, Required = true, MetaName = "DIR", HelpText = "The run's folder.")]
    public string Folder { get; set; } = "";

    [Option(
        "x-axis",
        MetaValue = "COLUMN",
        HelpText = "The input across the heat map. The default is the one with the most effect.")]
    public string? X { get; set; }

    [Option("y-axis", MetaValue = "COLUMN", HelpText = "The input up the heat map.")]
    public string? Y { get; set; }

    [Option("of", MetaValue = "COLUMN", HelpText = "The output that colours the heat map.")]
    public string? Of { get; set; }

    public override ExitCode Run(Context context)
    {
        context.Out.WriteLine($"Wrote {Report.Write(Folder, new MapChoice(X, Y, Of), context.Cancellation)}");
        return ExitCode.Done;
    }
}
