namespace SweepEngine.Text;

/// <summary>What a number's spelling shows of the decimal mark that its writer uses.</summary>
internal enum Mark
{
    None,
    Point,
    Comma,

    /// <summary>As in <c>1.234</c>.</summary>
    PointOrThousands,

    /// <summary>As in <c>1,234</c>.</summary>
    CommaOrThousands,
}

/// <summary>
/// A number as people type it: with either decimal mark, grouped digits, any minus sign, and perhaps a unit after it.
/// </summary>
internal readonly ref struct NumberText
{
    /// <summary>The size of the buffer that <see cref="TryRead"/> needs. Longer digits are not a number.</summary>
    public const int MaxLength = 400;

    private const string Minuses = "-−–‒‐‑";
    private const string Gaps = " \u00a0\u202f\u2009\u2007'’_";

    private NumberText(ReadOnlySpan<char> plain, Mark mark, ReadOnlySpan<char> unit)
    {
        Plain = plain;
        Mark = mark;
        Unit = unit;
    }

    /// <summary>The number in invariant form. A doubtful mark is taken as decimal.</summary>
    public ReadOnlySpan<char> Plain { get; }

    public Mark Mark { get; }

    /// <summary>Whatever follows the number.</summary>
    public ReadOnlySpan<char> Unit { get; }

    /// <summary>The number in invariant form, with a doubtful mark taken as a thousands separator.</summary>
    public string AsThousands => Plain.ToString().Replace(".", "");

    public static bool TryRead(ReadOnlySpan<char> text, Span<char> buffer, out NumberText number)
    {
        number = default;
        text = text.Trim();
        if (text.IsEmpty || text.Length >= MaxLength)
        {
            return false;
        }

        int length = 0;
        text = TakeSign(text, buffer, ref length).TrimStart();
        ReadOnlySpan<char> digits = text[..LengthOfDigits(text)];
        ReadOnlySpan<char> rest = text[digits.Length..];
        if (!TryFindMark(digits, out int point, out Mark mark))
        {
            return false;
        }

        for (int i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit(digits[i]) || i == point)
            {
                buffer[length++] = i == point ? '.' : digits[i];
            }
        }

        // The last two are the Cyrillic letter, which a Russian keyboard gives.
        if (rest.Length > 1 && rest[0] is 'e' or 'E' or 'е' or 'Е' && IsDigit(rest, IsSign(rest[1]) ? 2 : 1))
        {
            buffer[length++] = 'e';
            for (rest = TakeSign(rest[1..], buffer, ref length); IsDigit(rest, 0); rest = rest[1..])
            {
                buffer[length++] = rest[0];
            }

            mark = mark switch
            {
                Mark.PointOrThousands => Mark.Point,
                Mark.CommaOrThousands => Mark.Comma,
                _ => mark,
            };
        }

        // A dash stands for "no unit" in a header, but after a number it is an accountant's minus.
        number = new NumberText(buffer[..length], mark, rest.Trim());
        return number.Unit.IsEmpty || !(IsSign(number.Unit[0]) || number.Unit is "1");
    }

    /// <summary>How far the digits go, with the marks and gaps among them.</summary>
    private static int LengthOfDigits(ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            bool inDigits = char.IsAsciiDigit(text[i]) || text[i] is '.' or ',';

            // The 1 of the unit 1/m starts no group.
            bool beforeGroup = i > 0 && IsGap(text[i]) && IsDigit(text, i + 1) && text[(i + 1)..] is not ['1', '/', ..];
            if (!inDigits && !beforeGroup)
            {
                return i;
            }
        }

        return text.Length;
    }

    /// <summary>Finds the decimal mark, and checks that every other separator stands between groups of three.</summary>
    private static bool TryFindMark(ReadOnlySpan<char> digits, out int point, out Mark mark)
    {
        point = digits.LastIndexOfAny('.', ',');
        mark = Mark.None;
        if (point >= 0 && digits.IndexOf(digits[point]) < point)
        {
            // A mark that comes twice separates thousands, so its writer's decimal mark is the other one.
            mark = digits[point] == '.' ? Mark.Comma : Mark.Point;
            point = -1;
        }
        else if (point >= 0)
        {
            mark = digits[point] == '.' ? Mark.Point : Mark.Comma;
        }

        ReadOnlySpan<char> whole = point < 0 ? digits : digits[..point];
        ReadOnlySpan<char> fraction = point < 0 ? [] : digits[(point + 1)..];
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0 && whole.Length is >= 1 and <= 3 && whole[0] != '0' && fraction.Length == 3)
        {
            mark = mark == Mark.Point ? Mark.PointOrThousands : Mark.CommaOrThousands;
        }

        int gap = fraction.IndexOfAnyExceptInRange('0', '9');
        bool startsAsGrouped = first is >= 1 and <= 3 && whole[0] != '0';
        bool wholeFits = first < 0 || (startsAsGrouped && (whole.Length - first) % 4 == 0 && InThrees(whole[first..]));
        bool fractionFits = gap < 0 || (gap == 3 && InThrees(fraction[gap..]));
        return digits.ContainsAnyInRange('0', '9') && wholeFits && fractionFits;
    }

    /// <summary>Whether the first character, a separator, comes at every fourth place and nowhere else.</summary>
    private static bool InThrees(ReadOnlySpan<char> groups)
    {
        for (int i = 0; i < groups.Length; i++)
        {
            if (i % 4 == 0 ? groups[i] != groups[0] : !char.IsAsciiDigit(groups[i]))
            {
                return false;
            }
        }

        return true;
    }

    private static ReadOnlySpan<char> TakeSign(ReadOnlySpan<char> text, Span<char> buffer, scoped ref int length)
    {
        if (!IsSign(text[0]))
        {
            return text;
        }

        buffer[length++] = text[0] == '+' ? '+' : '-';
        return text[1..];
    }

    private static bool IsSign(char c) => c == '+' || Minuses.Contains(c);

    private static bool IsGap(char c) => Gaps.Contains(c);

    private static bool IsDigit(ReadOnlySpan<char> text, int index) =>
        index < text.Length && char.IsAsciiDigit(text[index]);
}
