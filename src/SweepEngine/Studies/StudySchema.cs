using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>A JSON Schema of studies, with which editors complete and check keys.</summary>
internal static class StudySchema
{
    public static JsonObject Create(IEnumerable<Model> models)
    {
        JsonObject keys = new()
        {
            ["$schema"] = Typed("string", "Where an editor finds this schema."),
            [StudySettings.OrderKey] = Names("The order of the axes and ranges, if not the file's."),
            ["name"] = Typed("string", "The study's name."),
            ["zip"] = Described(ListOf(Reference("names")), "Groups of axes of equal length that advance together."),
            ["let"] = Described(FreeKeys(Reference("value")), "Free columns, named as written."),
            ["cases"] = Section("A table with a row for each case.", CasesKeys(), "file"),
            ["sampling"] = Section("Draws cases from the continuous ranges.", SamplingKeys()),
            [ReduceSettings.Key] = ReduceSection(),
            ["output"] = Section("What is stored.", OutputKeys()),
            ["objective"] = Section(
                "Finds the top cases for one objective, or the Pareto front for more.", ObjectiveKeys()),
        };
        foreach (Model model in models)
        {
            keys[model.Name] = Section(model.Declaration.Summary + ".", ModelKeys(model));
        }

        JsonObject schema = Section("A SweepEngine study.", keys);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema["additionalProperties"] = RenamedModel(models);
        schema["definitions"] = Definitions();
        return schema;
    }

    private static JsonObject RenamedModel(IEnumerable<Model> models)
    {
        JsonNode[] kinds = [.. models.Select(model => new JsonObject { ["$ref"] = "#/properties/" + model.Name })];
        var section = new JsonObject
        {
            ["required"] = JsonText.List([StudySettings.ModelKey]),
            ["anyOf"] = new JsonArray(kinds),
        };
        return Described(section, "A model under a name of your own, which is the prefix of its columns.");
    }

    private static JsonObject CasesKeys() => new()
    {
        ["file"] = Typed("string", "A CSV, TSV or Parquet file, relative to the study."),
    };

    private static JsonObject SamplingKeys() => new()
    {
        ["method"] = Choice(StudySettings.Methods),
        ["count"] = Reference("count"),
        ["seed"] = Typed("integer", "Another seed gives another sample."),
    };

    private static JsonObject ReduceSection()
    {
        JsonObject keys = new()
        {
            ["over"] = Names("The axes, ranges and distributions that make the scenarios; cases for the table's rows."),
            ["count"] = Reference("count"),
            ["seed"] = Typed("integer", "Another seed gives other scenarios."),
            ["method"] = false,
            ["weights"] = false,
        };
        JsonObject formula = Typed("string", "A formula over reductions, such as \"= quantile(x, 0.99)\".");
        formula["pattern"] = @"^\s*=";
        JsonObject section = Section("Makes each row a design, with figures over all its scenarios.", keys, "over");
        section["additionalProperties"] = formula;
        return section;
    }

    private static JsonObject DistributionKeys() => new()
    {
        ["mean"] = Reference("quantity"),
        ["sd"] = Reference("quantity"),
        ["from"] = Reference("quantity"),
        ["to"] = Reference("quantity"),
        ["scale"] = Choice(ValueReader.Scales),
    };

    private static JsonObject OutputKeys() => new()
    {
        ["columns"] = Names("The columns of a row; film_* stands for all of a model's."),
        ["where"] = Typed("string", "A condition that a case must meet to be kept."),
        ["nodes"] = Names("The marches whose node tables are written."),
        ["rows"] = Typed("boolean", "False keeps only the summary and the best cases."),
        ["compression"] = Choice(StudySettings.Compressions),
        ["encoding"] = Choice(StudySettings.Encodings),
    };

    private static JsonObject ObjectiveKeys() => new()
    {
        ["minimize"] = Reference("names"),
        ["maximize"] = Reference("names"),
        ["top"] = Reference("count"),
    };

    private static JsonObject RangeKeys() => new()
    {
        ["from"] = Reference("quantity"),
        ["to"] = Reference("quantity"),
        ["count"] = Reference("count"),
        ["step"] = Reference("quantity"),
        ["scale"] = Choice(ValueReader.Scales),
    };

    private static JsonObject Definitions() => new()
    {
        ["quantity"] = new JsonObject { ["type"] = new JsonArray("number", "string") },
        ["count"] = new JsonObject { ["type"] = "integer", ["minimum"] = 1 },
        ["names"] = new JsonObject
        {
            ["type"] = new JsonArray("array", "string"),
            ["items"] = new JsonObject { ["type"] = "string" },
        },
        ["value"] = new JsonObject { ["anyOf"] = KindsOfValue() },
    };

    private static JsonArray KindsOfValue() => new(
        Described(Reference("quantity"), "A constant, a quantity such as \"20 mm\", or a formula such as \"= 2 * x\"."),
        new JsonObject { ["type"] = "array", ["minItems"] = 1, ["items"] = Reference("quantity") },
        Section("An axis with a count or a step; without either, a continuous range.", RangeKeys(), "from", "to"),
        Section("A normal or log-normal distribution, cut off at from and to.", DistributionKeys(), "mean", "sd"));

    private static JsonObject ModelKeys(Model model)
    {
        JsonObject keys = new()
        {
            [StudySettings.ModelKey] = Described(Choice([model.Name]), "The model that a section of any name runs."),
        };
        ProfileForm? profile = model.Declaration.Profile;
        foreach (ModelInput input in profile is null ? model.Inputs : [.. model.Inputs, profile.Layer])
        {
            keys[input.Name] = InputKey(input);
        }

        foreach (Option option in model.Declaration.Options)
        {
            keys[option.Name] = OptionKey(option);
        }

        if (profile is not null)
        {
            keys[profile.Key] = Typed("string", profile.Meaning);
        }

        return keys;
    }

    private static JsonObject InputKey(ModelInput input)
    {
        string? unit = input.Unit.Length > 0 ? $"in {input.Unit}" : null;
        string? valid = Labelled("valid", input.ValidByChoice?.ToString() ?? input.Valid.ToString());
        string? range = Labelled("range", input.RangeByChoice?.ToString() ?? input.Range.ToString());
        string? follows = input.DefaultFrom is null ? null : $"by default {input.DefaultText}";
        string?[] facts = [input.Meaning, unit, valid, range, follows];
        JsonObject key = Described(Reference("value"), string.Join("; ", facts.OfType<string>()));
        if (input.Default is { } value)
        {
            key["default"] = value;
        }

        return key;
    }

    private static JsonObject OptionKey(Option option)
    {
        bool isChoice = option.Choices.Length > 0;
        string type = option.Whole ? "integer" : "number";
        JsonObject key = isChoice ? Choice(option.Choices) : new() { ["type"] = type };
        key["default"] = isChoice ? option.Value : (JsonNode)option.Number;
        return Described(key, $"{option.Meaning}; {option.Allowed}");
    }

    private static string? Labelled(string label, string text) => text.Length == 0 ? null : $"{label} {text}";

    private static JsonObject Section(string description, JsonObject keys, params string[] required)
    {
        var section = new JsonObject { ["type"] = "object", ["properties"] = keys, ["additionalProperties"] = false };
        if (required.Length > 0)
        {
            section["required"] = JsonText.List(required);
        }

        return Described(section, description);
    }

    private static JsonObject FreeKeys(JsonObject value) =>
        new() { ["type"] = "object", ["additionalProperties"] = value };

    private static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonObject Names(string description) => Described(Reference("names"), description);

    private static JsonObject Typed(string type, string description) =>
        Described(new JsonObject { ["type"] = type }, description);

    private static JsonObject Choice(string[] choices) => new() { ["enum"] = JsonText.List(choices) };

    private static JsonObject Reference(string definition) => new() { ["$ref"] = "#/definitions/" + definition };

    private static JsonObject Described(JsonObject schema, string description)
    {
        schema.Insert(0, "description", description);
        return schema;
    }
}
