using System.Text.Json.Nodes;
using SweepEngine.Analysis;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine;

/// <summary>What a run of a study would come to.</summary>
public sealed class PlanSummary
{
    private readonly Plan _plan;

    internal PlanSummary(Plan plan, CancellationToken cancellation)
    {
        _plan = plan;
        Size = plan.HasCases ? SizeEstimate.Of(plan, cancellation) : null;
        Columns = [.. plan.Stored.Names()];
        Warnings = PlanWarnings.Of(plan, Size?.Models ?? []);
    }

    /// <summary>The number of cases. It is null if the study has ranges and no <c>[sampling]</c> count.</summary>
    public long? Cases => Size is null ? null : _plan.Grid.Count;

    /// <summary>The number of parts, which is the most shards that can share the work; or null with no cases.</summary>
    public int? Parts => Size is null ? null : PartLayout.For(_plan).Parts;

    /// <summary>The size of the run's tables, judged from trial cases; or null with no cases.</summary>
    public double? EstimatedBytes => Size is null ? null : Math.Round(Size.Bytes);

    /// <summary>The names of a row's columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The inputs that leave a model's fitted range, and the models that fail in trial cases.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What had to be assumed in reading the study.</summary>
    public IReadOnlyList<string> Notes => _plan.Notes;

    internal SizeEstimate? Size { get; }

    /// <summary>What <c>sweep plan --json</c> prints. It also has the axes, the units and the constants.</summary>
    public string ToJson()
    {
        var manifest = Manifest.Of(_plan);
        var json = new JsonObject
        {
            ["cases"] = Cases,
            ["parts"] = Parts,
            ["estimated_bytes"] = EstimatedBytes,
            ["axes"] = ManifestWriter.Axes(manifest),
            ["columns"] = ManifestWriter.Columns(manifest),
            ["constants"] = ManifestWriter.Constants(manifest),
            ["links"] = JsonText.Object(_plan.Links, link => link.Input, link => link.Source),
            ["warnings"] = JsonText.List(Warnings),
        };
        if (_plan.Reduce is not null)
        {
            json.Insert(1, "scenarios", _plan.ScenariosPerCase);
        }

        return JsonText.Of(json);
    }
}
