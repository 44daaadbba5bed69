using CommandLine;
using CommandLine.Text;
using SweepEngine.Cli.Commands;
using SweepEngine.Cli.Terminal;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Cli;

/// <summary>From a command line to a command.</summary>
internal static class Arguments
{
    private const int HelpWidth = 110;

    private static readonly CommandType[] Commands =
    [
        new(typeof(RunCommand)),
        new(typeof(PlanCommand)),
        new(typeof(NewCommand)),
        new(typeof(ModelsCommand)),
        new(typeof(EvalCommand)),
        new(typeof(VerifyCommand)),
        new(typeof(SubmitCommand)),
        new(typeof(OptimizeCommand)),
        new(typeof(SensitivityCommand)),
        new(typeof(ReportCommand)),
        new(typeof(SchemaCommand)),
        new(typeof(InfoCommand)),
    ];

    private static readonly Place Sweep = new("sweep");

    /// <summary>The command, or null if the line asked for help or the version, which has then been printed.</summary>
    public static Command? Parse(string[] args, Context context)
    {
        switch (args)
        {
            case []:
                (context with { Out = context.Error }).Table(Overview(), indent: "");
                throw Sweep.Error("give a command.");
            case ["--help" or "-h" or "help"]:
                context.Table(Overview(), indent: "");
                return null;
            case ["--version" or "version"]:
                context.Out.WriteLine($"sweep {Manifest.ThisRelease}");
                return null;
            case ["help", string topic]:
                return ParseCommand([topic, "--help"], context);
            default:
                return ParseCommand(args, context);
        }
    }

    private static Command? ParseCommand(string[] args, Context context)
    {
        CommandType type = Find(args[0]);
        var place = new Place($"sweep {args[0]}");
        (List<string> words, List<string> sets, string[] passedOn) = Separate(args, type, place);
        using var parser = new Parser(settings =>
        {
            settings.HelpWriter = null;
            settings.AutoVersion = false;
        });
        ParserResult<object> result = parser.ParseArguments(words, type.Type);
        if (result.Errors.IsHelp())
        {
            context.Out.WriteLine(Help(result, type));
            return null;
        }

        string seeHelp = $"See 'sweep {args[0]} --help'.";
        if (result.Value is not Command command)
        {
            throw place.Error($"{Explain(result.Errors.First(), type)} {seeHelp}");
        }

        if (command.Extra.FirstOrDefault() is { } extra)
        {
            throw place.Error($"{Wording.Quote(extra)} is one argument too many. {seeHelp}");
        }

        (command as StudyCommand)?.Sets = sets;
        (command as SubmitCommand)?.SbatchArguments = passedOn;
        return command;
    }

    private static CommandType Find(string name)
    {
        IEnumerable<string> names = Commands.Select(command => command.Verb.Name);
        return Array.Find(Commands, command => command.Verb.Name == name)
            ?? throw Sweep.Error($"there is no command {Wording.Quote(name)}. {Wording.Suggest(name, names)}");
    }

    /// <summary>
    /// Takes out each <c>--set</c>, because the parser lets a repeatable option swallow the argument after it, and what
    /// follows <c>--</c> in a submission. It also catches an option without its value, which the parser would drop.
    /// </summary>
    private static (List<string> Words, List<string> Sets, string[] PassedOn) Separate(
        string[] args, CommandType type, Place place)
    {
        List<string> words = [];
        List<string> sets = [];
        bool takesSets = type.Type.IsSubclassOf(typeof(StudyCommand));
        for (int i = 0; i < args.Length; i++)
        {
            string word = args[i];
            if (word == "--" && type.Type == typeof(SubmitCommand))
            {
                return (words, sets, args[(i + 1)..]);
            }

            if (word is "-h" or "--help")
            {
                return ([args[0], "--help"], sets, []);
            }

            if (word.StartsWith('-') && type.OptionWithValue(word) is { } option)
            {
                string value = args.ElementAtOrDefault(++i) ?? "";
                if (value.Length == 0 || value.StartsWith("--", StringComparison.Ordinal))
                {
                    throw place.Error($"{word} needs a value.");
                }

                word = $"--{option.LongName}={value}";
            }

            if (takesSets && word.StartsWith("--set=", StringComparison.Ordinal))
            {
                sets.Add(word["--set=".Length..]);
            }
            else
            {
                words.Add(word);
            }
        }

        return (words, sets, []);
    }

    private static string Explain(Error error, CommandType type) => error switch
    {
        UnknownOptionError unknown => $"there is no option {Wording.Quote(unknown.Token)}. "
            + Wording.Suggest($"--{unknown.Token}", type.Options.Select(option => $"--{option.LongName}")),
        MissingRequiredOptionError { NameInfo.LongName: "" } => $"an argument is missing: {type.Usage}.",
        MissingRequiredOptionError missing => $"--{missing.NameInfo.LongName} is needed: {type.Usage}.",
        RepeatedOptionError repeated => $"--{repeated.NameInfo.LongName} is given twice.",
        BadFormatConversionError bad => $"--{bad.NameInfo.LongName} takes a whole number.",
        _ => $"the arguments are not understood: {type.Usage}.",
    };

    private static string Help(ParserResult<object> result, CommandType type)
    {
        var help = new HelpText($"{type.Verb.HelpText}\n\nUsage: {type.Usage}")
        {
            AddDashesToOption = true,
            AutoVersion = false,
            MaximumDisplayWidth = HelpWidth,
        };
        return help.AddOptions(result).ToString().TrimEnd();
    }

    private static IEnumerable<string[]> Overview() =>
    [
        .. Commands.Select(command => new[] { command.Usage, command.Verb.HelpText }),
        ["sweep COMMAND --help", "Show a command's options."],
        ["sweep --version", "Show the version."],
    ];
}
