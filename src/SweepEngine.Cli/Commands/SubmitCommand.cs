using CommandLine;
using SweepEngine.Cli.Slurm;
using SweepEngine.Cli.Terminal;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("submit", HelpText = "Run a study as a Slurm job array. What follows -- goes to sbatch.")]
internal sealed class SubmitCommand : WritingCommand
{
    [Option("tasks", Required = true, MetaValue = "N",
        HelpText = "The number of shards. Only those with missing parts are submitted.")]
    public int Tasks { get; set; }

    [Option("max-running", MetaValue = "N", HelpText = "The most tasks that Slurm runs at once.")]
    public int? MaxRunning { get; set; }

    [Option("wait", HelpText = "Wait until the run is finished.")]
    public bool Wait { get; set; }

    [Option("dry-run", HelpText = "Print the submission as a shell script, and write nothing.")]
    public bool DryRun { get; set; }

    [Option("prepare", HelpText = "Make DIR ready for the tasks, and submit nothing. A dry run's script starts so.")]
    public bool Prepare { get; set; }

    public string[] SbatchArguments { get; set; } = [];

    private RunOptions Options => new()
    {
        Threads = ThreadCount(Threads),
        Overwrite = Overwrite,
        Shard = Overwrite ? null : (0, 1),
        CheckSpace = !NoSpaceCheck,
    };

    public override ExitCode Run(Context context)
    {
        CheckOptions();
        Plan plan = LoadPlan(context);
        var jobs = new SlurmJobs
        {
            Request = new SbatchRequest(SbatchArguments, MaxRunning, Wait),
            Study = Path.GetFullPath(StudyPath),
            Folder = Path.GetFullPath(Folder),
            Sets = Sets,
            Threads = Threads,
            Tasks = Tasks,
        };
        context.Note(jobs.Request.Notes);
        if (DryRun)
        {
            PrintScript(context, plan, jobs);
        }
        else if (Prepare)
        {
            int[] missing = PrepareFolder(plan, jobs, context.Cancellation);
            context.Out.WriteLine($"{Folder} is ready, with {Numbers.Count(missing.Length, "part")} to compute.");
        }
        else
        {
            Submit(context, plan, jobs);
        }

        return ExitCode.Done;
    }

    private static QueuedJob SubmitFinisher(Context context, Sbatch sbatch, SlurmJobs jobs, QueuedJob array)
    {
        try
        {
            return sbatch.Submit(jobs.FinisherAfter(array));
        }
        catch (RunException e)
        {
            throw new RunException(
                $"the array {array} is queued, but not the job that checks the run after it. "
                + $"Submit again when the array has ended. {e.Message}", e);
        }
        catch (OperationCanceledException)
        {
            context.Note([$"the array {array} stays with Slurm. Use scancel to end it."]);
            throw;
        }
    }

    private void CheckOptions()
    {
        if (Tasks < 1)
        {
            throw new Place("--tasks").Error("give a number from 1 up.");
        }

        if (MaxRunning < 1)
        {
            throw new Place("--max-running").Error("give a number from 1 up.");
        }

        if (Prepare && DryRun)
        {
            throw new Place("--prepare").Error("this writes to the folder, and --dry-run must not. Leave one out.");
        }
    }

    private void PrintScript(Context context, Plan plan, SlurmJobs jobs)
    {
        int[] missing = new Runner(plan, Folder, Options.Settings, context.Cancellation).Preview();
        string[] overwrite = Overwrite ? ["--overwrite"] : [];
        string[] noSpaceCheck = NoSpaceCheck ? ["--no-space-check"] : [];
        context.Out.WriteLine(SubmissionScript.Write(jobs, missing, [.. overwrite, .. noSpaceCheck]));
    }

    /// <summary>
    /// Returns the missing parts. It writes the manifest, so that a task refuses a study that was edited while the task
    /// waited in the queue.
    /// </summary>
    private int[] PrepareFolder(Plan plan, SlurmJobs jobs, CancellationToken cancellation)
    {
        int[] missing = new Runner(plan, Folder, Options.Settings, cancellation).Prepare();
        Directory.CreateDirectory(jobs.LogFolder);
        return missing;
    }

    private void Submit(Context context, Plan plan, SlurmJobs jobs)
    {
        // A missing sbatch is found before --overwrite deletes anything.
        var sbatch = new Sbatch(context);
        int[] missing = PrepareFolder(plan, jobs, context.Cancellation);
        if (missing.Length == 0)
        {
            context.Out.WriteLine("No part is missing, so nothing was submitted. The run is finished.");
            return;
        }

        context.Warn(StepCheck.OfRun(plan, bestIds: []));
        QueuedJob array = sbatch.Submit(jobs.Array(missing));
        string tasks = Numbers.Count(jobs.Shards(missing).Length, "task");
        string parts = Numbers.Count(missing.Length, "part");
        context.Out.WriteLine($"Submitted job array {array}: {tasks} for {parts}. Its logs go to {jobs.Logs}.");
        if (jobs.Request.Held)
        {
            string cluster = array.Cluster.Length > 0 ? $"-M {array.Cluster} " : "";
            context.Out.WriteLine($"It is held until 'scontrol {cluster}release {array.Id}'.");
        }

        QueuedJob finisher = SubmitFinisher(context, sbatch, jobs, array);
        if (jobs.Request.Wait)
        {
            PrintResult(context, jobs);
            return;
        }

        context.Out.WriteLine(
            $"Submitted job {finisher}, which then checks and finishes the run. 'sweep verify' tells how far it is.");
    }

    private void PrintResult(Context context, SlurmJobs jobs)
    {
        Manifest manifest = ManifestReader.Read(Folder);
        if (!manifest.Complete)
        {
            throw new RunException(
                $"the jobs ended without finishing the run. See the logs in {jobs.Logs}. "
                + "Submitting again does only what is missing.");
        }

        context.Out.WriteLine($"Ran {Numbers.Count(manifest.Layout.Cases, "case")}");
        new ClosingSummary(context, Folder, manifest).Print();
    }
}
