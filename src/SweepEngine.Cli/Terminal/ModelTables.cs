using SweepEngine.Models;
using SweepEngine.Models.Deflector;

namespace SweepEngine.Cli.Terminal;

/// <summary>A model's declaration as tables, each with its heading first. The help and the docs both show these.</summary>
internal static class ModelTables
{
    public static IEnumerable<string[][]> Of(Model model)
    {
        Declaration declared = model.Declaration;
        bool deflector = model is DeflectorModel;
        string[][][] tables =
        [
            [
                ["input", "unit", "default", "valid", "range", "meaning"],
                .. declared.Inputs.Select(
                    i => new[] { i.Name, i.Unit, i.Default is { } x ? Numbers.Exact(x) : i.DefaultFrom ?? "required", i.Valid.ToString(), i.Range.ToString(), i.Meaning }),
                .. deflector ? [[DeflectorModel.Layer.Name, "", "all layers", "", "", DeflectorModel.Layer.Meaning + "; only with a profile"]]
                    : Array.Empty<string[]>(),
            ],
            [
                ["option", "default", "takes", "meaning"],
                .. declared.Options.Select(option => new[] { option.Name, option.Value, option.Allowed, option.Meaning }),
                .. deflector ? [[DeflectorModel.ProfileKey, "", "a file", DeflectorModel.ProfileMeaning]] : Array.Empty<string[]>(),
            ],
            [
                ["check", "condition"],
                .. declared.Rules.Length > 0 ? [["valid", declared.Rules]] : Array.Empty<string[]>(),
                .. declared.Limits.Select(limit => new[] { "range", $"{limit.Name}: {limit.Range}" }),
                .. declared.Failures.Select(cause => new[] { Statuses.Names[(int)cause.Status], cause.Meaning }),
            ],
            [
                ["output", "unit", "meaning"],
                .. declared.Outputs.Select(Row),
                ["status", "", string.Join(", ", Statuses.Names.Select((name, code) => $"{code} {name}"))],
            ],
            [["node column", "unit", "meaning"], .. declared.Nodes.Select(Row)],
        ];
        return tables.Where(table => table.Length > 1);
    }

    private static string[] Row(ModelOutput output) => [output.Name, output.Unit, output.Meaning];
}
