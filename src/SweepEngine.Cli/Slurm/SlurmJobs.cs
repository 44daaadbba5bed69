using SweepEngine.Cli.Terminal;

namespace SweepEngine.Cli.Slurm;

/// <summary>One call of sbatch: its arguments, and the script for its standard input.</summary>
internal sealed record SlurmJob(string[] Arguments, string Script);

/// <summary>The two jobs of a submission. Every path and setting is quoted, so none is read as shell code.</summary>
internal sealed class SlurmJobs
{
    /// <summary>The study's full path.</summary>
    public required string Study { get; init; }

    /// <summary>The full path of the run's folder.</summary>
    public required string Folder { get; init; }

    public required IEnumerable<string> Sets { get; init; }

    public required int? Threads { get; init; }

    public required int Tasks { get; init; }

    public required SbatchRequest Request { get; init; }

    public string LogFolder => Path.Combine(Folder, RunFiles.State, "logs");

    /// <summary>Where the logs go, for a message.</summary>
    public string Logs => Request.Output ?? (CanNameLogFolder ? LogFolder : "Slurm's default, slurm-*.out");

    // Slurm has no way to write a backslash in a log's path.
    private bool CanNameLogFolder => !LogFolder.Contains('\\');

    /// <summary>A shell's line that starts this program, by its own executable or by the dotnet host.</summary>
    public static string Sweep(params IEnumerable<string> arguments)
    {
        string program = Environment.ProcessPath!;
        string[] start = Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, Path.Combine(AppContext.BaseDirectory, "sweep.dll")]
            : [program];
        return string.Join(' ', start.Concat(arguments).Select(Shell.Word));
    }

    /// <summary>A shell's line that gives a command of this program the study and its folder.</summary>
    public string OnStudy(string command, params IEnumerable<string> options) =>
        Sweep([command, Study, "-o", Folder, .. Sets.SelectMany(set => new[] { "--set", set }), .. options]);

    /// <summary>The shards that own any of these parts.</summary>
    public int[] Shards(int[] parts) => [.. parts.Select(part => part % Tasks).Distinct().Order()];

    public SlurmJob Array(int[] parts)
    {
        string throttle = Request.MaxRunning is null ? "" : $"%{Request.MaxRunning}";
        string[] arguments =
        [
            $"--array={Ranges(Shards(parts))}{throttle}",
            .. OnCluster(Request.Clusters),
            .. Request.ForArray,
            .. Common("sweep", "%A_%a.log"),
        ];
        return new SlurmJob(arguments, Script($"\"$SLURM_ARRAY_TASK_ID\"/{Tasks}"));
    }

    /// <summary>As the one shard of one, it checks every part, mends any damaged one and finishes the run.</summary>
    public SlurmJob Finisher()
    {
        string[] wait = Request.Wait ? ["--wait"] : [];
        return new SlurmJob(["--kill-on-invalid-dep=yes", .. wait, .. Common("sweep-finish", "%j.log")], Script("0/1"));
    }

    /// <summary>The finisher, tied to the array. A job's id means nothing on another cluster.</summary>
    public SlurmJob FinisherAfter(QueuedJob array)
    {
        SlurmJob job = Finisher();
        string cluster = array.Cluster.Length > 0 ? array.Cluster : Request.Clusters;
        return job with { Arguments = [$"--dependency=afterok:{array.Id}", .. OnCluster(cluster), .. job.Arguments] };
    }

    private static string[] OnCluster(string names) => names.Length == 0 ? [] : [$"--clusters={names}"];

    /// <summary>Rising numbers as Slurm writes them, such as 0,2-5.</summary>
    private static string Ranges(int[] numbers)
    {
        // Within an unbroken range, a number keeps its distance from its index.
        IEnumerable<string> ranges = numbers.Index()
            .GroupBy(number => number.Item - number.Index, number => number.Item)
            .Select(range => range.Count() > 1 ? $"{range.First()}-{range.Last()}" : $"{range.First()}");
        return string.Join(',', ranges);
    }

    /// <summary>The user's options come last, so that they may change the name and the log.</summary>
    private string[] Common(string jobName, string logName)
    {
        // Slurm expands % in a log's path.
        string log = Path.Combine(LogFolder.Replace("%", "%%"), logName);
        string[] output = CanNameLogFolder && Request.Output is null ? [$"--output={log}"] : [];
        return ["--parsable", $"--job-name={jobName}", "--open-mode=append", .. output, .. Request.ForBothJobs];
    }

    private string Script(string shard)
    {
        string threads = Threads is null
            ? "${SLURM_CPUS_PER_TASK:+--threads \"$SLURM_CPUS_PER_TASK\"}"
            : $"--threads {Threads}";
        return $"#!/bin/sh\nexec {OnStudy("run", "--no-space-check")} --shard {shard} {threads}\n";
    }
}
