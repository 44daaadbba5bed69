using System.Reflection;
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
    private static readonly Type[] Commands =
    [
        typeof(RunCommand), typeof(PlanCommand), typeof(NewCommand), typeof(ModelsCommand), typeof(EvalCommand), typeof(VerifyCommand),
        typeof(SubmitCommand), typeof(OptimizeCommand), typeof(SensitivityCommand), typeof(ReportCommand), typeof(SchemaCommand),
    ];

    /// <summary>The command, or null if the line asked for help or the version, which has then been printed.</summary>
    public static Command? Parse(string[] args, Context context)
    {
        if (args is ["--version"] or ["version"])
        {
            context.Out.WriteLine($"sweep {Manifest.ThisRelease}");
            return null;
        }

        args = args is ["help", string topic] ? [topic, "--help"] : args;
        if (args is [] or ["--help" or "-h" or "help"])
        {
            (args.Length == 0 ? context with { Out = context.Error } : context).Table(Overview(), indent: "");
            return args.Length > 0 ? null : throw new Place("sweep").Error("give a command.");
        }

        Type type = Array.Find(Commands, command => Verb(command).Name == args[0])
            ?? throw new Place("sweep")
                .Error($"there is no command {Wording.Quote(args[0])}. {Wording.Suggest(args[0], Commands.Select(command => Verb(command).Name))}");
        var place = new Place($"sweep {args[0]}");
        (List<string> words, List<string> sets, string[] passedOn) = Separate(args, type, place);
        using var parser = new Parser(settings => (settings.HelpWriter, settings.AutoVersion) = (null, false));
        ParserResult<object> result = parser.ParseArguments(words, type);
        if (result.Errors.IsHelp())
        {
            context.Out.WriteLine(Help(result, type));
            return null;
        }

        var command = result.Value as Command ?? throw place.Error($"{Explain(result.Errors.First(), type)} See 'sweep {args[0]} --help'.");
        if (command.Extra.FirstOrDefault() is { } extra)
        {
            throw place.Error($"{Wording.Quote(extra)} is one argument too many. See 'sweep {args[0]} --help'.");
        }

        (command as StudyCommand)?.Sets = sets;
        (command as SubmitCommand)?.SbatchArguments = passedOn;
        return command;
    }

    /// <summary>
    /// Takes out each <c>--set</c>, because the parser lets a repeatable option swallow the argument after it, and what
    /// follows <c>--</c> in a submission. It also catches an option without its value, which the parser would drop.
    /// </summary>
    private static (List<string> Words, List<string> Sets, string[] PassedOn) Separate(string[] args, Type type, Place place)
    {
        List<string> words = [], sets = [];
        bool takesSets = type.IsSubclassOf(typeof(StudyCommand));
        for (int i = 0; i < args.Length; i++)
        {
            string word = args[i];
            if (word == "--" && type == typeof(SubmitCommand))
            {
                return (words, sets, args[(i + 1)..]);
            }

            if (word is "-h" or "--help")
            {
                return ([args[0], "--help"], sets, []);
            }

            if (word.StartsWith('-') && Options(type)
                .FirstOrDefault(o => word == "--" + o.Option.LongName || word == "-" + o.Option.ShortName) is { TakesValue: true } found)
            {
                bool hasValue = ++i < args.Length && args[i].Length > 0 && !args[i].StartsWith("--", StringComparison.Ordinal);
                word = hasValue ? $"--{found.Option.LongName}={args[i]}" : throw place.Error($"{word} needs a value.");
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

    private static string Explain(Error error, Type type) => error switch
    {
        UnknownOptionError unknown =>
            $"there is no option {Wording.Quote(unknown.Token)}. {Wording.Suggest("--" + unknown.Token, Options(type).Select(o => "--" + o.Option.LongName))}",
        MissingRequiredOptionError { NameInfo.LongName: "" } => $"an argument is missing: {Usage(type)}.",
        MissingRequiredOptionError missing => $"--{missing.NameInfo.LongName} is needed: {Usage(type)}.",
        RepeatedOptionError repeated => $"--{repeated.NameInfo.LongName} is given twice.",
        BadFormatConversionError bad => $"--{bad.NameInfo.LongName} takes a whole number.",
        _ => $"the arguments are not understood: {Usage(type)}.",
    };

    private static string Help(ParserResult<object> result, Type type)
    {
        var help = new HelpText($"{Verb(type).HelpText}\n\nUsage: {Usage(type)}") { AddDashesToOption = true, AutoVersion = false, MaximumDisplayWidth = 110 };
        return help.AddOptions(result).ToString().TrimEnd();
    }

    private static string Usage(Type type)
    {
        IEnumerable<string> values = type.GetProperties()
            .Select(p => p.GetCustomAttribute<ValueAttribute>()).OfType<ValueAttribute>().Where(value => !value.Hidden)
            .OrderBy(value => value.Index).Select(value => value.Required ? value.MetaName : $"[{value.MetaName}]");
        IEnumerable<string> needed = Options(type).Select(o => o.Option).Where(o => o.Required)
            .Select(o => $"{(o.ShortName.Length > 0 ? "-" + o.ShortName : "--" + o.LongName)} {o.MetaValue}");
        return string.Join(' ', ["sweep", Verb(type).Name, .. values, .. needed]);
    }

    private static IEnumerable<string[]> Overview() =>
        [.. Commands.Select(type => new[] { Usage(type), Verb(type).HelpText }),
            ["sweep COMMAND --help", "Show a command's options."], ["sweep --version", "Show the version."]];

    private static VerbAttribute Verb(Type type) => type.GetCustomAttribute<VerbAttribute>()!;

    private static IEnumerable<(OptionAttribute Option, bool TakesValue)> Options(Type type) => type.GetProperties()
        .Where(property => property.IsDefined(typeof(OptionAttribute)))
        .Select(property => (property.GetCustomAttribute<OptionAttribute>()!, property.PropertyType != typeof(bool)));
}
