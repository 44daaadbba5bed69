using System.Text.Json.Nodes;
using SweepEngine.Models;

namespace SweepEngine.Studies;

/// <summary>A JSON Schema of studies, made from the models' declarations, with which editors complete and check keys.</summary>
internal static class StudySchema
{
    public static JsonObject Create(IEnumerable<Model> models)
    {
        JsonObject keys = new()
        {
            ["$schema"] = Typed("string", "Where an editor finds this schema."),
            [StudySettings.OrderKey] = Described(Reference("names"), "The order of the axes and ranges, if not the file's."),
            ["name"] = Typed("string", "The study's name."),
            ["zip"] = Described(new JsonObject { ["type"] = "array", ["items"] = Reference("names") }, "Groups of axes of equal length that advance together."),
            ["let"] = Described(new JsonObject { ["type"] = "object", ["additionalProperties"] = Reference("value") }, "Free columns, named as written."),
            ["cases"] = Table("A table with a row for each case.",
                new() { ["file"] = Typed("string", "A CSV, TSV or Parquet file, relative to the study.") }, "file"),
            ["sampling"] = Table(
                "Draws cases from the continuous ranges.",
                new() { ["method"] = Choice(StudySettings.Methods), ["count"] = Reference("count"), ["seed"] = Typed("integer", "Another seed gives another sample.") }),
            ["output"] = Table("What is stored.", new()
            {
                ["columns"] = Described(Reference("names"), "The columns of a row; film_* stands for all of a model's."),
                ["where"] = Typed("string", "A condition that a case must meet to be kept."),
                ["nodes"] = Described(Reference("names"), "The marches whose node tables are written."),
                ["rows"] = Typed("boolean", "False keeps only the summary and the best cases."),
                ["compression"] = Choice(StudySettings.Compressions),
            }),
            ["objective"] = Table(
                "Finds the top cases for one objective, or the Pareto front for more.",
                new() { ["minimize"] = Reference("names"), ["maximize"] = Reference("names"), ["top"] = Reference("count") }),
        };
        foreach (Model model in models)
        {
            keys[model.Name] = Table(model.Declaration.Summary + ".", ModelKeys(model));
        }

        JsonObject schema = Table("A SweepEngine study.", keys);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema["definitions"] = Definitions();
        return schema;
    }

    private static JsonObject Definitions() => new()
    {
        ["quantity"] = new JsonObject { ["type"] = new JsonArray("number", "string") },
        ["count"] = new JsonObject { ["type"] = "integer", ["minimum"] = 1 },
        ["names"] = new JsonObject { ["type"] = new JsonArray("array", "string"), ["items"] = new JsonObject { ["type"] = "string" } },
        ["value"] = new JsonObject
        {
            ["anyOf"] = new JsonArray(
                Described(Reference("quantity"), "A constant, a quantity such as \"20 mm\", or a formula such as \"= 2 * x\"."),
                new JsonObject { ["type"] = "array", ["minItems"] = 1, ["items"] = Reference("quantity") },
                Table(
                    "An axis with a count or a step; without either, a continuous range.",
                    new() { ["from"] = Reference("quantity"), ["to"] = Reference("quantity"), ["count"] = Reference("count"), ["step"] = Reference("quantity"), ["scale"] = Choice(ValueReader.Scales) },
                    "from",
                    "to")),
        },
    };

    private static JsonObject ModelKeys(Model model)
    {
        JsonObject keys = [];
        ProfileForm? profile = model.Declaration.Profile;
        foreach (ModelInput input in profile is null ? model.Inputs : [.. model.Inputs, profile.Layer])
        {
            string?[] facts = [input.Meaning, input.Unit.Length > 0 ? $"in {input.Unit}" : null,
                Labelled("valid", input.Valid), Labelled("range", input.Range)];
            JsonObject key = Described(Reference("value"), string.Join("; ", facts.OfType<string>()));
            keys[input.Name] = key;
            if (input.Default is { } value)
            {
                key["default"] = value;
            }
        }

        foreach (Option option in model.Declaration.Options)
        {
            JsonObject key = option.Choices.Length > 0 ? Choice(option.Choices) : new() { ["type"] = option.Whole ? "integer" : "number" };
            key["default"] = option.Choices.Length > 0 ? option.Value : (JsonNode)option.Number;
            keys[option.Name] = Described(key, $"{option.Meaning}; {option.Allowed}");
        }

        if (profile is not null)
        {
            keys[profile.Key] = Typed("string", profile.Meaning);
        }

        return keys;
    }

    private static string? Labelled(string label, Interval interval) => interval == Interval.Any ? null : $"{label} {interval}";

    private static JsonObject Table(string description, JsonObject keys, params string[] required)
    {
        var table = new JsonObject { ["description"] = description, ["type"] = "object", ["properties"] = keys, ["additionalProperties"] = false };
        if (required.Length > 0)
        {
            table["required"] = Texts(required);
        }

        return table;
    }

    private static JsonObject Typed(string type, string description) => Described(new JsonObject { ["type"] = type }, description);

    private static JsonObject Choice(string[] choices) => new() { ["enum"] = Texts(choices) };

    private static JsonObject Reference(string definition) => new() { ["$ref"] = "#/definitions/" + definition };

    private static JsonObject Described(JsonObject schema, string description)
    {
        schema.Insert(0, "description", description);
        return schema;
    }

    private static JsonArray Texts(string[] texts) => [.. texts.Select(text => (JsonNode)text)];
}
