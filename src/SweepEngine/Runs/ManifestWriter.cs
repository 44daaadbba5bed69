using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Output;
using SweepEngine.Planning;
using SweepEngine.Studies;

namespace SweepEngine.Runs;

/// <summary>Describes a run in JSON: its manifest, and the metadata of its Parquet files.</summary>
internal static class ManifestWriter
{
    public static string EngineVersion => typeof(ManifestWriter).Assembly.GetName().Version!.ToString(3);

    /// <summary>The manifest of a run that has begun.</summary>
    public static Manifest Begin(Plan plan, PartLayout layout, RunIdentity identity) => new(new JsonObject
    {
        ["format"] = Manifest.Format,
        ["complete"] = false,
        ["fingerprint"] = identity.Fingerprint,
        ["versions"] = new JsonObject { ["sweep"] = EngineVersion, ["models"] = Object(plan.Models, step => step.Model.Name, step => step.Model.Declaration.Revision) },
        ["study"] = identity.Study.DeepClone(),
        ["cases"] = layout.Cases,
        ["cases_per_part"] = layout.CasesPerPart,
        ["axes"] = Axes(plan),
        ["columns"] = Columns(plan),
        ["constants"] = Constants(plan),
    });

    /// <summary>The manifest of a finished run.</summary>
    public static Manifest Finish(Plan plan, PartLayout layout, RunIdentity identity, Totals totals, long? bestCases, IEnumerable<KeyValuePair<string, FileSum>> files)
    {
        JsonObject json = Begin(plan, layout, identity).Json;
        json["complete"] = true;
        json["rows"] = totals.Rows;
        json["best_cases"] = bestCases;
        json["status_counts"] = Object(totals.Models, tally => tally.Step.Model.Name,
            tally => Object(Statuses.Names, name => name, name => tally.ByStatus[Array.IndexOf(Statuses.Names, name)]));
        json["outside_range"] = Object(totals.Models, tally => tally.Step.Model.Name, OutsideRange);
        if (totals.KnowsCauses)
        {
            json["failures"] = Object(totals.Models, tally => tally.Step.Model.Name, Failures);
        }

        json["summary"] = new JsonObject(
            plan.Stored.Select((column, i) => KeyValuePair.Create(column.Name, (JsonNode?)Summary(column.Field, totals.Columns[i], totals.Rows))));
        json["files"] = Object(files.OrderBy(file => file.Key, StringComparer.Ordinal), file => file.Key, file => new JsonObject
        {
            ["bytes"] = file.Value.Bytes,
            ["xxh3"] = file.Value.Hash.ToString("x16", CultureInfo.InvariantCulture),
        });
        return new Manifest(json);
    }

    /// <summary>What lets one Parquet file be understood without its run.</summary>
    public static string Metadata(Plan plan, RunIdentity identity, IEnumerable<Field> fields) => ToText(
        new JsonObject
        {
            ["format"] = Manifest.Format,
            ["fingerprint"] = identity.Fingerprint,
            ["study"] = identity.Study.DeepClone(),
            ["constants"] = Constants(plan),
            ["units"] = Object(fields.Concat(plan.Named.Where(c => c.Role == Role.Constant).Select(c => c.Field)).DistinctBy(f => f.Name),
                field => field.Name, field => field.Unit),
        },
        indented: false);

    public static JsonArray Axes(Plan plan) => [.. plan.Grid.Axes.Select(axis => (JsonNode)new JsonObject
    {
        ["columns"] = new JsonArray([.. plan.ColumnsAlong(axis).Select(column => (JsonNode)column.Name)]),
        ["length"] = axis.Length,
    })];

    public static JsonArray Columns(Plan plan) => [.. plan.Stored.Select(column => (JsonNode)new JsonObject
    {
        ["name"] = column.Name,
        ["type"] = column.Field.Type.ToString().ToLowerInvariant(),
        ["unit"] = column.Field.Unit,
        ["role"] = column.Role.ToString().ToLowerInvariant(),
        ["nullable"] = column.Field.Nullable,
        ["depends_on"] = new JsonArray([.. column.Sources.Where(source => source != column).Select(source => (JsonNode)source.Name)]),
    })];

    public static JsonObject Constants(Plan plan) =>
        Object(plan.Columns.Where(column => column.Value is ConstantValue), column => column.Name, column => column.Value!.ToJson());

    /// <summary>JSON with its letters as they are, for people to read. It is never put into a page unescaped.</summary>
    public static string ToText(JsonNode json, bool indented = true)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes,
            new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>A number, or null for NaN.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;

    private static JsonObject OutsideRange(ModelTally tally)
    {
        JsonObject left = [];
        foreach ((Limit limit, long cases) in tally.RangesLeft)
        {
            left[limit.Name] = new JsonObject { ["range"] = limit.Range.ToString(), ["cases"] = cases };
        }

        return left;
    }

    private static JsonObject Failures(ModelTally tally) => Object(
        tally.Failures,
        failure => failure.Cause.Name,
        failure => new JsonObject { ["cause"] = failure.Cause.Meaning, ["cases"] = failure.Cases });

    private static JsonObject Summary(Field field, ColumnSummary summary, long rows)
    {
        JsonNode? Figure(double value) => field.Type == ColumnType.Text ? null : Number(value);
        return new JsonObject { ["count"] = summary.Count, ["nulls"] = rows - summary.Count, ["min"] = Figure(summary.Min), ["max"] = Figure(summary.Max), ["mean"] = Figure(summary.Mean) };
    }

    private static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));
}
