using System.Text;
using System.Text.Json;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>JSON to a study's tree, keeping each key's line and order and each number's digits.</summary>
internal ref struct JsonReader
{
    private readonly ReadOnlySpan<byte> _text;
    private Utf8JsonReader _json;
    private int _line = 1;
    private int _counted;

    private JsonReader(ReadOnlySpan<byte> text)
    {
        _text = text;
        _json = new Utf8JsonReader(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.StudyNesting });
    }

    public static TableNode Read(string text, Place file)
    {
        var reader = new JsonReader(Encoding.UTF8.GetBytes(text));
        try
        {
            reader._json.Read();
            Node root = reader.ReadValue(file);
            reader._json.Read();
            return root as TableNode ?? throw file.Error("a JSON study is one object, in { }.");
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            int line = (int?)(e as JsonException)?.LineNumber + 1 ?? reader._line;
            throw (file with { Line = line }).Error($"not valid JSON: {Wording.Cut(e.Message.Split(" LineNumber")[0], 160)}", e);
        }
    }

    private Node ReadValue(Place place)
    {
        int order = (int)_json.TokenStartIndex;
        switch (_json.TokenType)
        {
            case JsonTokenType.StartObject:
                var table = new TableNode(place) { Order = order };
                while (_json.Read() && _json.TokenType == JsonTokenType.PropertyName)
                {
                    string key = _json.GetString()!;
                    Place child = Here(place).Child(key);
                    _json.Read();
                    table.Add(key, ReadValue(child));
                }

                return table;
            case JsonTokenType.StartArray:
                List<Node> items = [];
                while (_json.Read() && _json.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(ReadValue(Here(place)));
                }

                return new ListNode(place, items) { Order = order };
            case JsonTokenType.String:
                return new ScalarNode(place, ScalarKind.Text, _json.GetString()!) { Order = order };
            case JsonTokenType.Null:
                throw place.Error("null is not a value. Leave the key out to take its default.");
            default:
                ScalarKind kind = _json.TokenType == JsonTokenType.Number ? ScalarKind.Number : ScalarKind.Boolean;
                return new ScalarNode(place, kind, Encoding.UTF8.GetString(_json.ValueSpan)) { Order = order };
        }
    }

    private Place Here(Place place)
    {
        _line += _text[_counted..(int)_json.TokenStartIndex].Count((byte)'\n');
        _counted = (int)_json.TokenStartIndex;
        return place with { Line = _line };
    }
}
