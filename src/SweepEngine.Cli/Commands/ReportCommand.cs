using CommandLine;
using SweepEngine.Cli.Terminal;

namespace SweepEngine.Cli.Commands;

[Verb("report", HelpText = "Write DIR/report.html, one offline page of tables and plots.")]
internal sealed class ReportCommand : Command
{
    public override ExitCode Run(Session session) => ExitCode.Failed;
}
