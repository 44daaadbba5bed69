using System.Globalization;
using SweepEngine.Text;

namespace SweepEngine.Cli.Slurm;

/// <summary>What the user asks of sbatch, sorted by the job that it is meant for.</summary>
internal sealed class SbatchRequest
{
    /// <summary>
    /// The variables by which sbatch takes the options that a submission sets itself. They are read here, the later
    /// over the earlier, and kept from sbatch, which would apply them to both jobs.
    /// </summary>
    public static readonly (string Name, string Option)[] Variables =
    [
        ("SBATCH_ARRAY_INX", "--array"),
        ("SBATCH_CLUSTERS", "--clusters"),
        ("SLURM_CLUSTERS", "--clusters"),
        ("SBATCH_JOB_NAME", "--job-name"),
        ("SBATCH_OPEN_MODE", "--open-mode"),
        ("SBATCH_OUTPUT", "--output"),
        ("SBATCH_WAIT", "--wait"),
    ];

    private string? _array;

    public SbatchRequest(string[] arguments, int? maxRunning, bool wait)
    {
        Wait = wait;
        MaxRunning = maxRunning;
        foreach (SbatchOption option in SbatchSyntax.Read([.. FromEnvironment(), .. arguments]))
        {
            Take(option);
        }

        if (_array is not null)
        {
            TakeThrottle(_array);
        }
    }

    public List<string> ForBothJobs { get; } = [];

    public List<string> ForArray { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The clusters among which Slurm may choose, or the empty text.</summary>
    public string Clusters { get; private set; } = "";

    /// <summary>The user's own name for the logs.</summary>
    public string? Output { get; private set; }

    public int? MaxRunning { get; private set; }

    public bool Wait { get; private set; }

    public bool Held { get; private set; }

    private static IEnumerable<string> FromEnvironment()
    {
        foreach ((string name, string option) in Variables)
        {
            string? value = Environment.GetEnvironmentVariable(name);
            if (option == "--wait")
            {
                if (IsOn(value))
                {
                    yield return option;
                }
            }
            else if (!string.IsNullOrEmpty(value))
            {
                yield return $"{option}={value}";
            }
        }
    }

    /// <summary>How sbatch reads the variable of a switch.</summary>
    private static bool IsOn(string? value) =>
        value == ""
        || "yes".Equals(value, StringComparison.OrdinalIgnoreCase)
        || (int.TryParse(value, CultureInfo.InvariantCulture, out int number) && number != 0);

    private void Take(SbatchOption option)
    {
        switch (option.Name)
        {
            case "array":
                _array = option.Value;
                break;
            case "clusters":
                Clusters = option.Value;
                break;
            case "wait":
                Wait = true;
                break;
            case "output":
                Output = option.Value;
                ForBothJobs.AddRange(option.Words);
                break;

            // The finishing job waits for the array, and so for whatever the array waits for.
            case "dependency":
                ForArray.AddRange(option.Words);
                break;
            case "hold":
                Held = true;
                ForArray.AddRange(option.Words);
                break;
            case "kill-on-invalid-dep":
                ForArray.AddRange(option.Words);
                if (option.Value != "yes")
                {
                    Notes.Add("--kill-on-invalid-dep is for the array. A failed task still cancels the finishing job.");
                }

                break;

            // sbatch's output is never shown, and --quiet would hide the job's id from us too.
            case "parsable" or "quiet":
                break;
            case "wrap":
                throw SbatchSyntax.Place.Error("sbatch's --wrap would run its command instead of the study.");
            case "test-only":
                throw SbatchSyntax.Place.Error(
                    "sbatch's --test-only submits no job. To see the jobs first, put --dry-run before the --.");
            case "help" or "usage" or "version":
                throw SbatchSyntax.Place.Error($"sbatch's --{option.Name} submits no job. Ask sbatch itself.");
            default:
                ForBothJobs.AddRange(option.Words);
                break;
        }
    }

    private void TakeThrottle(string array)
    {
        string named = $"sbatch's --array={Wording.Cut(array)}";
        if (array.Split('%', 2) is not [_, string throttle])
        {
            Notes.Add($"{named} is left out: the array has the shards of --tasks that miss a part.");
            return;
        }

        if (!int.TryParse(throttle, NumberStyles.None, CultureInfo.InvariantCulture, out int most) || most < 1)
        {
            throw SbatchSyntax.Place.Error($"{named} needs a number from 1 up after the %. Or use --max-running.");
        }

        if (MaxRunning is not null && MaxRunning != most)
        {
            throw SbatchSyntax.Place.Error($"{named} contradicts --max-running {MaxRunning}. Leave one of them out.");
        }

        MaxRunning = most;
        Notes.Add($"{named} is taken as --max-running {most}: the array has the shards of --tasks that miss a part.");
    }
}
