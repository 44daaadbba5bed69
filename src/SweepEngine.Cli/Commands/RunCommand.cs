using System.Diagnostics;
using System.Globalization;
using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("run", HelpText = "Compute a study's cases and write them as Parquet.")]
internal sealed class RunCommand : WritingCommand
{
    [Option("resume",
        HelpText = "Finish the run in DIR, redoing missing and damaged parts; start it if there is none.")]
    public bool Resume { get; set; }

    [Option("shard", MetaValue = "I/N",
        HelpText = "Compute share I (from 0) of N. Shards share DIR, and the last to end finishes the run.")]
    public string? Shard { get; set; }

    [Option("quiet", HelpText = "Show no progress and no closing summary.")]
    public bool Quiet { get; set; }

    [Option("json", HelpText = "Print the closing summary as one JSON object.")]
    public bool Json { get; set; }

    public override ExitCode Run(Context context)
    {
        var clock = Stopwatch.StartNew();
        (int, int)? shard = ParseShard();
        Plan plan = LoadPlan(context);
        RunOutcome outcome;
        try
        {
            outcome = Compute(context, plan, shard);
        }
        catch (OperationCanceledException)
        {
            context.Error.WriteLine($"Interrupted. The finished parts are kept. To go on:\n  {ResumeCommand()}");
            return ExitCode.Interrupted;
        }

        if (Json)
        {
            context.Out.WriteLine(new RunSummary(outcome, Folder, plan.Notes).ToJson());
        }
        else if (!Quiet)
        {
            Print(context, outcome, clock.Elapsed.TotalSeconds);
        }

        context.Note(outcome.Notes);
        context.Warn(outcome.Warnings);
        return ExitCode.Done;
    }

    private RunOutcome Compute(Context context, Plan plan, (int, int)? shard)
    {
        using ProgressBar? bar = context.OnTerminal && !Quiet ? new ProgressBar(context.Error) : null;
        var options = new RunOptions
        {
            Threads = ThreadCount(Threads),
            Overwrite = Overwrite,
            Resume = Resume,
            Shard = shard,
            CheckSpace = !NoSpaceCheck,
            Progress = bar is null ? null : bar.Report,
        };
        return new Runner(plan, Folder, options.Settings, context.Cancellation).Run();
    }

    private string ResumeCommand()
    {
        IEnumerable<string> sets = Sets.SelectMany(set => new[] { "--set", set });
        string[] shard = Shard is null ? [] : ["--shard", Shard];
        string[] words = ["sweep", "run", StudyPath, "-o", Folder, .. sets, .. shard, "--resume"];
        return string.Join(' ', words.Select(Shell.Word));
    }

    private void Print(Context context, RunOutcome outcome, double seconds)
    {
        context.Out.WriteLine(Headline(outcome.Computed, outcome.Manifest.Layout.Cases, seconds));
        if (outcome.Manifest.Complete)
        {
            new ClosingSummary(context, Folder, outcome.Manifest).Print(outcome.Best);
        }
        else
        {
            context.Out.WriteLine($"Shard {Shard} is done. The run will be finished by the last shard to end.");
        }
    }

    private string Headline(long computed, long all, double seconds)
    {
        string cases = Numbers.Count(all, "case");
        if (computed == 0)
        {
            string scope = Shard is null ? "" : " in this shard";
            return $"Nothing was left to compute{scope} of {cases}";
        }

        string share = computed == all ? cases : $"{Numbers.Count(computed)} of {cases}";
        return $"Ran {share} in {ProgressBar.Duration(seconds)} ({ProgressBar.Rate(computed / seconds)})";
    }

    private (int, int)? ParseShard()
    {
        if (Shard is null)
        {
            return null;
        }

        if (Shard.Split('/') is [string before, string after]
            && int.TryParse(before, CultureInfo.InvariantCulture, out int index)
            && int.TryParse(after, CultureInfo.InvariantCulture, out int count))
        {
            return (index, count);
        }

        throw new Place("--shard").Error($"{Wording.Quote(Shard)} is not I/N, such as 0/4.");
    }
}
