using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Output;

/// <summary>A run's <c>manifest.json</c>, as read. Its keys are frozen: docs/runs.md describes them.</summary>
internal sealed class Manifest(JsonObject json)
{
    /// <summary>The version of the stored format.</summary>
    public const int Format = 1;

    private const int LargestBytes = 256 << 20;

    public JsonObject Json { get; } = json;

    public bool Complete => (bool)Json["complete"]!;

    public string Fingerprint => (string)Json["fingerprint"]!;

    public JsonObject Study => Json["study"]!.AsObject();

    public RunIdentity Identity => new(Fingerprint, Study);

    public PartLayout Layout => new((long)Json["cases"]!, (long)Json["cases_per_part"]!);

    public long Rows => (long?)Json["rows"] ?? 0;

    /// <summary>The number of cases in the best files, or null without an objective.</summary>
    public long? BestCases => (long?)Json["best_cases"];

    public bool StoresRows => (bool)Study["output"]!["rows"]!;

    public IEnumerable<string> Models => Json["versions"]!["models"]!.AsObject().Select(model => model.Key);

    public IEnumerable<string> Tables =>
        Study["output"]!["nodes"]!.AsArray().Select(model => RunFiles.Nodes((string)model!)).Distinct().Prepend(RunFiles.Cases);

    public IEnumerable<(string Column, bool Maximize)> Goals =>
        Study["objective"] is { } objective ? [.. objective["minimize"]!.AsArray().Select(name => ((string)name!, false)),
            .. objective["maximize"]!.AsArray().Select(name => ((string)name!, true))] : [];

    /// <summary>The columns along each axis.</summary>
    public IEnumerable<string[]> Axes => Json["axes"]!.AsArray().Select(axis => axis!["columns"]!.AsArray().Select(name => (string)name!).ToArray());

    public IEnumerable<Field> Fields => Json["columns"]!.AsArray().Select(column => new Field(
        (string)column!["name"]!,
        Enum.Parse<ColumnType>((string)column["type"]!, ignoreCase: true),
        (string)column["unit"]!,
        Enum.Parse<Role>((string)column["role"]!, ignoreCase: true),
        (bool)column["nullable"]!)
    {
        DependsOn = [.. column["depends_on"]!.AsArray().Select(name => (string)name!)],
    });

    /// <summary>The files of a finished run, by their path in it.</summary>
    public Dictionary<string, FileSum> Files => (Json["files"]?.AsObject() ?? []).ToDictionary(
        file => file.Key,
        file => new FileSum((long)file.Value!["bytes"]!, ulong.Parse((string)file.Value["xxh3"]!, NumberStyles.HexNumber, CultureInfo.InvariantCulture)));

    /// <summary>The manifest in a folder, or null if there is none that a run wrote, or it is damaged.</summary>
    public static Manifest? TryRead(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, RunFiles.Manifest));
        if (!file.Exists || file.Length > LargestBytes)
        {
            return null;
        }

        try
        {
            using FileStream stream = file.OpenRead();
            if (JsonNode.Parse(stream) is not JsonObject json || json["versions"]?["sweep"] is null)
            {
                return null;
            }

            if ((int)json["format"]! > Format)
            {
                throw new Place(file.FullName).Error($"this run has format {json["format"]}, from a later release. Upgrade to open it.");
            }

            // Reading every key once here spares its users a check each.
            var manifest = new Manifest(json);
            _ = (manifest.Complete, manifest.Fingerprint.Length, manifest.Rows, manifest.BestCases, manifest.StoresRows, manifest.Goals, manifest.Files);
            _ = (manifest.Axes.ToList(), manifest.Tables.ToList(), manifest.Models.Select(manifest.StatusCounts).ToList(), manifest.Models.Select(manifest.RevisionOf).ToList(),
                manifest.Fields.Select(field => manifest.Summary(field.Name)).ToList());
            return manifest.Layout is { Cases: > 0, CasesPerPart: > 0, Parts: > 0 } ? manifest : null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or NullReferenceException or ArgumentException or FormatException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>The manifest of a folder that the user names as a run.</summary>
    public static Manifest Read(string folder) => TryRead(folder) ?? throw (Directory.Exists(Path.Combine(folder, RunFiles.State))
        ? new RunException($"{Path.Combine(folder, RunFiles.Manifest)} is missing or damaged.")
        : new Place(folder).Error($"this is not a run's folder: it has no {RunFiles.Manifest} that sweep wrote."));

    /// <summary>The revision that computed a model's cases, or null if the run has no such model.</summary>
    public int? RevisionOf(string model) => (int?)Json["versions"]!["models"]![model];

    /// <summary>A model's cases by status code.</summary>
    public long[] StatusCounts(string model) => [.. Statuses.Names.Select(status => (long?)Json["status_counts"]?[model]?[status] ?? 0)];

    /// <summary>A sentence for each range that some of a model's cases left.</summary>
    public IEnumerable<string> RangesLeft(string model) => (Json["outside_range"]?[model]?.AsObject() ?? [])
        .Select(left => $"{Wording.Outside(model, left.Key, (string)left.Value!["range"]!)} in {Numbers.Count((long)left.Value["cases"]!, "case")}");

    /// <summary>A sentence for each cause for which some of a model's cases failed.</summary>
    public IEnumerable<string> Failures(string model) => (Json["failures"]?[model]?.AsObject() ?? [])
        .Select(failure => $"{Numbers.Count((long)failure.Value!["cases"]!, "case")} failed: {failure.Value["cause"]}");

    /// <summary>A column's count, nulls, min, max and mean, for a table.</summary>
    public string[] SummaryCells(string column)
    {
        (long count, long nulls, double min, double max, double mean) = Summary(column);
        return [Numbers.Count(count), Numbers.Count(nulls), Numbers.Brief(min), Numbers.Brief(max), Numbers.Brief(mean)];
    }

    /// <summary>A column's summary, with NaN where it has no numbers.</summary>
    public (long Count, long Nulls, double Min, double Max, double Mean) Summary(string column)
    {
        JsonNode? entry = Json["summary"]?[column];
        double Number(string key) => (double?)entry?[key] ?? double.NaN;
        return ((long?)entry?["count"] ?? 0, (long?)entry?["nulls"] ?? 0, Number("min"), Number("max"), Number("mean"));
    }
}
