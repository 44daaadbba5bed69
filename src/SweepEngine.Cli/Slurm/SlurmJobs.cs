using SweepEngine.Cli.Terminal;
using SweepEngine.Output;

namespace SweepEngine.Cli.Slurm;

/// <summary>One call of sbatch: its arguments, and the script for its standard input.</summary>
internal sealed record SlurmJob(string[] Arguments, string Script);

/// <summary>The two jobs of a submission. Every path and setting is quoted, so none is ever read as shell code.</summary>
internal sealed class SlurmJobs(string study, string folder, IEnumerable<string> sets, int? threads, int tasks, string[] userArguments)
{
    private const string EndOfScript = "END_OF_SWEEP_SCRIPT";

    public string Logs => Path.Combine(folder, RunFiles.State, "logs");

    /// <summary>How this program is started: by its own executable, or by the dotnet host.</summary>
    private static string[] Self => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SlurmJobs).Assembly.Location]
        : [Environment.ProcessPath!];

    /// <summary>The shards that own any of these parts.</summary>
    public int[] Shards(int[] parts) => [.. parts.Select(part => part % tasks).Distinct().Order()];

    public SlurmJob Array(int[] parts) => Job("sweep", "%A_%a", [$"--array={Ranges(Shards(parts))}"], $"\"$SLURM_ARRAY_TASK_ID\"/{tasks}");

    /// <summary>As the one shard of one, it checks every part, mends any that is damaged and finishes the run.</summary>
    public SlurmJob Finisher(string arrayId, bool wait) =>
        Job("sweep-finish", "%j", [$"--dependency=afterok:{arrayId}", "--kill-on-invalid-dep=yes", .. wait ? ["--wait"] : System.Array.Empty<string>()], "0/1");

    /// <summary>The submission as a shell script.</summary>
    public string Describe(int[] parts)
    {
        static string Call(SlurmJob job, string after) =>
            $"sbatch {string.Join(' ', job.Arguments.Select(Shown.ShellWord))}{after} <<'{EndOfScript}'\n{job.Script}{EndOfScript}\n";
        SlurmJob finisher = Job("sweep-finish", "%j", ["--kill-on-invalid-dep=yes"], "0/1");
        return $"mkdir -p {Shown.ShellWord(Logs)}\narray=$({Call(Array(parts), "")})\n{Call(finisher, " --dependency=afterok:\"${array%%;*}\"")}".TrimEnd();
    }

    private static string Ranges(int[] numbers) => string.Join(',',
        numbers.Index().GroupBy(n => n.Item - n.Index, n => n.Item).Select(run => run.Count() > 1 ? $"{run.First()}-{run.Last()}" : $"{run.First()}"));

    private SlurmJob Job(string name, string logName, string[] own, string shard)
    {
        // Slurm expands % in a log's path, and has no way to write a backslash there; such a run logs to Slurm's default place.
        string[] log = Logs.Contains('\\') ? [] : [$"--output={Path.Combine(Logs.Replace("%", "%%"), logName)}.log"];
        IEnumerable<string> words = [.. Self, "run", study, "-o", folder, "--no-space-check", .. sets.SelectMany(set => new[] { "--set", set })];
        string threadOption = threads is null ? "${SLURM_CPUS_PER_TASK:+--threads \"$SLURM_CPUS_PER_TASK\"}" : $"--threads {threads}";
        string script = $"#!/bin/sh\nexec {string.Join(' ', words.Select(Shown.ShellWord))} --shard {shard} {threadOption}\n";

        // The user's arguments may change the name and the log, but not what makes the run whole.
        return new SlurmJob(["--parsable", $"--job-name={name}", .. log, .. userArguments, .. own], script);
    }
}
