using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

/// <summary>A command that starts from a study file.</summary>
internal abstract class StudyCommand : Command
{
    protected const string ThreadsHelp = "How many threads compute. The default is one for each core.";

    [Value(0, Required = true, MetaName = "STUDY", HelpText = "A TOML or JSON study file.")]
    public string StudyPath { get; set; } = "";

    [Option("set", MetaValue = "KEY=VALUE",
        HelpText = "Change a key of the study, as in --set film.re=2e5. It may be repeated.")]
    public IEnumerable<string> Sets { get; set; } = [];

    /// <summary>Whether the plan's warnings are part of the command's own output.</summary>
    protected virtual bool ListsWarnings => false;

    /// <summary>Parts <c>name=value</c> at its first equals sign.</summary>
    public static (string Name, string Value) Split(string assignment, string source, string example)
    {
        if (assignment.Split('=', 2) is not [string name, string value])
        {
            throw new Place(source).Error($"{Wording.Quote(assignment)} has no value. Write it like {example}.");
        }

        return (name.Trim(), value.Trim());
    }

    protected static int ThreadCount(int? given) => Workers.CheckThreads(given ?? Environment.ProcessorCount);

    protected Plan LoadPlan(Context context)
    {
        Study study = context.Study ?? Study.Load(StudyPath);
        foreach ((string key, string value) in Sets.Select(assignment => Split(assignment, "--set", "film.re=2e5")))
        {
            study.Tree.Override(key, value, "--set");
        }

        Plan plan = study.MakePlan();
        context.Note([.. plan.Notes.Where(note => !plan.Warnings.Contains(note))]);
        context.Warn(ListsWarnings ? [] : plan.Warnings);
        return plan;
    }
}
