using SweepEngine.Models;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Planning;

/// <summary>An input that takes another model's column in place of its default.</summary>
/// <param name="Input">The input's column.</param>
/// <param name="Source">The column that it takes.</param>
/// <param name="Declared">The input's declaration.</param>
/// <param name="Cause">
/// A column that moves the source off the input's default only by leaving that value itself.
/// </param>
internal sealed record Link(string Input, string Source, ModelInput Declared, string Cause)
{
    public string DefaultText => $"{Numbers.Exact(Declared.Default!.Value)} {Declared.Unit}".Trim();

    /// <summary>Whether any case can get another value than the default.</summary>
    public bool ChangesValue(ColumnSet columns)
    {
        Column column = columns.Find(Cause)!;
        while (column.Producer is FormulaStep { Formula: Reference } copy)
        {
            column = copy.Inputs[0];
        }

        double[] known = column.KnownValues;
        return known.Length == 0 || known.Any(value => value != Declared.Default);
    }
}

/// <summary>
/// Finds the links of a study. Two models can have an input for the same quantity, and a model that already reads the
/// other's outputs must not keep a default of its own for it.
/// </summary>
internal sealed class Links(IReadOnlyList<ModelSection> models, StudyFormulas formulas)
{
    private static readonly Rule[] Rules =
    [
        new("film", "swirl", "duct", "swirl", "vane_angle"),
        new("film", "lip_ratio", "duct", "lip_ratio", "lip_thickness"),
        new("wall", "coolant_temperature", "duct", "coolant_temperature", "coolant_temperature"),
        new("wall", "gas_temperature", "duct", "gas_temperature", "gas_temperature"),
    ];

    /// <summary>The links that were made.</summary>
    public List<Link> Made { get; } = [];

    /// <summary>Links an input that the study leaves out, if there is a column for it to take.</summary>
    public Link? Make(ModelSection reader, ModelInput input)
    {
        foreach (Rule rule in Rules.Where(rule => IsKind(reader, rule.Reader) && rule.Input == input.Name))
        {
            if (Upstream(reader).FirstOrDefault(model => IsKind(model, rule.Giver)) is { } giver)
            {
                string source = giver.Prefix + rule.Source;
                Made.Add(new Link(reader.Prefix + input.Name, source, input, giver.Prefix + rule.Cause));
                return Made[^1];
            }
        }

        return null;
    }

    private static bool IsKind(ModelSection section, string kind) =>
        section.Model.Name == kind && section.Model.GetType().Assembly == typeof(Model).Assembly;

    /// <summary>The models whose outputs a model reads, directly or through other columns.</summary>
    private HashSet<ModelSection> Upstream(ModelSection reader)
    {
        HashSet<ModelSection> found = [];
        HashSet<string> seen = [];
        Stack<string> open = new(reader.InputColumns);
        while (open.TryPop(out string? column))
        {
            if (!seen.Add(column))
            {
                continue;
            }

            IEnumerable<string> read = formulas.Of(column)?.Names() ?? [];
            if (models.FirstOrDefault(model => model.OutputColumns.Contains(column)) is { } producer)
            {
                found.Add(producer);
                read = producer.InputColumns;
            }

            foreach (string name in read)
            {
                open.Push(name);
            }
        }

        return found;
    }

    private sealed record Rule(string Reader, string Input, string Giver, string Source, string Cause);
}
