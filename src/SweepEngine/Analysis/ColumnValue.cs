using System.Text.Json.Nodes;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Analysis;

/// <summary>What one column holds in one case.</summary>
internal sealed record ColumnValue(Field Field, double Value)
{
    /// <summary>The value to print, if it must be rounded with care.</summary>
    public double? Rounded { get; init; }

    public bool IsNull => double.IsNaN(Value);

    /// <summary>The text of a text column, or else null.</summary>
    public string? Text => IsNull ? null : Field.Texts?[(int)Value];

    /// <summary>A case as an object of columns.</summary>
    public static JsonObject ToJson(IEnumerable<ColumnValue> values) =>
        JsonText.Object(values, column => column.Field.Name, column => column.ToJson());

    private JsonNode? ToJson() => Text is { } text ? text : JsonText.Number(Value);
}
