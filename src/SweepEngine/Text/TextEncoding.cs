using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SweepEngine.Text;

/// <summary>Tells in which encoding a user's file was saved.</summary>
internal static class TextEncoding
{
    private const byte FirstOwnLetter = 0xC0;

    /// <summary>UTF-32 or UTF-16, if the start of the file shows one of them.</summary>
    public static Encoding? FindWide(ReadOnlySpan<byte> start)
    {
        if (start is [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            return new UTF32Encoding(bigEndian: start[0] == 0, byteOrderMark: false, throwOnInvalidCharacters: true);
        }

        // Without a mark, UTF-16 shows in the zero half of its digits, spaces and Latin letters.
        int[] zeros = new int[2];
        for (int i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        bool marked = start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        if (!marked && Math.Abs(zeros[0] - zeros[1]) * 10 <= start.Length)
        {
            return null;
        }

        bool bigEndian = marked ? start[0] == 0xFE : zeros[0] > zeros[1];
        return new UnicodeEncoding(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);
    }

    /// <summary>The code page of a file given in blocks of whole lines, or null if it is UTF-8.</summary>
    public static Encoding? FindCodePage(IEnumerable<Memory<byte>> blocks, Place file, List<string> notes)
    {
        if (blocks.All(block => Utf8.IsValid(block.Span)))
        {
            return null;
        }

        // A code page rarely spells a UTF-8 letter by chance, so a file that mostly has those is damaged UTF-8.
        bool marked = blocks.First().Span.StartsWith(Encoding.UTF8.Preamble);
        if (marked || blocks.Sum(block => Utf8LettersLessStrayBytes(block.Span)) >= 0)
        {
            throw (file with { Line = LineOfFirstStrayByte(blocks) }).Error(
                "the file is UTF-8, but this line has a byte that is not. Correct it, and save the file as UTF-8.");
        }

        int codePage = blocks.Sum(block => RussianLessWesternLetters(block.Span)) > 0 ? 1251 : 1252;
        notes.Add(file.Say(
            $"not UTF-8, so read as Windows-{codePage}. If its letters come out wrong, save it as UTF-8."));
        return CodePagesEncodingProvider.Instance.GetEncoding(codePage);
    }

    private static int Utf8LettersLessStrayBytes(ReadOnlySpan<byte> bytes)
    {
        int balance = 0;
        for (int at; (at = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F)) >= 0;)
        {
            bool valid = Rune.DecodeFromUtf8(bytes[at..], out _, out int length) == OperationStatus.Done;
            balance += valid ? 1 : -1;
            bytes = bytes[(at + length)..];
        }

        return balance;
    }

    private static int LineOfFirstStrayByte(IEnumerable<Memory<byte>> blocks)
    {
        int line = 1;
        foreach (Memory<byte> block in blocks)
        {
            Utf8.ToUtf16(block.Span, new char[block.Length], out int valid, out _, replaceInvalidSequences: false);
            line += block.Span[..valid].Count((byte)'\n');
            if (valid < block.Length)
            {
                break;
            }
        }

        return line;
    }

    /// <summary>
    /// Both code pages keep their own letters from 0xC0 up. Russian words consist of these alone, while a Western word
    /// has one or two among plain letters. Statistical detectors need more text than a unit or a label gives.
    /// </summary>
    private static int RussianLessWesternLetters(ReadOnlySpan<byte> bytes)
    {
        int balance = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < FirstOwnLetter)
            {
                continue;
            }

            char before = i > 0 ? (char)bytes[i - 1] : ' ';
            char after = i + 1 < bytes.Length ? (char)bytes[i + 1] : ' ';
            bool besidePlain = char.IsAsciiLetter(before) || char.IsAsciiLetter(after);

            // Alone, 0xD7, 0xD8 and 0xE0 are more often ×, Ø and à than Ч, Ш and а.
            bool alone = before < FirstOwnLetter && after < FirstOwnLetter;
            balance += besidePlain || (alone && bytes[i] is 0xD7 or 0xD8 or 0xE0) ? -1 : 1;
        }

        return balance;
    }
}
