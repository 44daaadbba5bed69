using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Storage.Manifests;

/// <summary>From a run's folder to its manifest.</summary>
internal static class ManifestReader
{
    private const int LargestBytes = 256 << 20;

    /// <summary>The manifest of a folder that the user names as a run.</summary>
    public static Manifest Read(string folder)
    {
        if (TryRead(folder) is { } manifest)
        {
            return manifest;
        }

        throw Directory.Exists(Path.Combine(folder, RunFiles.State))
            ? new RunException($"{Path.Combine(folder, RunFiles.Manifest)} is missing or damaged.")
            : new Place(folder).Error($"this is not a run's folder: it has no {RunFiles.Manifest} that sweep wrote.");
    }

    /// <summary>The manifest in a folder, or null if there is none that a run wrote, or it is damaged.</summary>
    public static Manifest? TryRead(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, RunFiles.Manifest));
        if (!file.Exists || file.Length > LargestBytes || Parse(File.ReadAllBytes(file.FullName)) is not { } json)
        {
            return null;
        }

        long format = json["format"].Whole;
        if (format > Manifest.Format && json["versions"]["sweep"].Exists)
        {
            throw new Place(file.FullName).Error(
                $"this run has format {format}, from a later release. Upgrade to open it.");
        }

        Manifest manifest = ReadManifest(json);
        return !json.Damaged && manifest.Layout is { Cases: > 0, CasesPerPart: > 0, Parts: > 0 } ? manifest : null;
    }

    private static CheckedJson? Parse(ReadOnlySpan<byte> text)
    {
        text = text.StartsWith("\ufeff"u8) ? text[3..] : text;
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return Utf8.IsValid(text) ? new CheckedJson(JsonElement.Parse(text, strict)) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static Manifest ReadManifest(CheckedJson json)
    {
        CheckedJson study = json["study"];
        CheckedJson output = study["output"];
        OrderedDictionary<string, int> revisions = json["versions"]["models"].Entries(model => (int)model.Whole);
        return new Manifest
        {
            Identity = new RunIdentity(json["fingerprint"].Text, json.Damaged ? [] : JsonObject.Create(study.Element)!),
            Release = json["versions"]["sweep"].Text,
            Revisions = revisions,
            Layout = new PartLayout(json["cases"].Whole, json["cases_per_part"].Whole),
            Axes = [.. json["axes"].Items.Select(axis => new StoredAxis(axis["columns"].Texts, axis["length"].Whole))],
            Fields = [.. json["columns"].Items.Select(ReadField)],
            Constants = json["constants"].Entries(constant => constant.Number),
            TypedUnits = json["typed_units"].Exists ? json["typed_units"].Entries(unit => unit.Text) : [],
            StoresRows = output["rows"].Boolean,
            Tables = [RunFiles.Cases, .. output["nodes"].Texts.Select(RunFiles.Nodes).Distinct()],
            Goals = study["objective"].Exists ? ReadGoals(study["objective"]) : [],
            Optimum = json["optimum"].Exists ? StoredOptimum.Read(json["optimum"]) : null,
            Results = json["complete"].Boolean ? ReadResults(json, revisions.Keys) : null,
        };
    }

    private static Field ReadField(CheckedJson column) => new(
        column["name"].Text,
        column["type"].Choice<ColumnType>(),
        column["unit"].Text,
        column["role"].Choice<Role>(),
        column["nullable"].Boolean)
    {
        DependsOn = column["depends_on"].Texts,
    };

    private static StoredGoal[] ReadGoals(CheckedJson objective) =>
    [
        .. objective["minimize"].Texts.Select(column => new StoredGoal(column, Maximize: false)),
        .. objective["maximize"].Texts.Select(column => new StoredGoal(column, Maximize: true)),
    ];

    private static RunResults ReadResults(CheckedJson json, IEnumerable<string> models) => new(
        json["rows"].Whole,
        json["best_cases"].Exists ? json["best_cases"].Whole : null,
        [.. models.Select(model => ReadCounts(json, model))],
        json["summary"].Entries(ReadFigures),
        new Dictionary<string, FileSum>(json["files"].Entries(ReadSum)));

    private static ModelCounts ReadCounts(CheckedJson json, string model) => new(
        model,
        [.. Statuses.Names.Select(status => json["status_counts"][model][status].Whole)],
        ReadCounted(json["outside_range"][model], "range"),
        json["failures"].Exists ? ReadCounted(json["failures"][model], "cause") : null);

    private static CountedCases[] ReadCounted(CheckedJson counts, string meaningKey) =>
    [
        .. counts.Entries(count => count).Select(
            entry => new CountedCases(entry.Key, entry.Value[meaningKey].Text, entry.Value["cases"].Whole)),
    ];

    private static ColumnFigures ReadFigures(CheckedJson column) => new(
        column["count"].Whole,
        column["nulls"].Whole,
        column["min"].Number,
        column["max"].Number,
        column["mean"].Number);

    private static FileSum ReadSum(CheckedJson file)
    {
        string digits = file["xxh3"].Text;
        bool isHash = ulong.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out ulong hash);
        return new FileSum(file["bytes"].Whole, isHash ? hash : file.Missing(hash));
    }
}
