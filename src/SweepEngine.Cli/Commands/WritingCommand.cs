using CommandLine;

namespace SweepEngine.Cli.Commands;

/// <summary>A command that writes a run's folder.</summary>
internal abstract class WritingCommand : StudyCommand
{
    [Option('o', "output", Required = true, MetaValue = "DIR", HelpText = "The run's folder.")]
    public string Folder { get; set; } = "";

    [Option("threads", MetaValue = "N", HelpText = ThreadsHelp)]
    public int? Threads { get; set; }

    [Option("overwrite", HelpText = "Replace the run in DIR. Only what that run wrote is deleted.")]
    public bool Overwrite { get; set; }

    [Option("no-space-check", HelpText = "Go ahead even if the run does not seem to fit the disk.")]
    public bool NoSpaceCheck { get; set; }
}
