using System.Text;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>Text in UTF-8.</summary>
internal sealed class StringKind() : ColumnKind<ReadOnlyMemory<byte>>(TextHeld)
{
    private const int MostShared = 4096;

    private static readonly UTF8Encoding Strict =
        new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    // The cells of one dictionary entry are the same piece of memory, and get one string between them.
    private readonly Dictionary<ReadOnlyMemory<byte>, string> _shared = [];

    public override void ReadTexts(Chunk chunk, Span<string?> texts)
    {
        base.ReadTexts(chunk, texts);
        _shared.Clear();
        _shared.TrimExcess();
    }

    protected override ReadOnlySpan<char> Spell(ReadOnlyMemory<byte> value, double number, Span<char> buffer) =>
        Strict.TryGetChars(value.Span, buffer, out int length) ? buffer[..length] : Strict.GetString(value.Span);

    protected override string Text(ReadOnlyMemory<byte> value)
    {
        if (_shared.TryGetValue(value, out string? known))
        {
            return known;
        }

        string text = Strict.GetString(value.Span);
        if (_shared.Count < MostShared)
        {
            _shared.Add(value, text);
        }

        return text;
    }
}

/// <summary>Values that are no numbers to compute with, such as times, and are carried as text.</summary>
internal sealed class SpeltKind<T>(string holds, Func<T, string> spell) : ColumnKind<T>(holds)
    where T : struct
{
    protected override string Text(T value) => spell(value);
}
