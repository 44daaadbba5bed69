using System.Runtime.CompilerServices;
using System.Text.Json;

namespace SweepEngine.Storage.Manifests;

/// <summary>
/// A JSON value that is read as the kind that it should be. Where it is another kind, or missing, the reading gives an
/// empty value and marks the whole document as damaged.
/// </summary>
internal readonly struct CheckedJson
{
    private readonly JsonElement _value;
    private readonly StrongBox<bool> _damaged;

    public CheckedJson(JsonElement document)
        : this(document, new StrongBox<bool>())
    {
    }

    private CheckedJson(JsonElement value, StrongBox<bool> damaged)
    {
        _value = value;
        _damaged = damaged;
    }

    /// <summary>Whether any reading of the document has failed.</summary>
    public bool Damaged => _damaged.Value;

    /// <summary>Whether the value is there and is not null.</summary>
    public bool Exists => _value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public JsonElement Element => _value;

    public string Text => Is(JsonValueKind.String) ? _value.GetString()! : "";

    public bool Boolean => _value.ValueKind != JsonValueKind.False && Is(JsonValueKind.True);

    public long Whole => Is(JsonValueKind.Number) && _value.TryGetInt64(out long whole) ? whole : Missing(0L);

    /// <summary>A number, with NaN for null.</summary>
    public double Number => Exists && Is(JsonValueKind.Number) ? _value.GetDouble() : double.NaN;

    public CheckedJson[] Items => Is(JsonValueKind.Array) ? [.. _value.EnumerateArray().Select(Child)] : [];

    public string[] Texts => [.. Items.Select(item => item.Text)];

    public CheckedJson this[string key] =>
        Child(Is(JsonValueKind.Object) && _value.TryGetProperty(key, out JsonElement found) ? found : default);

    /// <summary>The entries of an object, each read in the same way.</summary>
    public OrderedDictionary<string, T> Entries<T>(Func<CheckedJson, T> read)
    {
        OrderedDictionary<string, T> entries = [];
        if (Is(JsonValueKind.Object))
        {
            foreach (JsonProperty entry in _value.EnumerateObject())
            {
                entries[entry.Name] = read(Child(entry.Value));
            }
        }

        return entries;
    }

    public T Choice<T>()
        where T : struct, Enum => Enum.TryParse(Text, ignoreCase: true, out T choice) ? choice : Missing(choice);

    /// <summary>Marks the document as damaged, and gives a value to go on with.</summary>
    public T Missing<T>(T placeholder)
    {
        _damaged.Value = true;
        return placeholder;
    }

    private bool Is(JsonValueKind kind) => _value.ValueKind == kind || Missing(false);

    private CheckedJson Child(JsonElement value) => new(value, _damaged);
}
