using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Runs;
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
        Manifest manifest = ManifestReader.Read(Folder);
        List<string> problems = new Verifier(Folder, manifest, Environment.ProcessorCount, context.Cancellation).AllProblems();
        if (problems.Count > 0)
        {
            problems.ForEach(problem => context.Out.WriteLine(Wording.Cut(problem, 400)));
            throw new RunException($"the run in '{Folder}' has {Numbers.Count(problems.Count, "problem")}. Running its study again with --resume redoes what is missing or damaged.");
        }

        context.Out.WriteLine($"The run is whole: {Numbers.Count(manifest.Results!.Files.Count, "file")} checked, {Numbers.Count(manifest.Layout.Cases, "case")}.");
        return ExitCode.Done;
    }
}
