using System.Text;

namespace SweepEngine.Text;

/// <summary>A user's text file, however it was saved, as UTF-8 with line feeds and no byte-order mark.</summary>
internal sealed class UserText
{
    private const int BlockBytes = 1 << 16;
    private const byte ControlZ = 0x1A;

    private readonly UserFile _file;
    private readonly Place _place;

    // Null for UTF-8.
    private readonly Encoding? _encoding;

    public UserText(UserFile file, Place place, List<string> notes)
    {
        _file = file;
        _place = place;
        byte[] start = file.ReadStart(4096);
        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw place.Error(
                "this is a workbook or an archive, not text. Save or unpack it as plain text, such as CSV.");
        }

        _encoding = TextEncoding.FindWide(start) ?? TextEncoding.FindCodePage(ReadLines(null), place, notes);
    }

    /// <summary>The size of the file, in its own encoding.</summary>
    public long SavedBytes => _file.Length;

    /// <summary>The text in blocks of whole lines. A block may be changed, and lasts until the next is read.</summary>
    public IEnumerable<Memory<byte>> Blocks()
    {
        bool first = true;
        int line = 1;
        foreach (Memory<byte> lines in ReadLines(_encoding))
        {
            // Old tools end a file with Ctrl-Z, and some save a byte-order mark on top of another.
            Memory<byte> block = lines.TrimEnd(ControlZ);
            while (first && block.Span.StartsWith(Encoding.UTF8.Preamble))
            {
                block = block[Encoding.UTF8.Preamble.Length..];
            }

            block = block[..UseLineFeeds(block.Span)];
            int zero = block.Span.IndexOf((byte)0);
            line += block.Span[..(zero < 0 ? block.Length : zero)].Count((byte)'\n');
            if (zero >= 0)
            {
                throw (_place with { Line = line }).Error("this is not text: it has a zero byte. Save it as UTF-8.");
            }

            first = false;
            yield return block;
        }
    }

    /// <summary>The first lines: at least so many bytes of them, or all.</summary>
    public ArraySegment<byte> Start(int length)
    {
        using var text = new MemoryStream();
        foreach (Memory<byte> block in Blocks().TakeWhile(_ => text.Length < length))
        {
            text.Write(block.Span);
        }

        return new ArraySegment<byte>(text.GetBuffer(), 0, (int)text.Length);
    }

    /// <summary>Rewrites the line ends in place, and returns the new length.</summary>
    private static int UseLineFeeds(Span<byte> block)
    {
        ReadOnlySpan<byte> rest = block;
        int length = 0;
        for (int end; (end = rest.IndexOf((byte)'\r')) >= 0;)
        {
            // Python's csv module writes CR CR LF on Windows.
            int skipped = rest[end..] switch
            {
                [_, (byte)'\n', ..] => 2,
                [_, (byte)'\r', (byte)'\n', ..] => 3,
                _ => 1,
            };
            rest[..end].CopyTo(block[length..]);
            length += end;
            block[length++] = (byte)'\n';
            rest = rest[(end + skipped)..];
        }

        rest.CopyTo(block[length..]);
        return length + rest.Length;
    }

    /// <summary>The length of the whole lines. A CR at the very end may be only the start of a line end.</summary>
    private static int WholeLines(ReadOnlySpan<byte> bytes) =>
        bytes.TrimEnd((byte)'\r').LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    private IEnumerable<Memory<byte>> ReadLines(Encoding? encoding)
    {
        using Stream stream = encoding is null
            ? _file.Open()
            : Encoding.CreateTranscodingStream(_file.Open(), encoding, Encoding.UTF8);
        byte[] buffer = new byte[BlockBytes];
        int length = Fill(stream, buffer);
        while (length == buffer.Length)
        {
            int whole = WholeLines(buffer);
            if (whole == 0)
            {
                Array.Resize(ref buffer, 2 * buffer.Length);
            }
            else
            {
                yield return buffer.AsMemory(0, whole);
                buffer.AsSpan(whole).CopyTo(buffer);
                length -= whole;
            }

            length += Fill(stream, buffer.AsSpan(length));
        }

        yield return buffer.AsMemory(0, length);
    }

    private int Fill(Stream stream, Span<byte> buffer)
    {
        try
        {
            return _file.Fill(stream, buffer);
        }
        catch (DecoderFallbackException e)
        {
            string name = _encoding!.WebName.ToUpperInvariant();
            throw _place.Error($"the file starts as {name} but is damaged or cut short. Save it again as UTF-8.", e);
        }
    }
}
