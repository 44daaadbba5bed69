using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Studies;

namespace SweepEngine.Storage.Manifests;

/// <summary>One axis of a stored run: the columns that advance along it, and its number of points.</summary>
internal sealed record StoredAxis(string[] Columns, long Length);

/// <summary>An objective of a stored run.</summary>
internal sealed record StoredGoal(string Column, bool Maximize)
{
    public override string ToString() => $"{(Maximize ? "greatest" : "least")} {Column}";
}

/// <summary>What a run's <c>manifest.json</c> says. Its keys are frozen: docs/runs.md describes them.</summary>
internal sealed record Manifest
{
    /// <summary>The version of the stored format.</summary>
    public const int Format = 1;

    public static string ThisRelease => typeof(Manifest).Assembly.GetName().Version!.ToString(3);

    public required RunIdentity Identity { get; init; }

    /// <summary>The version of the engine that wrote it.</summary>
    public required string Release { get; init; }

    /// <summary>The models, in the study's order, with their revisions.</summary>
    public required OrderedDictionary<string, int> Revisions { get; init; }

    public required PartLayout Layout { get; init; }

    /// <summary>Slowest first.</summary>
    public required StoredAxis[] Axes { get; init; }

    /// <summary>The columns of a row.</summary>
    public required Field[] Fields { get; init; }

    public required OrderedDictionary<string, double> Constants { get; init; }

    /// <summary>The units in which the study typed its values. They are only for showing those.</summary>
    public required OrderedDictionary<string, string> TypedUnits { get; init; }

    public required bool StoresRows { get; init; }

    /// <summary>The folders of its tables, the cases first.</summary>
    public required string[] Tables { get; init; }

    public required StoredGoal[] Goals { get; init; }

    /// <summary>What a search says of the cases, if they are the answer of <c>sweep optimize</c>.</summary>
    public StoredOptimum? Optimum { get; init; }

    /// <summary>What the run came to, or null while it is unfinished.</summary>
    public RunResults? Results { get; init; }

    public bool Complete => Results is not null;

    /// <summary>How a damaged or unfinished run is made whole.</summary>
    public string Remedy => Optimum is null
        ? "Running its study again with --resume redoes what is missing or damaged."
        : "Running 'sweep optimize' again with --overwrite replaces it.";

    public string Fingerprint => Identity.Fingerprint;

    public JsonObject Study => Identity.Study;

    public IEnumerable<string> NodeTables => Tables.Skip(1);

    public IEnumerable<string> Models => Revisions.Keys;

    /// <summary>The manifest of a run that is about to begin.</summary>
    public static Manifest Of(Plan plan) => new()
    {
        Identity = new RunIdentity(plan.Fingerprint, plan.Resolved),
        Release = ThisRelease,
        Revisions = new(plan.Models.Select(
            step => KeyValuePair.Create(step.Model.Name, step.Model.Declaration.Revision))),
        Layout = PartLayout.For(plan),
        Axes = [.. plan.Grid.Axes.Select(axis => new StoredAxis([.. plan.ColumnsAlong(axis).Names()], axis.Length))],
        Fields = [.. plan.Stored.Select(Describe)],
        Constants = new(plan.Columns.Where(column => column.Role == Role.Constant).Select(
            column => KeyValuePair.Create(column.Name, column.KnownValues[0]))),
        TypedUnits = plan.TypedUnits,
        StoresRows = plan.Settings.Rows,
        Tables = [RunFiles.Cases, .. plan.NodeTables.Select(march => march.NodeTable)],
        Goals = [.. plan.Goals.Select(goal => new StoredGoal(goal.Column.Name, goal.Maximize))],
    };

    /// <summary>The model that ran under one of the names in <see cref="Models"/>.</summary>
    public string KindOf(string name)
    {
        // A user's own model may have an input with this key. Its value is never a plain name.
        JsonNode? stated = (Study[name] as JsonObject)?[StudySettings.ModelKey];
        return stated is JsonValue value && value.TryGetValue(out string? kind) && Identifier.IsPlain(kind)
            ? kind
            : name;
    }

    private static Field Describe(Column column) =>
        column.Field with { DependsOn = [.. column.Sources.Where(source => source != column).Names()] };
}
