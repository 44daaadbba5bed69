using System.Text.Json;
using System.Text.Json.Nodes;
using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;
using SweepEngine.Storage.Manifests;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Runs;

/// <summary>
/// Whether a plan means the same as the study of a stored run, so that its parts may join that run's.
/// </summary>
internal static class Resumption
{
    // The name decides nothing. What the other two decide is compared through the axes and the columns themselves.
    private static readonly string[] IgnoredKeys = ["name", StudySettings.OrderKey, "output.columns"];

    /// <summary>Why the plan cannot go on with the run, or null if it can.</summary>
    public static string? Obstacle(Manifest run, Plan plan)
    {
        foreach (ModelStep step in plan.Models)
        {
            if (run.Revisions.TryGetValue(step.Model.Name, out int old) && old != step.Model.Declaration.Revision)
            {
                return $"the model {Wording.Quote(step.Model.Name)} has another revision in this release, " +
                    "so old and new cases would not agree";
            }
        }

        if (FirstChange(run.Study, plan.Resolved, key: "") is { } key)
        {
            return $"{Wording.Quote(key)} has changed";
        }

        IEnumerable<string> swept = plan.Grid.Axes.SelectMany(plan.ColumnsAlong).Names();
        if (!run.Axes.SelectMany(axis => axis.Columns).SequenceEqual(swept))
        {
            return "its axes and ranges, or their order, have changed";
        }

        if (!run.Fields.Select(field => field.Name).SequenceEqual(plan.Stored.Names()))
        {
            return "the columns of its rows have changed";
        }

        return FingerprintObstacle(run, plan);
    }

    /// <summary>What a resumed run does not take over from the study.</summary>
    public static IEnumerable<string> Notes(Manifest run, Plan plan)
    {
        string? name = run.Study["name"]?.ToString();
        if (name != plan.Settings.Name)
        {
            string kept = name is null ? "stays without a name" : $"keeps its name, {Wording.Quote(name)}";
            yield return $"the run {kept}, as its files already hold the study.";
        }
    }

    /// <summary>
    /// The two studies mean the same, so with the run's own words the plan must give its fingerprint.
    /// </summary>
    private static string? FingerprintObstacle(Manifest run, Plan plan)
    {
        bool threeValued = ThreeValuedLogic.Matters(plan);
        if (run.Fingerprint == plan.Fingerprint || run.Fingerprint == Fingerprint.Of(plan, run.Study, threeValued))
        {
            return null;
        }

        if (threeValued && run.Fingerprint == Fingerprint.Of(plan, run.Study, threeValued: false))
        {
            return "it was begun by a release in which 'and' and 'or' gave null for any null operand, " +
                "and here one operand can settle them";
        }

        return plan.Files.Count > 0
            ? $"its data ({Wording.List(plan.Files.Select(file => Path.GetFileName(file)))}) have changed"
            : "the units of its columns, or the exact points of an axis, have changed";
    }

    private static string? FirstChange(JsonNode? before, JsonNode? after, string key)
    {
        // Every reader takes plain pages, so a run may always go on with those.
        if (IgnoredKeys.Contains(key) || (key == "output.encoding" && before is null))
        {
            return null;
        }

        if (before is not JsonObject old || after is not JsonObject now)
        {
            return SameValue(before, after, key) ? null : key;
        }

        IEnumerable<string> names = old.Select(entry => entry.Key).Union(now.Select(entry => entry.Key));
        return names
            .Select(name => FirstChange(old[name], now[name], key.Length == 0 ? name : $"{key}.{name}"))
            .FirstOrDefault(change => change is not null);
    }

    private static bool SameValue(JsonNode? before, JsonNode? after, string key)
    {
        if (before?.ToJsonString() == after?.ToJsonString())
        {
            return true;
        }

        if (before?.GetValueKind() == JsonValueKind.Number && after?.GetValueKind() == JsonValueKind.Number)
        {
            return NumberOf(before) == NumberOf(after);
        }

        return FormulaOf(before, key) is { } old && FormulaOf(after, key) is { } now && old.SameAs(now);
    }

    private static double NumberOf(JsonNode number) => Rational.Parse(number.ToJsonString()).ToDouble();

    private static Formula? FormulaOf(JsonNode? value, string key)
    {
        string? text = value?.GetValueKind() == JsonValueKind.String ? (string?)value : null;
        bool isFormula = text is not null && (key == "output.where" || text.StartsWith("= ", StringComparison.Ordinal));
        var place = new Place(RunFiles.Manifest, Key: key);
        return isFormula ? FormulaParser.Parse(text!.TrimStart('=', ' '), place, notes: [], reduces: true) : null;
    }
}
