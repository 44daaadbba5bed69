using System.Text.Json.Nodes;
using SweepEngine.Planning.Formulas;
using SweepEngine.Planning.Scenarios;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Checks a study and makes its plan.</summary>
internal sealed class Planner
{
    private readonly StudyTree _study;
    private readonly Section _root;
    private readonly List<string> _notes;
    private readonly List<ModelSection> _modelSections;
    private readonly StudySettings _settings;
    private readonly StudyFormulas _formulas;
    private readonly Links _links;
    private readonly ColumnSet _columns;
    private readonly JsonObject _resolved = [];

    private Planner(StudyTree study, string[] supplied)
    {
        _study = study;
        _root = study.Root;
        _notes = [.. study.Notes];
        _modelSections = ModelSection.ReadAll(study, _notes);
        _settings = new StudySettings(_root);
        _formulas = new StudyFormulas(_root, _settings, _modelSections, _notes);
        _links = new Links(_modelSections, _formulas);
        _columns = new ColumnSet(_root.Place) { Supplied = supplied };
    }

    private string? CasesPath => _settings.CasesFile is { } file ? Path.Combine(_study.Folder, file.AsText()) : null;

    private IEnumerable<string> TablePaths =>
        _modelSections.Select(section => section.Profile?.Path).Append(CasesPath).OfType<string>();

    public static Plan Make(StudyTree study) => new Planner(study, supplied: []).Make(inStages: true);

    /// <summary>
    /// A plan for a caller who supplies the axes' values case by case. Its models stay whole, as a stage trusts the
    /// values that the study states to be valid.
    /// </summary>
    /// <param name="study">The study.</param>
    /// <param name="constants">The constants that the caller supplies too.</param>
    public static Plan ForSuppliedValues(StudyTree study, params string[] constants) =>
        new Planner(study, constants).Make(inStages: false);

    private Plan Make(bool inStages)
    {
        Axis? table = AddCasesTable();
        List<ModelStep> models = AddStatedColumns();
        Column[] computed = [.. _columns.All.Where(column => column.Role == Role.Formula)];
        ReduceColumns? reduce = AddReduceColumns();
        List<Step> steps = [.. models, .. computed.Select(Bind)];
        reduce?.RefuseReaders(steps);

        List<Column> order = ColumnOrder.Of(_columns, _settings.Order);
        var axes = new StudyAxes(_settings, table, order, _columns, _root);
        FormulaStep? where = BindWhere();
        Step?[] others = [axes.Sample, axes.Over?.Sample, .. reduce?.Steps ?? [], where];
        steps = StepOrder.Sort([.. steps, .. others.OfType<Step>()]);
        if (inStages)
        {
            steps = Staging.Split(steps, _columns);
        }

        FormulaUnits.Check(models, _notes);
        steps.OfType<FormulaStep>().ToList().ForEach(step => FormulaUnits.NoteDoubts(step, _notes));
        _links.CheckChoices(_columns);
        NoteLinks();
        if (_settings.Sampling?.Count is not null && axes.Sample is null)
        {
            _notes.Add(_root["sampling"]!.Place.Say("with no continuous range there is nothing to sample."));
        }

        List<string> warnings = BasisWarnings.Of(_modelSections, _columns);
        List<ModelStep> nodeTables = OutputChoices.NodeTables(_settings, models);
        if (axes.Over is { } over)
        {
            steps = new ScenarioSplit(axes, reduce!, where, models).Split(steps, _columns, _settings.Reduce!.Place);
            nodeTables.ForEach(march => OutputChoices.AddScenarioFields(march, over.Named));
            _resolved[ReduceSettings.Key] = _settings.Reduce.Resolve(over.Names, over.Sample is not null, _notes);
        }

        List<Column> stored = OutputChoices.Columns(_settings, _columns);
        _settings.WriteTo(_resolved);
        OutputChoices.StateColumns(_resolved, _columns, stored);
        ColumnOrder.WriteTo(_resolved, order);
        return new Plan
        {
            File = _root.Place,
            Settings = _settings,
            ColumnSet = _columns,
            Grid = axes.Grid,
            Ranges = axes.Ranges,
            Steps = steps,
            Models = models,
            Links = _links.Made,
            Sample = axes.Sample,
            Where = where,
            Stored = stored,
            NodeTables = nodeTables,
            LayerAxes = [.. _modelSections.Select(LayerAxisOf).OfType<Column>()],
            Goals = OutputChoices.Goals(_settings, _columns),
            Resolved = _resolved,
            TypedUnits = TypedUnits.Of(_root, _columns.All),
            Files = [.. TablePaths.Select(path => _study.Keeper?.FullPathOf(path) ?? path)],
            Notes = [.. _notes, .. warnings],
            Warnings = warnings,
        };
    }

    private Axis? AddCasesTable()
    {
        if (CasesPath is null)
        {
            return null;
        }

        var cases = new CasesTable(_settings, _modelSections, _formulas, _notes);
        return cases.AddColumns(_study.Keeper, CasesPath, _settings.CasesFile!.Place, _columns);
    }

    private ReduceColumns? AddReduceColumns()
    {
        if (_settings.Reduce is not { } reduce)
        {
            return null;
        }

        foreach ((string name, Entry entry) in reduce.Formulas)
        {
            ColumnSet.CheckFree(name, entry.Place, _modelSections.Select(section => section.Model));
        }

        return new ReduceColumns(reduce, _formulas, _columns);
    }

    private FormulaStep? BindWhere() => _formulas.Where is { } condition
        ? Bind(_columns.AddInternal("where", _settings.Where!.Place), condition)
        : null;

    private Column? LayerAxisOf(ModelSection section)
    {
        Column? layer = section.Profile is { } profile ? _columns.Find(section.Prefix + profile.Form.Layer.Name) : null;
        return layer is { Role: Role.Axis, Points.Count: > 1 } && !_columns.OnlyInScenarios.Contains(layer)
            ? layer
            : null;
    }

    /// <summary>Adds the columns of <c>[let]</c> and of the models, in the study's order.</summary>
    private List<ModelStep> AddStatedColumns()
    {
        List<ModelStep> models = [];
        foreach ((string key, Entry entry) in _root.Entries)
        {
            if (key == "let")
            {
                _resolved[key] = AddLet(entry.AsSection());
            }
            else if (_modelSections.Find(section => section.Model.Name == key) is { } section)
            {
                var modelColumns = new ModelColumns(section, _columns, _links, _notes);
                models.Add(modelColumns.Add());
                _resolved[key] = modelColumns.Resolved;
            }
        }

        if (_columns.All.Count == 1)
        {
            throw _root.Place.Error(
                "the study has nothing to compute. Add a model's table, such as [film], or a [let] table.");
        }

        return models;
    }

    private JsonObject AddLet(Section let)
    {
        JsonObject resolved = [];
        foreach ((string name, Entry entry) in let.Entries)
        {
            ColumnSet.CheckFree(name, entry.Place, _modelSections.Select(section => section.Model));
            Unit? unit = null;
            Value value = ValueReader.Read(entry, ref unit, _notes);
            bool inDefaultRows = value is not ConstantValue || entry.Overridden;
            _columns.Add(name, unit?.Base ?? "", value, entry.Place, entry.Order, inDefaultRows);
            resolved[name] = value.ToJson();
        }

        return resolved;
    }

    /// <summary>A formula that the study does not state is a link's or a default's.</summary>
    private FormulaStep Bind(Column column) => Bind(
        column,
        _formulas.Of(column.Name) ?? FormulaParser.Parse(((FormulaValue)column.Value!).Text, column.Place, _notes));

    private FormulaStep Bind(Column column, Formula formula) =>
        new(formula, column, name => _columns.ResolveNumber(name, column.Place));

    private void NoteLinks()
    {
        foreach (Link link in _links.Made.Where(link => link.ChangesValue(_columns)))
        {
            _notes.Add(_columns.Find(link.Input)!.Place.Say(
                $"{link.Input} is linked to {link.Source}, in place of its default of {link.DefaultText}. " +
                "Give it a value to undo that."));
        }
    }
}
