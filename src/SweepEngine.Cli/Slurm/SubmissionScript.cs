using SweepEngine.Cli.Terminal;

namespace SweepEngine.Cli.Slurm;

/// <summary>A submission as a shell script that does what the command would.</summary>
internal static class SubmissionScript
{
    /// <param name="jobs">The jobs to submit.</param>
    /// <param name="parts">The parts that are missing.</param>
    /// <param name="folderOptions">The options of the command that say how to treat the run's folder.</param>
    public static string Write(SlurmJobs jobs, int[] parts, IEnumerable<string> folderOptions)
    {
        string start = $"""
            #!/bin/sh
            set -e
            unset {string.Join(' ', SbatchRequest.Variables.Select(variable => variable.Name))}
            {jobs.OnStudy("submit", ["--tasks", $"{jobs.Tasks}", .. folderOptions, "--prepare"])} >&2
            """;
        if (parts.Length == 0)
        {
            return $"{start}\n# No part is missing, so nothing would be submitted.";
        }

        const string AfterArray = """--dependency=afterok:"${array%%;*}" ${cluster:+--clusters="$cluster"}""";
        string submission = $$"""
            {{start}}

            reply=$({{Call("sbatch", jobs.Array(parts))}}
            )
            array=$(printf '%s\n' "$reply" | grep -E '^[0-9]+(;|$)')
            echo "$array"
            case $array in
                *';'*) cluster=${array#*;} ;;
                *) cluster={{Shell.Word(jobs.Request.Clusters)}} ;;
            esac

            {{Call($"sbatch {AfterArray}", jobs.Finisher())}}
            """;

        // Slurm gives a cancelled job the exit code 0, so only the run can tell whether it was finished.
        return jobs.Request.Wait ? $"{submission}\n{SlurmJobs.Sweep("verify", jobs.Folder)}" : submission;
    }

    private static string Call(string command, SlurmJob job)
    {
        // A line of the user's own text must not end the here-document.
        string end = "END_OF_SWEEP_SCRIPT";
        while (job.Script.Contains(end, StringComparison.Ordinal))
        {
            end += "_";
        }

        return $"{command} {string.Join(' ', job.Arguments.Select(Shell.Word))} <<'{end}'\n{job.Script}{end}";
    }
}
