using SweepEngine.Text;

namespace SweepEngine.Cli.Slurm;

/// <summary>One option for sbatch.</summary>
/// <param name="Name">Its full long name, if it is one that a submission looks at.</param>
/// <param name="Value">Its value, or the empty text.</param>
/// <param name="Words">The option and its value, to be passed on.</param>
internal sealed record SbatchOption(string Name, string Value, string[] Words);

/// <summary>Reads words as sbatch does: <c>-a1</c>, <c>-Qa 1</c> and <c>--arr=1</c> all give the array.</summary>
internal static class SbatchSyntax
{
    public static readonly Place Place = new("sweep submit");

    private const string LettersWithoutValue = "hHOQsvVW";

    // The value of -k is optional, so it is never the next word.
    private const char NoKill = 'k';

    private static readonly Dictionary<char, string> Letters = new()
    {
        ['a'] = "array",
        ['d'] = "dependency",
        ['h'] = "help",
        ['H'] = "hold",
        ['M'] = "clusters",
        ['o'] = "output",
        ['Q'] = "quiet",
        ['V'] = "version",
        ['W'] = "wait",
    };

    /// <summary>Long options, by the shortest abbreviation that sbatch takes for each.</summary>
    private static readonly Dictionary<string, string> Abbreviations = new()
    {
        ["ar"] = "array",
        ["cluster"] = "clusters",
        ["comm"] = "comment",
        ["dep"] = "dependency",
        ["he"] = "help",
        ["ho"] = "hold",
        ["job"] = "job-name",
        ["k"] = "kill-on-invalid-dep",
        ["ou"] = "output",
        ["pars"] = "parsable",
        ["qu"] = "quiet",
        ["te"] = "test-only",
        ["usa"] = "usage",
        ["vers"] = "version",
        ["wait"] = "wait",
        ["wr"] = "wrap",
    };

    /// <summary>The long options that never take the next word.</summary>
    private static readonly string[] Switches =
    [
        "contiguous", "exclusive", "get-user-env", "help", "hold", "ignore-pbs", "nice", "no-kill", "no-requeue",
        "overcommit", "oversubscribe", "parsable", "propagate", "quiet", "reboot", "requeue", "spread-job",
        "test-only", "usage", "use-min-nodes", "verbose", "version", "wait",
    ];

    public static List<SbatchOption> Read(IEnumerable<string> arguments)
    {
        var words = new Queue<string>(arguments);
        List<SbatchOption> options = [];
        while (words.TryDequeue(out string? word))
        {
            if (!word.StartsWith('-') || word is "-" or "--")
            {
                throw Place.Error(
                    $"{Wording.Quote(word)} is not an option, so sbatch would take it for a script or a further job, "
                    + "and not run the study. Give only options after --.");
            }

            bool isLong = word.StartsWith("--", StringComparison.Ordinal);
            options.AddRange(isLong ? [ReadLong(word, words)] : ReadLetters(word, words));
        }

        return options;
    }

    private static SbatchOption ReadLong(string word, Queue<string> rest)
    {
        string[] halves = word[2..].Split('=', 2);
        string? known = FullName(halves[0]);
        string name = known ?? halves[0];
        if (halves.Length == 2)
        {
            return new SbatchOption(name, halves[1], [word]);
        }

        // Sites and later versions add options. One that we do not know is a switch, unless a plain word follows it.
        bool plainWordFollows = rest.TryPeek(out string? next) && !next.StartsWith('-');
        bool takesNext = !Switches.Contains(name) && (known is not null || plainWordFollows);
        return takesNext ? WithNextWord(name, word, rest) : new SbatchOption(name, "", [word]);
    }

    private static string? FullName(string typed) => Abbreviations
        .Where(option => typed.StartsWith(option.Key, StringComparison.Ordinal))
        .Select(option => option.Value)
        .FirstOrDefault(name => name.StartsWith(typed, StringComparison.Ordinal));

    private static IEnumerable<SbatchOption> ReadLetters(string word, Queue<string> rest)
    {
        for (int i = 1; i < word.Length; i++)
        {
            string name = Letters.GetValueOrDefault(word[i], "");
            string typed = $"-{word[i]}";
            if (LettersWithoutValue.Contains(word[i]))
            {
                yield return new SbatchOption(name, "", [typed]);
                continue;
            }

            string attached = word[(i + 1)..];
            yield return attached.Length > 0 || word[i] == NoKill
                ? new SbatchOption(name, attached, [typed + attached])
                : WithNextWord(name, typed, rest);
            yield break;
        }
    }

    private static SbatchOption WithNextWord(string name, string typed, Queue<string> rest) =>
        rest.TryDequeue(out string? value)
            ? new SbatchOption(name, value, [typed, value])
            : throw Place.Error($"sbatch's {Wording.Cut(typed)} needs a value.");
}
