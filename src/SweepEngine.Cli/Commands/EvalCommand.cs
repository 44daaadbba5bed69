using CommandLine;
using SweepEngine.Analysis;
using SweepEngine.Cli.Terminal;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("eval", HelpText = "Compute one case of one model.")]
internal sealed class EvalCommand : Command
{
    private const string Source = "sweep eval";

    [Value(0, Required = true, MetaName = "MODEL", HelpText = "One of the models that 'sweep models' lists.")]
    public string ModelName { get; set; } = "";

    [Value(1, MetaName = "NAME=VALUE ...", HelpText = "Its inputs and options, as in re=1e5 or \"pressure=5 atm\".")]
    public IEnumerable<string> Inputs { get; set; } = [];

    [Option("json", HelpText = "Print one JSON object of columns.")]
    public bool Json { get; set; }

    public override ExitCode Run(Context context)
    {
        Model model = ModelsCommand.Find(ModelName, Source);
        Plan plan = Planner.Make(StudyOf(model));
        context.Note(plan.Notes);
        if (plan.Columns.FirstOrDefault(HasSeveralValues) is { } swept)
        {
            throw swept.Place.Error(
                $"eval computes one case, but {swept.Name} has several values. Give it one, or use 'sweep run'.");
        }

        var batch = new Evaluator(new Recipe(plan, plan.Columns, plan.Grid));
        batch.Load(0, 1);
        ModelStep step = plan.Models[0];
        IEnumerable<Column> inputs = step.Inputs.Where(input => Json || input.InDefaultRows);
        IEnumerable<Column> results = step.Outputs.Where(output => output != step.Flags);
        IEnumerable<ColumnValue> values =
            inputs.Concat(results).Select(column => new ColumnValue(column.Field, batch[column][0]));
        if (Json)
        {
            context.Out.WriteLine(JsonText.Of(ColumnValue.ToJson(values)));
        }
        else
        {
            CaseTable.Print(context, values);
        }

        context.Note([.. ExplainStatus(step, batch)]);
        return ExitCode.Done;
    }

    private static bool HasSeveralValues(Column column) =>
        column.Role == Role.Range || (column.Role == Role.Axis && column.Axes != 0);

    private static IEnumerable<string> ExplainStatus(ModelStep step, Evaluator batch)
    {
        Declaration model = step.Model.Declaration;
        var tally = new ModelTally(step);
        tally.Add(batch);
        if (tally.ByStatus[(int)Status.InvalidInput] > 0 && model.Rules.Length > 0)
        {
            yield return $"{model.Name} needs {model.Rules}.";
        }

        foreach ((Cause cause, _) in tally.Failures)
        {
            yield return $"{model.Name} failed{AtNode(step, batch)}: {cause.Meaning}.";
        }

        foreach (string left in StatusText.RangesLeft(tally))
        {
            yield return left + ".";
        }
    }

    /// <summary>Where a march failed, if its model says so.</summary>
    private static string AtNode(ModelStep step, Evaluator batch)
    {
        int output = Array.FindIndex(step.Model.Declaration.Outputs, o => o.Presence == Presence.OnlyWhenFailed);
        double node = output < 0 ? double.NaN : batch[step.Outputs[output]][0];
        return double.IsNaN(node) ? "" : $" at node {Numbers.Exact(node)}";
    }

    private StudyTree StudyOf(Model model)
    {
        var study = new StudyTree(Source);
        Section section = study.Root.Open(model.Name, study.Root.Place, 0);
        string prefix = model.Name + "_";
        foreach ((string given, string value) in Inputs.Select(input => StudyCommand.Split(input, Source, "re=1e5")))
        {
            string name = given.StartsWith(prefix, StringComparison.Ordinal) ? given[prefix.Length..] : given;
            if (name == StudySettings.ModelKey)
            {
                throw new Place(Source).Error($"'{name}' is not an input. Name the model right after 'eval'.");
            }

            if (section[name] is not null)
            {
                throw new Place(Source).Error($"{Wording.Quote(name)} is given twice.");
            }

            study.Override($"{model.Name}.{name}", value, Source);
        }

        return study;
    }
}
