using System.Text;
using System.Text.Json;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>JSON to a study's tree, keeping each key's line and order and each number's digits.</summary>
internal ref struct JsonReader
{
    private readonly ReadOnlySpan<byte> _text;
    private Utf8JsonReader _json;
    private int _line;
    private int _counted;

    private JsonReader(ReadOnlySpan<byte> text, int firstLine)
    {
        _text = text;
        _line = firstLine;
        _json = new Utf8JsonReader(text, new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.StudyNesting,
        });
    }

    public static Section Read(string text, Place file) =>
        Read(text, file, firstLine: 1) as Section ?? throw file.Error("a JSON study is one object, in { }.");

    /// <summary>Any value that a program has written on one line, so that messages need name no line.</summary>
    public static Entry ReadWithoutLines(string text, Place place) => Read(text, place, firstLine: 0);

    private static Entry Read(string text, Place file, int firstLine)
    {
        var reader = new JsonReader(Encoding.UTF8.GetBytes(text), firstLine);
        try
        {
            reader._json.Read();
            Entry root = reader.ReadValue(file);
            reader._json.Read();
            return root;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            int line = (int?)(e as JsonException)?.LineNumber + 1 ?? reader._line;
            string reason = Wording.Cut(e.Message.Split(" LineNumber")[0], 160);
            throw (file with { Line = line }).Error($"not valid JSON: {reason}", e);
        }
    }

    private Entry ReadValue(Place place)
    {
        int order = (int)_json.TokenStartIndex;
        Entry entry = _json.TokenType switch
        {
            JsonTokenType.StartObject => ReadSection(place),
            JsonTokenType.StartArray => ReadList(place),
            JsonTokenType.String => new ScalarEntry(place, ScalarKind.Text, _json.GetString()!),
            JsonTokenType.Number => new ScalarEntry(place, ScalarKind.Number, Encoding.UTF8.GetString(_json.ValueSpan)),
            JsonTokenType.Null => throw place.Error("null is not a value. Leave the key out to take its default."),
            _ => new ScalarEntry(place, ScalarKind.Boolean, Encoding.UTF8.GetString(_json.ValueSpan)),
        };
        entry.Order = order;
        return entry;
    }

    private Section ReadSection(Place place)
    {
        var section = new Section(place);
        while (_json.Read() && _json.TokenType == JsonTokenType.PropertyName)
        {
            string key = _json.GetString()!;
            Place child = place.Child(key) with { Line = CurrentLine() };
            _json.Read();
            section.Add(key, ReadValue(child));
        }

        return section;
    }

    private ListEntry ReadList(Place place)
    {
        var list = new ListEntry(place);
        Span<char> digits = stackalloc char[NumberText.MaxLength];
        while (_json.Read() && _json.TokenType != JsonTokenType.EndArray)
        {
            bool isNumber = _json.TokenType == JsonTokenType.Number;
            if (isNumber && Encoding.UTF8.TryGetChars(_json.ValueSpan, digits, out int length))
            {
                list.Add(ScalarKind.Number, digits[..length], CurrentLine());
            }
            else
            {
                list.Add(ReadValue(place with { Line = CurrentLine() }));
            }
        }

        return list;
    }

    private int CurrentLine()
    {
        _line += _text[_counted..(int)_json.TokenStartIndex].Count((byte)'\n');
        _counted = (int)_json.TokenStartIndex;
        return _line;
    }
}
