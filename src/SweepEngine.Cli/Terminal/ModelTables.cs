using SweepEngine.Models;

namespace SweepEngine.Cli.Terminal;

/// <summary>A model's declaration as tables, each with its heading first. The help and the docs show these.</summary>
internal static class ModelTables
{
    /// <summary>What each model is for, and what stands behind it.</summary>
    public static string[][] Index() =>
    [
        ["model", "what it gives, and for which flow", "evidence"],
        .. Catalog.All.Select(model => new[] { model.Name, model.Declaration.Use, model.Declaration.Evidence }),
    ];

    public static IEnumerable<string[][]> Of(Model model)
    {
        Declaration declared = model.Declaration;
        string[][][] tables =
        [
            [["input", "unit", "default", "valid", "range", "meaning"], .. Inputs(declared)],
            [["option", "default", "takes", "meaning"], .. Options(declared)],
            [["check", "condition"], .. Checks(declared)],
            .. declared.Options.Select(option => IntervalsBy(option, declared)),
            [["output", "unit", "meaning"], .. declared.Outputs.Select(Row), StatusRow()],
            [["node column", "unit", "meaning"], .. declared.Nodes.Select(Row)],
        ];
        return tables.Where(table => table.Length > 1);
    }

    private static IEnumerable<string[]> Inputs(Declaration model)
    {
        foreach (ModelInput input in model.Inputs)
        {
            string valid = Cell(input.Valid, input.ValidByChoice);
            string range = Cell(input.Range, input.RangeByChoice);
            yield return [input.Name, input.Unit, input.DefaultText, valid, range, input.Meaning];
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

        foreach (Limit limit in model.Limits.Where(limit => limit.ByChoice is null))
        {
            yield return ["range", $"{limit.Name}: {limit.Range}"];
        }

        foreach (Cause cause in model.Failures)
        {
            yield return [Statuses.Names[(int)cause.Status], cause.Meaning];
        }
    }

    /// <summary>The intervals that depend on an option, with a column for each of its choices.</summary>
    private static string[][] IntervalsBy(Option option, Declaration model)
    {
        (string Name, string Check, ByChoice? Intervals)[] all =
        [
            .. model.Inputs.Select(input => (input.Name, "valid", input.ValidByChoice)),
            .. model.Inputs.Select(input => (input.Name, "range", input.RangeByChoice)),
            .. model.Limits.Select(limit => (limit.Name, "range", limit.ByChoice)),
        ];
        List<string[]> rows = [[$"by {option.Name}", "check", .. option.Choices]];
        foreach ((string name, string check, ByChoice? byChoice) in all)
        {
            if (byChoice?.Option.Name == option.Name)
            {
                rows.Add([name, check, .. byChoice.Intervals.Select(interval => interval.ToString())]);
            }
        }

        return [.. rows];
    }

    private static string Cell(Interval interval, ByChoice? byChoice) =>
        byChoice is null ? interval.ToString() : $"by {byChoice.Option.Name}";

    private static string[] Row(ModelOutput output) => [output.Name, output.Unit, output.Meaning];

    private static string[] StatusRow() =>
        ["status", "", string.Join(", ", Statuses.Names.Select((name, code) => $"{code} {name}"))];
}
