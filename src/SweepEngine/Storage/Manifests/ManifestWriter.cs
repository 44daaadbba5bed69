using System.Globalization;
using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Storage.Manifests;

/// <summary>From a manifest to its JSON.</summary>
internal static class ManifestWriter
{
    public static JsonObject ToJson(Manifest manifest)
    {
        var json = new JsonObject
        {
            ["format"] = Manifest.Format,
            ["complete"] = manifest.Complete,
            ["fingerprint"] = manifest.Fingerprint,
            ["versions"] = new JsonObject
            {
                ["sweep"] = manifest.Release,
                ["models"] = JsonText.Object(manifest.Revisions, model => model.Key, model => model.Value),
            },
            ["study"] = manifest.Study.DeepClone(),
            ["cases"] = manifest.Layout.Cases,
            ["cases_per_part"] = manifest.Layout.CasesPerPart,
            ["axes"] = Axes(manifest),
            ["columns"] = Columns(manifest),
            ["constants"] = Constants(manifest),
        };
        if (manifest.Optimum is { } optimum)
        {
            json["optimum"] = optimum.ToJson();
        }

        if (manifest.TypedUnits.Count > 0)
        {
            json["typed_units"] = JsonText.Object(manifest.TypedUnits, unit => unit.Key, unit => unit.Value);
        }

        if (manifest.Results is { } results)
        {
            AddResults(json, results);
            json["files"] = JsonText.Object(
                results.Files.OrderBy(file => file.Key, StringComparer.Ordinal),
                file => file.Key,
                file => ToJson(file.Value));
        }

        return json;
    }

    public static JsonArray Axes(Manifest manifest) => [.. manifest.Axes.Select(ToJson)];

    public static JsonArray Columns(Manifest manifest) => [.. manifest.Fields.Select(ToJson)];

    public static JsonObject Constants(Manifest manifest) =>
        JsonText.Object(manifest.Constants, constant => constant.Key, constant => constant.Value);

    /// <summary>Adds the counts and the summary of a finished run.</summary>
    public static void AddResults(JsonObject json, RunResults results)
    {
        JsonObject ByModel(Func<ModelCounts, JsonNode> value) =>
            JsonText.Object(results.Models, model => model.Name, value);

        json["rows"] = results.Rows;
        json["best_cases"] = results.BestCases;
        json["status_counts"] = ByModel(model =>
            JsonText.Object(Statuses.Names.Zip(model.ByStatus), status => status.First, status => status.Second));
        json["outside_range"] = ByModel(model => ToJson(model.RangesLeft, "range"));
        if (results.Models.All(model => model.Failures is not null))
        {
            json["failures"] = ByModel(model => ToJson(model.Failures!, "cause"));
        }

        json["summary"] = JsonText.Object(results.Summaries, column => column.Key, column => ToJson(column.Value));
    }

    private static JsonNode ToJson(StoredAxis axis) =>
        new JsonObject { ["columns"] = JsonText.List(axis.Columns), ["length"] = axis.Length };

    private static JsonNode ToJson(Field field) => new JsonObject
    {
        ["name"] = field.Name,
        ["type"] = field.Type.ToString().ToLowerInvariant(),
        ["unit"] = field.Unit,
        ["role"] = field.Role.ToString().ToLowerInvariant(),
        ["nullable"] = field.Nullable,
        ["depends_on"] = JsonText.List(field.DependsOn),
    };

    private static JsonObject ToJson(CountedCases[] counts, string meaningKey) => JsonText.Object(
        counts, count => count.Name, count => new JsonObject { [meaningKey] = count.Meaning, ["cases"] = count.Cases });

    private static JsonObject ToJson(ColumnFigures figures) => new()
    {
        ["count"] = figures.Count,
        ["nulls"] = figures.Nulls,
        ["min"] = JsonText.Number(figures.Min),
        ["max"] = JsonText.Number(figures.Max),
        ["mean"] = JsonText.Number(figures.Mean),
    };

    private static JsonObject ToJson(FileSum sum) =>
        new() { ["bytes"] = sum.Bytes, ["xxh3"] = sum.Hash.ToString("x16", CultureInfo.InvariantCulture) };
}
