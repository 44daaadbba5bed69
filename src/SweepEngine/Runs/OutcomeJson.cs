using System.Text.Json.Nodes;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Runs;

/// <summary>A run's closing summary as JSON. What the manifest also has, it has under the same keys.</summary>
internal static class OutcomeJson
{
    public static JsonObject Of(RunOutcome outcome, string folder, IEnumerable<string> notes)
    {
        Manifest manifest = outcome.Manifest;
        var json = new JsonObject
        {
            ["complete"] = manifest.Complete,
            ["cases"] = manifest.Layout.Cases,
            ["computed"] = outcome.Computed,
        };
        if (manifest.Results is { } results)
        {
            ManifestWriter.AddResults(json, results);
            json["tables"] = JsonText.Object(manifest.Tables, table => table, table => Describe(table, results));
            bool hasBest = results.BestCases is not null;
            json["best"] = hasBest ? ToJson(outcome.Best ?? BestOverview.Read(folder, manifest)) : null;
        }

        json["notes"] = JsonText.List(notes);
        return json;
    }

    private static JsonObject Describe(string table, RunResults results)
    {
        FileSum[] parts = results.PartsOf(table);
        return new JsonObject { ["parts"] = parts.Length, ["bytes"] = parts.Sum(part => part.Bytes) };
    }

    private static JsonArray ToJson(BestOverview best) => [.. best.Rows.Select(row => (JsonNode)ToJson(best, row))];

    private static JsonObject ToJson(BestOverview best, double[] row) =>
        JsonText.Object(best.Columns.Zip(row), cell => cell.First, cell => JsonText.Number(cell.Second));
}
