using SweepEngine.Models;

namespace SweepEngine.Cli.Terminal;

/// <summary>A model's declaration as tables, each with its heading first. The help and the docs show these.</summary>
internal static class ModelTables
{
    public static IEnumerable<string[][]> Of(Model model)
    {
        Declaration declared = model.Declaration;
        string[][][] tables =
        [
            [["input", "unit", "default", "valid", "range", "meaning"], .. Inputs(declared)],
            [["option", "default", "takes", "meaning"], .. Options(declared)],
            [["check", "condition"], .. Checks(declared)],
            [["output", "unit", "meaning"], .. declared.Outputs.Select(Row), StatusRow()],
            [["node column", "unit", "meaning"], .. declared.Nodes.Select(Row)],
        ];
        return tables.Where(table => table.Length > 1);
    }

    private static IEnumerable<string[]> Inputs(Declaration model)
    {
        foreach (ModelInput input in model.Inputs)
        {
            string byDefault = input.Default is { } number ? Numbers.Exact(number) : input.DefaultFrom ?? "required";
            yield return [input.Name, input.Unit, byDefault, $"{input.Valid}", $"{input.Range}", input.Meaning];
        }

        if (model.Profile is { } form)
        {
            yield return [form.Layer.Name, "", "all layers", "", "", $"{form.Layer.Meaning}; only with a {form.Key}"];
        }
    }

    private static IEnumerable<string[]> Options(Declaration model)
    {
        foreach (Option option in model.Options)
        {
            yield return [option.Name, option.Value, option.Allowed, option.Meaning];
        }

        if (model.Profile is { } form)
        {
            yield return [form.Key, "", "a file", form.Meaning];
        }
    }

    private static IEnumerable<string[]> Checks(Declaration model)
    {
        if (model.Rules.Length > 0)
        {
            yield return ["valid", model.Rules];
        }

        foreach (Limit limit in model.Limits)
        {
            yield return ["range", $"{limit.Name}: {limit.Range}"];
        }

        foreach (Cause cause in model.Failures)
        {
            yield return [Statuses.Names[(int)cause.Status], cause.Meaning];
        }
    }

    private static string[] Row(ModelOutput output) => [output.Name, output.Unit, output.Meaning];

    private static string[] StatusRow() =>
        ["status", "", string.Join(", ", Statuses.Names.Select((name, code) => $"{code} {name}"))];
}
