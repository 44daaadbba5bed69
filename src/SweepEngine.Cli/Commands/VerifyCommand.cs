using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("verify", HelpText = "Check a run against its checksums. It changes nothing.")]
internal sealed class VerifyCommand : Command
{
    [Value(0, Required = true, MetaName = "DIR", HelpText = "The run's folder.")]
    public string Folder { get; set; } = "";

    public override ExitCode Run(Context context)
    {
        IReadOnlyList<string> problems = Study.Verify(Folder, context.Cancellation);
        foreach (string problem in problems)
        {
            context.Out.WriteLine(Wording.Cut(problem, 400));
        }

        Manifest manifest = ManifestReader.Read(Folder);
        if (problems.Count > 0)
        {
            throw new RunException(
                $"the run in '{Folder}' has {Numbers.Count(problems.Count, "problem")}. {manifest.Remedy}");
        }

        string files = Numbers.Count(manifest.Results!.Files.Count, "file");
        context.Out.WriteLine($"The run is whole: {files} checked, {Numbers.Count(manifest.Layout.Cases, "case")}.");
        return ExitCode.Done;
    }
}
