using System.Text.Json.Nodes;
using SweepEngine.Planning.Formulas;
using SweepEngine.Planning.Sampling;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Checks a study and makes its plan.</summary>
internal static class Planner
{
    public static Plan Make(Study study)
    {
        TableNode root = study.Root;
        List<string> notes = [.. study.Notes];
        List<ModelTable> tables = ReadModels(study, notes);
        var settings = new StudySettings(root);
        var columns = new ColumnSet(root.Place);
        List<string> files = [.. tables.Select(table => table.ProfilePath).OfType<string>()];
        List<Axis> leading = [];
        if (settings.CasesFile is { } casesFile)
        {
            files.Add(Path.Combine(study.Folder, casesFile.AsText()));
            leading.Add(new CasesTable(root, settings, tables, notes).AddColumns(files[^1], casesFile.Place, columns));
        }

        JsonObject resolved = [];
        List<ModelStep> models = [];
        foreach ((string key, Node node) in root.Entries)
        {
            if (key == "let")
            {
                resolved[key] = AddLet(node.AsTable(), columns, tables, notes);
            }
            else if (tables.Find(table => table.Model.Name == key) is { } table)
            {
                models.Add(table.AddColumns(columns, resolved));
            }
        }

        if (columns.All.Count == 1)
        {
            throw root.Place.Error("the study has nothing to compute. Add a model's table, such as [film], or a [let] table.");
        }

        List<Step> steps = [.. models,
            .. columns.All.Where(column => column.Value is FormulaValue).Select(column => BindFormula(column, ((FormulaValue)column.Value!).Text, columns))];
        SampleStep? sample = settings.Sampling?.Count is null ? null : SampleStep.Create(settings.Sampling, columns, root["sampling"]!.Place);
        if (sample is not null)
        {
            steps.Add(sample);
            leading.Add(new Axis($"{settings.Sampling!.Method} sample", settings.Sampling.Count!.Value, sample.Inputs));
        }

        FormulaStep? where = settings.Where is null ? null : BindFormula(columns.AddInternal("where", settings.Where.Place), settings.Where.AsText(), columns);
        steps.AddRange(where is null ? [] : [where]);
        Grid grid = GridBuilder.Build(leading, columns, settings.Zip, root.Place);
        var plan = new Plan
        {
            File = root.Place,
            Settings = settings,
            Columns = columns.All,
            Grid = grid,
            Steps = StepOrder.Sort(steps),
            Models = models,
            Sample = sample,
            Where = where,
            Stored = OutputChoices.Columns(settings, columns),
            NodeTables = OutputChoices.NodeTables(settings, models),
            Goals = OutputChoices.Goals(settings, columns),
            Resolved = resolved,
            Files = files,
            Notes = notes,
        };
        settings.WriteTo(resolved);
        return plan;
    }

    private static List<ModelTable> ReadModels(Study study, List<string> notes)
    {
        List<ModelTable> tables = [];
        foreach ((string key, Node node) in study.Root.Entries.Where(entry => !StudySettings.Keys.Contains(entry.Key)))
        {
            if (study.Models.FirstOrDefault(model => model.Name == key) is not { } model)
            {
                IEnumerable<string> inputs = node is TableNode { Entries.Count: > 0 } table && !table.Entries.ContainsKey("from") ? [] : study.Models
                    .OrderBy(m => study.Root[m.Name] is null).SelectMany(m => m.Inputs.Select(input => $"{m.Name}.{input.Name}"));
                string hint = inputs.FirstOrDefault(input => input.Replace('.', '_') == key || input.EndsWith("." + key, StringComparison.Ordinal)) is { } meant
                    ? $"Did you mean '{meant}'? An input goes under its model's table."
                    : Wording.Suggest(key, study.Models.Select(m => m.Name).Concat(StudySettings.Keys[..^1]));
                throw node.Place.Error($"unknown table or key. {hint}");
            }

            tables.Add(new ModelTable(model, node, study.Folder, notes));
        }

        return tables;
    }

    private static JsonObject AddLet(TableNode let, ColumnSet columns, List<ModelTable> tables, List<string> notes)
    {
        JsonObject stated = [];
        foreach ((string name, Node node) in let.Entries)
        {
            ColumnSet.CheckFree(name, node.Place, tables.Select(table => table.Model));
            Unit? unit = null;
            Value value = ValueReader.Read(node, ref unit, notes);
            columns.Add(name, unit?.Base ?? "", value, node.Place, node.Order, shown: value is not ConstantValue || node.Overridden);
            stated[name] = value.ToJson();
        }

        return stated;
    }

    private static FormulaStep BindFormula(Column column, string text, ColumnSet columns)
    {
        Formula formula = FormulaParser.Parse(text, column.Place);
        var step = new FormulaStep(formula, column, name => ColumnSet.ResolveNumber(columns.All, name, column.Place));

        // Formulas carry no units, but a bare name does.
        if (formula is Reference && column.Field.Unit.Length > 0 && step.Inputs[0] is { Field.Unit.Length: > 0 } source
            && Unit.Find(source.Field.Unit) is { } given && Unit.Declared(column.Field.Unit) is var wanted && given != wanted)
        {
            throw column.Place.Error($"this input is in {column.Field.Unit}, but {Wording.Quote(source.Name)} is in {source.Field.Unit}.");
        }

        return step;
    }
}
