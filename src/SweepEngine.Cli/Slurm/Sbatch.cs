using System.Diagnostics;
using System.Text;
using SweepEngine.Text;

namespace SweepEngine.Cli.Slurm;

/// <summary>Calls Slurm's sbatch, without a shell.</summary>
internal static class Sbatch
{
    public static string Find() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, "sbatch")).FirstOrDefault(File.Exists)
        ?? throw new RunException("sbatch is not on the PATH. Submit from a Slurm login node, or see the jobs with --dry-run.");

    /// <summary>Submits a job and returns its id.</summary>
    public static string Submit(string sbatch, SlurmJob job, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(sbatch,
            job.Arguments)
        { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true, StandardInputEncoding = new UTF8Encoding(false) };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(
            CancellationToken.None), errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            using StreamWriter input = process.StandardInput;
            input.Write(job.Script);
        }
        catch (IOException)
        {
            // sbatch has refused its arguments and ended; its message follows.
        }

        using (cancellation.Register(process.Kill))
        {
            process.WaitForExit();
        }

        // With --wait the exit code is the job's, so only the id tells whether it was accepted. A cluster's name may follow it.
        cancellation.ThrowIfCancellationRequested();
        string? id = output.Result.Split('\n').Select(line => line.Split(';')[0].Trim()).LastOrDefault(line => line.Length > 0 && line.All(char.IsAsciiDigit));
        return id ?? throw new RunException($"sbatch refused the job: {Wording.Cut(errors.Result.Trim().ReplaceLineEndings(" "), 500)}");
    }
}
