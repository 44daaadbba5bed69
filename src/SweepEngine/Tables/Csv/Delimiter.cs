using CsvHelper;

namespace SweepEngine.Tables.Csv;

/// <summary>What parts the cells of a row.</summary>
/// <param name="Character">The separator that the CSV library sees. Runs of spaces are first made into tabs.</param>
/// <param name="LeastSpaces">How many spaces in a row part two cells, or 0 if spaces part nothing.</param>
internal sealed record Delimiter(char Character, int LeastSpaces = 0)
{
    public static Delimiter[] Characters { get; } = [new(','), new(';'), new('\t'), new('|')];

    /// <summary>Wide gaps come first, as the cells between them may have spaces of their own.</summary>
    public static Delimiter[] Spaces { get; } = [new('\t', LeastSpaces: 2), new('\t', LeastSpaces: 1)];

    public CsvReaderOptions Options { get; } = new()
    {
        Separator = Character,
        HasHeader = false,
        DetectSeparatorHint = false,
        SkipEmptyLines = false,
        TrimWhitespace = true,
        WhitespaceCharacters = " ",
    };

    /// <summary>Makes whole lines ready for the CSV library, in place.</summary>
    public Memory<byte> Prepare(Memory<byte> lines) => LeastSpaces == 0 ? lines : lines[..GapsToTabs(lines.Span)];

    private int GapsToTabs(Span<byte> text)
    {
        int length = 0;
        for (int at = 0; at < text.Length;)
        {
            bool startsLine = length == 0 || text[length - 1] == '\n';
            bool startsCell = startsLine || text[length - 1] == '\t';
            int gap = LengthOfGap(text[at..]);
            if (gap == 0)
            {
                int word = LengthOfWord(text[at..], startsCell);
                text.Slice(at, word).CopyTo(text[length..]);
                length += word;
                at += word;
                continue;
            }

            bool partsCells = gap >= LeastSpaces || text[at] == '\t';
            at += gap;
            bool endsLine = at == text.Length || text[at] == '\n';
            if (!startsLine && !endsLine)
            {
                text[length++] = partsCells ? (byte)'\t' : (byte)' ';
            }
        }

        return length;
    }

    private static int LengthOfGap(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && text[length] is (byte)' ' or (byte)'\t')
        {
            length++;
        }

        return length;
    }

    /// <summary>Up to the next gap or line end. Spaces within quotes or brackets belong to the word.</summary>
    private static int LengthOfWord(ReadOnlySpan<byte> text, bool startsCell)
    {
        int closing = text[0] switch
        {
            (byte)'\n' => -1,
            (byte)'"' when startsCell => ClosingQuote(text),
            (byte)'[' => ClosingInLine(text, (byte)']'),
            (byte)'(' => ClosingInLine(text, (byte)')'),
            _ => 0,
        };
        if (closing < 0)
        {
            return 1;
        }

        int end = text[closing..].IndexOfAny((byte)' ', (byte)'\t', (byte)'\n');
        return end < 0 ? text.Length : closing + end;
    }

    private static int ClosingQuote(ReadOnlySpan<byte> text)
    {
        int at = ClosingInLine(text, (byte)'"');
        while (at > 0 && text[(at + 1)..] is [(byte)'"', ..])
        {
            // A doubled quote stands for one.
            at += 1 + ClosingInLine(text[(at + 1)..], (byte)'"');
        }

        return at;
    }

    /// <summary>Where the mark next comes after the first byte, or 0 if the line ends before it.</summary>
    private static int ClosingInLine(ReadOnlySpan<byte> text, byte mark)
    {
        int at = text[1..].IndexOfAny(mark, (byte)'\n') + 1;
        return at > 0 && text[at] == mark ? at : 0;
    }
}
