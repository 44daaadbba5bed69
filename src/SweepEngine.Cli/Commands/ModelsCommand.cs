using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("models", HelpText = "List the models, or show one's inputs, units, defaults, ranges and outputs.")]
internal sealed class ModelsCommand : Command
{
    [Value(0, MetaName = "NAME", HelpText = "A model.")]
    public string? Name { get; set; }

    public static Model Find(string name, string source)
    {
        if (Catalog.All.FirstOrDefault(model => model.Name == name) is { } found)
        {
            return found;
        }

        string hint = Wording.Suggest(name, Catalog.All.Select(model => model.Name));
        throw new Place(source).Error($"there is no model {Wording.Quote(name)}. {hint}");
    }

    public override ExitCode Run(Context context)
    {
        if (Name is null)
        {
            context.Table(ModelTables.Index(), indent: "");
            context.Out.WriteLine("\n'sweep models NAME' shows a model's inputs and outputs.");
            return ExitCode.Done;
        }

        Model found = Find(Name, "sweep models");
        context.Out.WriteLine($"{found.Name}: {found.Declaration.Summary}. Its columns are named {found.Name}_*.");
        context.Out.WriteLine($"Use: {found.Declaration.Use}. Evidence: {found.Declaration.Evidence}.");
        foreach (string[][] table in ModelTables.Of(found))
        {
            context.Out.WriteLine();
            context.Table(table, indent: "");
        }

        return ExitCode.Done;
    }
}
