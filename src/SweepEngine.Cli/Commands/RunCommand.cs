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
    [Option("resume", HelpText = "Finish the run in DIR, redoing missing and damaged parts; start it if there is none.")]
    public bool Resume { get; set; }

    [Option("shard", MetaValue = "I/N", HelpText = "Compute share I (from 0) of N. Shards share DIR, and the last to end finishes the run.")]
    public string? Shard { get; set; }

    [Option("quiet", HelpText = "Show no progress and no closing summary.")]
    public bool Quiet { get; set; }

    public override ExitCode Run(Context context)
    {
        var clock = Stopwatch.StartNew();
        (int, int)? shard = ParseShard();
        Plan plan = LoadPlan(context);
        RunOutcome summary;
        try
        {
            using ProgressBar? bar = context.OnTerminal && !Quiet ? new ProgressBar(context.Error) : null;
            var options = new RunOptions { Threads = ThreadCount(Threads), Overwrite = Overwrite, Resume = Resume, Shard = shard, CheckSpace = !NoSpaceCheck, Progress = bar is null ? null : bar.Report };
            summary = new Runner(plan, Folder, options.Settings, context.Cancellation).Run();
        }
        catch (OperationCanceledException)
        {
            IEnumerable<string> words = ["sweep", "run", StudyPath, "-o", Folder,
                .. Sets.SelectMany(set => new[] { "--set", set }), .. Shard is null ? Array.Empty<string>() : ["--shard", Shard], "--resume"];
            context.Error.WriteLine($"Interrupted. The finished parts are kept. To go on:\n  {string.Join(' ', words.Select(Shown.ShellWord))}");
            return ExitCode.Interrupted;
        }

        if (!Quiet)
        {
            Print(context, summary, clock.Elapsed.TotalSeconds);
        }

        context.Note(summary.Notes);
        context.Warn(summary.Warnings);
        return ExitCode.Done;
    }

    private void Print(Context context, RunOutcome summary, double seconds)
    {
        string cases = Numbers.Count(summary.Manifest.Layout.Cases, "case");
        string pace = $"in {ProgressBar.Duration(seconds)} ({ProgressBar.Rate(summary.Computed / seconds)})";
        context.Out.WriteLine(summary.Computed == summary.Manifest.Layout.Cases ? $"Ran {cases} {pace}"
            : summary.Computed > 0 ? $"Ran {Numbers.Count(summary.Computed)} of {cases} {pace}"
            : $"Nothing was left to compute{(Shard is null ? "" : " in this shard")} of {cases}");
        if (summary.Manifest.Complete)
        {
            new ClosingSummary(context, Folder, summary.Manifest).Print(summary.Best);
        }
        else
        {
            context.Out.WriteLine($"Shard {Shard} is done. The run will be finished by the last shard to end.");
        }
    }

    private (int, int)? ParseShard() => Shard is null ? null
        : Shard.Split('/') is [string i, string n] && int.TryParse(i, CultureInfo.InvariantCulture, out int index)
            && int.TryParse(n, CultureInfo.InvariantCulture, out int count) ? (index, count)
        : throw new Place("--shard").Error($"{Wording.Quote(Shard)} is not I/N, such as 0/4.");
}
