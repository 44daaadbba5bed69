using System.Diagnostics;
using System.Text;
using SweepEngine.Cli.Terminal;
using SweepEngine.Text;

namespace SweepEngine.Cli.Slurm;

/// <summary>A job that Slurm has accepted. Its cluster is the empty text unless Slurm named one.</summary>
internal sealed record QueuedJob(string Id, string Cluster)
{
    public override string ToString() => Cluster.Length == 0 ? Id : $"{Id} on {Cluster}";
}

/// <summary>Calls Slurm's sbatch, without a shell.</summary>
internal sealed class Sbatch(Context context)
{
    private const int LongestMessage = 500;

    private readonly string _program = Find();

    public QueuedJob Submit(SlurmJob job)
    {
        using Process process = Start(job.Arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            using StreamWriter input = process.StandardInput;
            input.Write(job.Script);
        }
        catch (IOException)
        {
            // sbatch has refused its arguments and ended; its message follows.
        }

        using (context.Cancellation.Register(process.Kill))
        {
            process.WaitForExit();
        }

        context.Cancellation.ThrowIfCancellationRequested();
        string message = Wording.Cut(errors.Result.Trim().ReplaceLineEndings(" "), LongestMessage);

        // With --wait the exit code is the job's, so only the id tells whether the job was accepted.
        if (FindJob(output.Result) is not { } queued)
        {
            throw new RunException(process.ExitCode == 0
                ? $"sbatch gave no job id, so see with squeue whether the job is queued. {message}".TrimEnd()
                : $"sbatch refused the job: {message}");
        }

        context.Note(message.Length > 0 ? [message] : []);
        return queued;
    }

    private static string Find()
    {
        string path = Environment.GetEnvironmentVariable("PATH") ?? "";
        string[] folders = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.Select(folder => Path.Combine(folder, "sbatch")).FirstOrDefault(File.Exists)
            ?? throw new RunException(
                "sbatch is not on the PATH. Submit from a Slurm login node, or see the jobs with --dry-run.");
    }

    /// <summary>Finds the line <c>ID</c> or <c>ID;CLUSTER</c>. A site's sbatch may print others around it.</summary>
    private static QueuedJob? FindJob(string output) => output.Split('\n')
        .Select(line => line.Split(';', StringSplitOptions.TrimEntries))
        .Where(fields => fields[0].Length > 0 && fields[0].All(char.IsAsciiDigit))
        .Select(fields => new QueuedJob(fields[0], fields.ElementAtOrDefault(1) ?? ""))
        .LastOrDefault();

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo(_program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        foreach ((string name, _) in SbatchRequest.Variables)
        {
            start.Environment.Remove(name);
        }

        return Process.Start(start)!;
    }
}
