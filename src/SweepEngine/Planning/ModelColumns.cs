using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Adds a model's inputs and results to a plan's columns. A cases table's are there already.</summary>
internal sealed class ModelColumns(ModelSection section, ColumnSet columns, Links links, List<string> notes)
{
    /// <summary>The model's section in SI units, with its links and defaults filled in.</summary>
    public JsonObject Resolved { get; } = [];

    private Model Model => section.Model;

    private Place Place => section.Section.Place;

    public ModelStep Add()
    {
        if (section.IsRenamed)
        {
            Resolved[StudySettings.ModelKey] = section.Kind.Name;
        }

        foreach ((string key, Entry entry) in section.Section.Entries)
        {
            if (Model.Inputs.FirstOrDefault(input => input.Name == key) is { } input)
            {
                AddStated(input, entry);
            }
            else if (entry == section.Profile?.Key)
            {
                Resolved[key] = entry.AsText();
                ImplyLayers(section.Profile);
            }
        }

        var step = new ModelStep(Model)
        {
            Inputs = [.. Model.Inputs.Select(input => Find(input.Name) ?? AddLeftOut(input))],
            Outputs = [.. Model.Outputs.Select(AddOutput), AddStatus(), columns.AddInternal("flags", Place)],
        };
        foreach (Option option in Model.Declaration.Options)
        {
            Resolved[option.Name] = option.Choices.Length > 0 ? option.Value : (JsonNode)option.Number;
        }

        return step;
    }

    private Column? Find(string input) => columns.Find(section.Prefix + input);

    private void AddStated(ModelInput input, Entry entry)
    {
        Unit? unit = Unit.Declared(input.Unit);
        Value value = ValueReader.Read(entry, ref unit, notes);

        // A stated value that is invalid on its own is an error in the study, not a status.
        foreach (double invalid in value.Intended.Where(x => !input.Valid.Contains(x)))
        {
            string quantity = $"{Numbers.Exact(invalid)} {input.Unit}".Trim();
            throw entry.Place.Error($"{quantity} is not valid: it must be {input.Valid}.");
        }

        if (input == section.Profile?.Form.Layer)
        {
            section.Profile.CheckLayers((value as AxisValue)?.Points.Values ?? value.Extremes, entry.Place);
        }

        AddInput(input, value, entry.Place, entry.Order, inDefaultRows: value is not ConstantValue || entry.Overridden);
    }

    /// <summary>Left out, the layer is an axis over all the layers of the profile.</summary>
    private void ImplyLayers(StatedProfile profile)
    {
        string layer = profile.Form.Layer.Name;
        if (section.Section[layer] is null && Find(layer) is null)
        {
            Value layers = profile.HasLayers ? new AxisValue(Points.Listed(profile.Layers)) : new ConstantValue(0);
            columns.Add(section.Prefix + layer, "", layers, profile.Key.Place, profile.Key.Order, profile.HasLayers);
        }
    }

    private Column AddLeftOut(ModelInput input)
    {
        if (input.Required)
        {
            IEnumerable<ModelInput> missing = Model.Inputs.Where(other => other.Required && Find(other.Name) is null);
            throw Place.Error(
                $"[{Model.Name}] needs a value for {Wording.List(missing.Select(other => $"'{other.Name}'"))}. " +
                $"'sweep models {section.Kind.Name}' describes its inputs.");
        }

        Link? link = links.Make(section, input);
        Value value = link is null ? DefaultOf(input) : new FormulaValue(link.Source);
        return AddInput(input, value, Place.Child(input.Name), section.Section.Order, inDefaultRows: link is not null);
    }

    private Value DefaultOf(ModelInput input)
    {
        if (input.Default is { } number)
        {
            return new ConstantValue(number);
        }

        Column source = Find(input.DefaultFrom!)!;
        if (input.DefaultProperty is { } property)
        {
            return new FormulaValue(property.Formula(source.Name));
        }

        return source.Value is ConstantValue ? source.Value : new FormulaValue(source.Name);
    }

    private Column AddInput(ModelInput input, Value value, Place place, int order, bool inDefaultRows)
    {
        Resolved[input.Name] = value.ToJson();
        return columns.Add(section.Prefix + input.Name, input.Unit, value, place, order, inDefaultRows);
    }

    private Column AddOutput(ModelOutput output) =>
        columns.Add(Field.Of(output, section.Prefix, nullable: true), Place);

    private Column AddStatus() =>
        columns.Add(new Field(section.Prefix + "status", ColumnType.Int32, "", Role.Status, Nullable: false), Place);
}
