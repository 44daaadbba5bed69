using System.Text.Json.Nodes;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Storage.Manifests;

/// <summary>The JSON in a Parquet file's footer, which lets the file be understood without its run.</summary>
internal static class TableMetadata
{
    public static string Of(Plan plan, Manifest manifest, IEnumerable<Field> fields)
    {
        IEnumerable<Field> constants = plan.Columns.Select(column => column.Field).Where(f => f.Role == Role.Constant);
        IEnumerable<Field> described = fields.Concat(constants).DistinctBy(field => field.Name);
        var json = new JsonObject
        {
            ["format"] = Manifest.Format,
            ["fingerprint"] = manifest.Fingerprint,
            ["study"] = manifest.Study.DeepClone(),
            ["constants"] = ManifestWriter.Constants(manifest),
            ["units"] = JsonText.Object(described, field => field.Name, field => field.Unit),
        };
        return JsonText.Of(json, indented: false);
    }
}
