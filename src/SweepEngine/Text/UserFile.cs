using System.Buffers;
using System.Text;
using System.Text.Unicode;
using SweepEngine.Models;

namespace SweepEngine.Text;

/// <summary>Reads users' files, in whichever encoding and line ends they were saved.</summary>
internal static class UserFile
{
    /// <summary>The bytes of a file of bounded size. <paramref name="place"/> is where the file was named.</summary>
    public static byte[] Read(string path, int limit, Place place)
    {
        string shown = place.File == path ? "the file" : $"'{Wording.Cut(path, 300)}'";
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

            // A pipe or a device has no length, so the limit is also kept while reading.
            long length = file.CanSeek ? file.Length : 0;
            using var bytes = new MemoryStream(length > limit ? 0 : (int)length);
            byte[] chunk = new byte[1 << 16];
            for (int read; length <= limit && (read = file.Read(chunk)) > 0; length = Math.Max(length, bytes.Length))
            {
                bytes.Write(chunk, 0, read);
            }

            return length > limit ? throw place.Error($"{shown} is larger than the limit of {Numbers.Count(limit >> 20)} MiB.")
                : bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string why = Directory.Exists(path) ? "it is a folder."
                : e is FileNotFoundException or DirectoryNotFoundException ? "it does not exist." : Wording.Cut(e.Message, 200);
            throw place.Error($"cannot read {shown}: {why}", e);
        }
    }

    /// <summary>The text as UTF-8, without a byte-order mark and with every line end a line feed.</summary>
    public static ArraySegment<byte> ToUtf8(byte[] bytes, Place file, List<string> notes)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw file.Error("this is a workbook or an archive, not text. Save or unpack it as plain text, such as CSV.");
        }

        if (Detect(bytes, file, notes) is { } encoding)
        {
            try
            {
                bytes = Encoding.Convert(encoding, Encoding.UTF8, bytes);
            }
            catch (DecoderFallbackException e)
            {
                throw file.Error($"the file starts as {encoding.WebName.ToUpperInvariant()} but is damaged or cut short. Save it again as UTF-8.", e);
            }
        }

        // Old tools end a file with Ctrl-Z, and some save a byte-order mark on top of another.
        ReadOnlySpan<byte> text = bytes.AsSpan().TrimEnd((byte)0x1A);
        while (text.StartsWith(Encoding.UTF8.Preamble))
        {
            text = text[3..];
        }

        if (text.Contains((byte)0))
        {
            throw (file with { Line = text[..text.IndexOf((byte)0)].Count((byte)'\n') + 1 }).Error("this is not text: it has a zero byte. Save it as UTF-8.");
        }

        int length = 0;
        for (int cr; (cr = text.IndexOf((byte)'\r')) >= 0;)
        {
            // CR, CR LF, and the CR CR LF that Python's csv module writes on Windows.
            int skipped = text[cr..].StartsWith("\r\r\n"u8) ? 3 : text[cr..].StartsWith("\r\n"u8) ? 2 : 1;
            text[..cr].CopyTo(bytes.AsSpan(length));
            length += cr;
            bytes[length++] = (byte)'\n';
            text = text[(cr + skipped)..];
        }

        text.CopyTo(bytes.AsSpan(length));
        return new ArraySegment<byte>(bytes, 0, length + text.Length);
    }

    /// <summary>The file's encoding, or null for UTF-8.</summary>
    private static Encoding? Detect(byte[] bytes, Place file, List<string> notes)
    {
        if (bytes is [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            return new UTF32Encoding(bigEndian: bytes[0] == 0, byteOrderMark: false, throwOnInvalidCharacters: true);
        }

        // Without a mark, UTF-16 shows in the zero half of its digits, spaces and Latin letters.
        int[] zeros = new int[2];
        int sampled = Math.Min(bytes.Length, 4096);
        for (int i = 0; i < sampled; i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        bool marked = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        if (marked || Math.Abs(zeros[0] - zeros[1]) * 10 > sampled)
        {
            return new UnicodeEncoding(bigEndian: marked ? bytes[0] == 0xFE : zeros[0] > zeros[1], byteOrderMark: false, throwOnInvalidBytes: true);
        }

        if (Utf8.IsValid(bytes))
        {
            return null;
        }

        RefuseDamagedUtf8(bytes, file);
        int codePage = LooksCyrillic(bytes) ? 1251 : 1252;
        notes.Add(file.Say($"not UTF-8, so read as Windows-{codePage}. If its letters come out wrong, save it as UTF-8."));
        return CodePagesEncodingProvider.Instance.GetEncoding(codePage);
    }

    /// <summary>A code page rarely spells a valid UTF-8 letter by chance, so a file that mostly has those is UTF-8 with stray bytes.</summary>
    private static void RefuseDamagedUtf8(ReadOnlySpan<byte> bytes, Place file)
    {
        long balance = 0;
        int firstStray = -1;
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            bool valid = Rune.DecodeFromUtf8(bytes[at..], out _, out length) == OperationStatus.Done;
            balance += !valid ? -1 : length > 1 ? 1 : 0;
            firstStray = firstStray < 0 && !valid ? at : firstStray;
        }

        if (balance >= 0 || bytes.StartsWith(Encoding.UTF8.Preamble))
        {
            throw (file with { Line = bytes[..firstStray].Count((byte)'\n') + 1 })
                .Error("the file is UTF-8, but this line has a byte that is not. Correct it, and save the file as UTF-8.");
        }
    }

    /// <summary>
    /// Both code pages keep their own letters from 0xC0 up. Russian words consist of these alone, while a Western word
    /// has one or two among plain letters. Statistical detectors need more text than a unit or a label gives.
    /// </summary>
    private static bool LooksCyrillic(ReadOnlySpan<byte> bytes)
    {
        long balance = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= 0xC0)
            {
                bool besidePlain = (i > 0 && char.IsAsciiLetter((char)bytes[i - 1])) || (i + 1 < bytes.Length && char.IsAsciiLetter((char)bytes[i + 1]));

                // Alone, 0xD7, 0xD8 and 0xE0 are more often ×, Ø and à than Ч, Ш and а.
                bool alone = (i == 0 || bytes[i - 1] < 0xC0) && (i + 1 == bytes.Length || bytes[i + 1] < 0xC0);
                balance += besidePlain || (alone && bytes[i] is 0xD7 or 0xD8 or 0xE0) ? -1 : 1;
            }
        }

        return balance > 0;
    }
}
