using System.Globalization;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>Decimal numbers without the cost of their text.</summary>
internal static class Decimals
{
    /// <summary>Those that a double holds exactly.</summary>
    public static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>The double nearest to the shortest decimal that stands for a finite float.</summary>
    public static double AsPrinted(float value)
    {
        if (value == 0)
        {
            return value;
        }

        if (TryShortest(Math.Abs(value), out double size))
        {
            return Math.CopySign(size, value);
        }

        Span<char> text = stackalloc char[32];
        _ = value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    /// <summary>The shortest decimal that stands for a finite double.</summary>
    public static ReadOnlySpan<char> Spell(double value, Span<char> buffer)
    {
        int length;
        if (Math.Abs(value) is > 1e-7 and < 1e14)
        {
            // No two decimals of 15 digits give the same double, so one that gives this double is the shortest.
            int places = 14 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
            long figures = (long)Math.Round(value * PowersOfTen[places]);
            if (figures / PowersOfTen[places] == value)
            {
                long size = Math.Abs(figures);
                var exact = new decimal((int)size, (int)(size >> 32), 0, figures < 0, (byte)places);
                _ = exact.TryFormat(buffer, out length, default, CultureInfo.InvariantCulture);
                return places == 0 ? buffer[..length] : buffer[..length].TrimEnd('0').TrimEnd('.');
            }
        }

        _ = value.TryFormat(buffer, out length, default, CultureInfo.InvariantCulture);
        buffer[..length].Replace('E', 'e');
        return buffer[..length];
    }

    /// <summary>
    /// Rounds to six digits, then seven and so on, until the decimal is nearer to this float than to its neighbours.
    /// A shorter decimal is found at six, with zeros at its end. Close calls are left to the runtime's printer.
    /// </summary>
    private static bool TryShortest(float size, out double shortest)
    {
        const double CloseCall = 1e-6;
        shortest = 0;
        if (size is < 1e-12f or > 16e6f)
        {
            return false;
        }

        double halfGap = (MathF.BitIncrement(size) - size) / 2.0;
        int sixDigits = Math.Max(0, 5 - (int)Math.Floor(Math.Log10(size)));
        foreach (double power in PowersOfTen[sixDigits..])
        {
            double scaled = size * power;
            double rounded = Math.Round(scaled);
            double miss = Math.Abs(rounded - scaled);
            double reach = halfGap * power;

            // Below a power of two the gap is half as wide.
            bool lopsided = miss > 0 && float.IsPow2(size);
            bool tied = miss < reach && miss > 0.5 - CloseCall;
            if (lopsided || tied || Math.Abs(miss - reach) < CloseCall)
            {
                return false;
            }

            if (miss < reach)
            {
                shortest = rounded / power;
                return true;
            }
        }

        return false;
    }
}
