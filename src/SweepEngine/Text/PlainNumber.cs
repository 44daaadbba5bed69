using System.Runtime.CompilerServices;

namespace SweepEngine.Text;

/// <summary>
/// A number as programs write it: a sign, up to 19 digits with one decimal mark, and an exponent. It is kept as
/// digits and a power of ten, so that a change of unit rounds only once. <see cref="NumberText"/> reads the rest.
/// </summary>
internal readonly record struct PlainNumber(bool Negative, ulong Digits, int Exponent, Mark Mark)
{
    private const int MostDigits = 19;
    private const int LongestExponent = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<byte> text, out PlainNumber number)
    {
        number = default;
        int at = 0;
        bool negative = TakeSign(text, ref at);
        int start = at;
        ulong digits = 0;
        int wholeLength = TakeDigits(text, ref at, ref digits);
        int decimals = 0;
        Mark mark = Mark.None;
        if (at < text.Length && text[at] is (byte)'.' or (byte)',')
        {
            mark = text[at++] == '.' ? Mark.Point : Mark.Comma;
            decimals = TakeDigits(text, ref at, ref digits);
        }

        int length = wholeLength + decimals;
        if (length == 0 || (length > MostDigits && !FitsWithoutLeadingZeros(text[start..at])))
        {
            return false;
        }

        int exponent = 0;
        if (at < text.Length && !TryReadExponent(text[at..], out exponent))
        {
            return false;
        }

        if (at == text.Length && decimals == 3 && wholeLength is >= 1 and <= 3 && text[start] != '0')
        {
            mark = mark == Mark.Point ? Mark.PointOrThousands : Mark.CommaOrThousands;
        }

        number = new PlainNumber(negative, digits, exponent - decimals, mark);
        return true;
    }

    private static bool FitsWithoutLeadingZeros(ReadOnlySpan<byte> digits) =>
        digits.Length < NumberText.MaxLength / 2 && digits.TrimStart("0.,"u8).Length <= MostDigits;

    private static bool TryReadExponent(ReadOnlySpan<byte> text, out int exponent)
    {
        int at = 1;
        bool negative = TakeSign(text, ref at);
        ulong size = 0;
        int length = TakeDigits(text, ref at, ref size);
        exponent = negative ? -(int)size : (int)size;
        return text[0] is (byte)'e' or (byte)'E' && length is >= 1 and <= LongestExponent && at == text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeSign(ReadOnlySpan<byte> text, ref int at)
    {
        bool signed = at < text.Length && text[at] is (byte)'-' or (byte)'+';
        return signed && text[at++] == '-';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeDigits(ReadOnlySpan<byte> text, ref int at, ref ulong digits)
    {
        int start = at;
        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            digits = (digits * 10) + (uint)(text[at] - '0');
        }

        return at - start;
    }
}
