using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SweepEngine.Text;

/// <summary>JSON with its letters as they are, for people to read. It must never go into a page unescaped.</summary>
internal static class JsonText
{
    public static string Of(JsonNode json, bool indented = true)
    {
        var bytes = new ArrayBufferWriter<byte>();
        Write(json, bytes, indented);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>Writes a whole file, a piece at a time.</summary>
    public static void Write(JsonNode json, Stream file)
    {
        Write(json, new PieceWriter(file), indented: true);
        file.Write("\n"u8);
    }

    /// <summary>A number, or null for NaN and the infinities.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;

    public static JsonArray List(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    /// <summary>A list that stays as its text, which its copies share, and has no node for each number.</summary>
    public static JsonNode List(double[] numbers)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(text))
        {
            writer.WriteStartArray();
            Array.ForEach(numbers, writer.WriteNumberValue);
            writer.WriteEndArray();
        }

        return JsonNode.Parse(text.WrittenSpan)!;
    }

    public static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    private static void Write(JsonNode json, IBufferWriter<byte> target, bool indented)
    {
        JavaScriptEncoder encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        var options = new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = encoder };
        using var writer = new Utf8JsonWriter(target, options);
        json.WriteTo(writer);
    }

    /// <summary>
    /// Passes each piece on as it is written. Given a stream, the runtime's writer would hold all of it.
    /// </summary>
    private sealed class PieceWriter(Stream file) : IBufferWriter<byte>
    {
        private byte[] _piece = new byte[1 << 16];

        public void Advance(int count) => file.Write(_piece, 0, count);

        public Memory<byte> GetMemory(int sizeHint) => _piece = sizeHint > _piece.Length ? new byte[sizeHint] : _piece;

        public Span<byte> GetSpan(int sizeHint) => GetMemory(sizeHint).Span;
    }
}
