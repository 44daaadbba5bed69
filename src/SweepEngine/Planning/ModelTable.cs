using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Models.Deflector;
using SweepEngine.Studies;
using SweepEngine.Tables;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>A model's table in a study: its options make the model, and its other keys the model's input columns.</summary>
internal sealed class ModelTable
{
    private readonly TableNode _table;
    private readonly List<string> _notes;
    private readonly Node? _profile;
    private readonly bool _hasLayers;

    public ModelTable(Model model, Node node, string folder, List<string> notes)
    {
        (_table, _notes) = (node.AsTable(), notes);
        _profile = model is DeflectorModel ? _table[DeflectorModel.ProfileKey] : null;
        Model withRamps = model;
        if (_profile is not null)
        {
            ProfilePath = Path.Combine(folder, _profile.AsText());
            model = ((DeflectorModel)model).WithProfile(
                ProfileReader.Read(ProfilePath, _profile.Place, notes, out _hasLayers), keepSteps: _table["steps"] is not null);
        }

        string[] keys = Keys(model);
        foreach ((string key, Node value) in _table.Entries.Where(entry => !keys.Contains(entry.Key)))
        {
            throw value.Place.Error(
                Keys(withRamps).Contains(key) ? "this key describes ramps, and the wall already has a profile. Remove one of the two."
                : model is DeflectorModel && key == DeflectorModel.Layer.Name ? "'layer' picks layers of a profile, and there is no 'profile'."
                : model.Outputs.Any(output => output.Name == key) ? "this is an output of the model, so it cannot be set."
                : $"unknown key. {Wording.Suggest(key.StartsWith(model.Name + "_", StringComparison.Ordinal) ? key[(model.Name.Length + 1)..] : key, keys)}");
        }

        Model = model.Declaration.Options.Aggregate(model, SetOption);
        if (Profile?.MostSteps > NodeTable.MaxSteps)
        {
            throw _table["steps"]!.Place.Error(
                $"every row of the profile stays a node, so this cuts a layer into {Numbers.Count(Profile.MostSteps)} steps. "
                + $"The limit is {Numbers.Count(NodeTable.MaxSteps)}: give fewer.");
        }

        if (Profile?.HoldsSecondRow == true)
        {
            notes.Add(_profile!.Place.Say(
                "a layer's first row lacks a value above zero, so the steps up to its second row take that row's value."));
        }
    }

    public Model Model { get; }

    public string? ProfilePath { get; }

    private WallProfile? Profile => (Model as DeflectorModel)?.Profile;

    /// <summary>Whether the study gives this input as a formula.</summary>
    public bool Computes(string input) => _table[input].IsFormula();

    /// <summary>Adds the model's columns. Those that a cases table gives are there already.</summary>
    public ModelStep AddColumns(ColumnSet columns, JsonObject resolved)
    {
        var step = new ModelStep(Model);
        JsonObject stated = [];
        resolved[Model.Name] = stated;
        foreach ((string key, Node node) in _table.Entries)
        {
            ModelInput? input = Model.Inputs.FirstOrDefault(i => i.Name == key);
            if (input is not null)
            {
                Unit? unit = Unit.Declared(input.Unit);
                Value value = ValueReader.Read(node, ref unit, _notes);
                Check(input, value, node.Place);
                columns.Add(step.Prefix + key, input.Unit, value, node.Place, node.Order, shown: value is not ConstantValue || node.Overridden);
                stated[key] = value.ToJson();
            }
            else if (node == _profile)
            {
                stated[key] = node.AsText();
                ImplyLayers(columns, step.Prefix + DeflectorModel.Layer.Name);
            }
        }

        step.Inputs = [.. Model.Inputs.Select(input => columns.Find(step.Prefix + input.Name) ?? AddDefault(input, step.Prefix, columns, stated))];
        step.Outputs =
        [
            .. Model.Outputs.Select(o => columns.Add(
                new Field(step.Prefix + o.Name, o.Whole ? ColumnType.Int32 : ColumnType.Double, o.Unit, Role.Output, Nullable: true), _table.Place)),
            columns.Add(new Field(step.Prefix + "status", ColumnType.Int32, "", Role.Status, Nullable: false), _table.Place),
            columns.AddInternal("range flags", _table.Place),
        ];
        foreach (Option option in Model.Declaration.Options)
        {
            stated[option.Name] = option.Choices.Length > 0 ? option.Value : (JsonNode)option.Number;
        }

        return step;
    }

    private static string[] Keys(Model model) =>
        [.. model.Inputs.Select(input => input.Name), .. model.Declaration.Options.Select(option => option.Name),
            .. model is DeflectorModel ? [DeflectorModel.ProfileKey] : Array.Empty<string>()];

    private Model SetOption(Model model, Option option)
    {
        if (_table[option.Name] is not { } node)
        {
            return model;
        }

        Unit? unit = Unit.None;
        string value = node is not ScalarNode ? throw node.Place.Error($"an option is fixed for a study and cannot be swept. Give {option.Allowed}.")
            : option.Choices.Length > 0 ? node.AsChoice(option.Choices)
            : Numbers.Exact(node.AsQuantity(ref unit).ToDouble());
        return option.With(value) is not null ? model.With(option.Name, value)
            : throw node.Place.Error($"{value} is outside its limits: give {option.Allowed}.");
    }

    /// <summary>A stated value that is invalid on its own is an error in the study, not a status.</summary>
    private void Check(ModelInput input, Value value, Place place)
    {
        foreach (double x in value.Extremes.Where(x => !input.Valid.Contains(x)))
        {
            throw place.Error($"{$"{Numbers.Exact(x)} {input.Unit}".Trim()} is not valid: it must be {input.Valid}.");
        }

        if (input == DeflectorModel.Layer && Profile is not null)
        {
            HashSet<double> layers = [.. Profile.Layers.Select(layer => layer.Name)];
            foreach (double x in ((value as AxisValue)?.Points.Values ?? value.Extremes).Where(x => !layers.Contains(x)))
            {
                throw place.Error($"the profile has no layer {Numbers.Exact(x)}. Its layers are: {Wording.List(layers.Select(Numbers.Exact))}.");
            }
        }
    }

    private void ImplyLayers(ColumnSet columns, string name)
    {
        if (_table[DeflectorModel.Layer.Name] is null && columns.Find(name) is null)
        {
            Value layers = _hasLayers ? new AxisValue(Points.Listed([.. Profile!.Layers.Select(layer => layer.Name)])) : new ConstantValue(0);
            columns.Add(name, "", layers, _profile!.Place, _profile.Order, shown: _hasLayers);
        }
    }

    private Column AddDefault(ModelInput input, string prefix, ColumnSet columns, JsonObject stated)
    {
        if (input.Required)
        {
            IEnumerable<ModelInput> missing = Model.Inputs.Where(other => other.Required && columns.Find(prefix + other.Name) is null);
            throw _table.Place.Error($"[{Model.Name}] needs a value for {Wording.List(missing.Select(other => $"'{other.Name}'"))}. 'sweep models {Model.Name}' describes its inputs.");
        }

        Value value = input.Default is { } number ? new ConstantValue(number)
            : columns.Find(prefix + input.DefaultFrom)!.Value as ConstantValue ?? (Value)new FormulaValue(prefix + input.DefaultFrom);
        stated[input.Name] = value.ToJson();
        return columns.Add(prefix + input.Name, input.Unit, value, _table.Place.Child(input.Name), _table.Order, shown: false);
    }
}
