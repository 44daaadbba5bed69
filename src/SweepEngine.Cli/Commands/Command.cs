using CommandLine;
using SweepEngine.Cli.Terminal;

namespace SweepEngine.Cli.Commands;

/// <summary>A verb of the command line, with its arguments as properties.</summary>
internal abstract class Command
{
    /// <summary>Arguments beyond the command's own, which the parser would otherwise drop in silence.</summary>
    [Value(99, Hidden = true)]
    public IEnumerable<string> Extra { get; set; } = [];

    public abstract ExitCode Run(Context context);
}
