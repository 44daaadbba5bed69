using CommandLine;
using SweepEngine.Cli.Slurm;
using SweepEngine.Cli.Terminal;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Output;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("submit", HelpText = "Run a study as a Slurm job array. What follows -- goes to sbatch.")]
internal sealed class SubmitCommand : WritingCommand
{
    [Option("tasks", Required = true, MetaValue = "N", HelpText = "The number of shards. Only those with missing parts are submitted.")]
    public int Tasks { get; set; }

    [Option("wait", HelpText = "Wait until the run is finished.")]
    public bool Wait { get; set; }

    [Option("dry-run", HelpText = "Print the sbatch commands and their scripts, and write nothing.")]
    public bool DryRun { get; set; }

    public string[] SbatchArguments { get; set; } = [];

    public override ExitCode Run(Context context)
    {
        if (Tasks < 1)
        {
            throw new Place("--tasks").Error("give a number from 1 up.");
        }

        Plan plan = LoadPlan(context);
        var options = new RunOptions { Threads = ThreadCount(Threads), Overwrite = Overwrite, Shard = Overwrite ? null : (0, 1), CheckSpace = !NoSpaceCheck };
        var jobs = new SlurmJobs(Path.GetFullPath(StudyPath), Path.GetFullPath(Folder), Sets, Threads, Tasks, SbatchArguments);
        if (DryRun)
        {
            int[] missing = Disk.Guard(Folder, () => Runner.Preview(plan, Folder, options, context.Cancellation));
            context.Out.WriteLine(missing.Length == 0 ? "# No part is missing, so nothing would be submitted." : jobs.Describe(missing));
            return ExitCode.Done;
        }

        // The manifest is written here, so a task refuses a study that was edited while it waited in the queue.
        string sbatch = Sbatch.Find();
        int[] pending = Disk.Guard(Folder, () =>
        {
            using RunFolder folder = Runner.Open(plan, Folder, options, context.Cancellation);
            int[] parts = folder.PendingParts(options, context.Cancellation);
            if (parts.Length == 0)
            {
                folder.FinishIfWhole(context.Cancellation);
            }

            Directory.CreateDirectory(jobs.Logs);
            return parts;
        });
        if (pending.Length == 0)
        {
            context.Out.WriteLine("No part is missing, so nothing was submitted. The run is finished.");
            return ExitCode.Done;
        }

        string array = Sbatch.Submit(sbatch, jobs.Array(pending), context.Cancellation);
        context.Out.WriteLine($"Submitted job array {array}: {Numbers.Count(jobs.Shards(pending).Length, "task")} for {Numbers.Count(pending.Length, "part")}. Its logs go to {jobs.Logs}.");
        string finisher = Sbatch.Submit(sbatch, jobs.Finisher(array, Wait), context.Cancellation);
        if (!Wait)
        {
            context.Out.WriteLine($"Submitted job {finisher}, which then checks and finishes the run. 'sweep verify' tells how far it is.");
            return ExitCode.Done;
        }

        var manifest = Manifest.Read(Folder);
        if (!manifest.Complete)
        {
            throw new RunException($"the jobs ended without finishing the run. See the logs in {jobs.Logs}. Submitting again does only what is missing.");
        }

        context.Out.WriteLine($"Ran {Numbers.Count(manifest.Layout.Cases, "case")}");
        ClosingSummary.Print(context, Folder, manifest);
        return ExitCode.Done;
    }
}
