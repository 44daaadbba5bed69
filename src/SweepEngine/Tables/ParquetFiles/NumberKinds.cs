using System.Globalization;
using System.Numerics;
using SweepEngine.Models;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>A column of numbers.</summary>
internal abstract class NumberKind<T>(string holds = ColumnKind.NumbersHeld) : ColumnKind<T>(holds)
    where T : struct
{
    protected const long FifteenDigits = 999_999_999_999_999;
    protected const long LastExactWhole = 1L << 53;

    public override bool IsNumeric => true;
}

internal sealed class BooleanKind : NumberKind<bool>
{
    public override bool IsWhole => true;

    protected override string Text(bool value) => value ? "1" : "0";

    protected override double Number(bool value, ref Digits digits) => value ? 1 : 0;
}

/// <summary>Whole numbers. Unsigned ones are stored in the bits of signed ones.</summary>
internal sealed class WholeKind<TStored, TMeant> : NumberKind<TStored>
    where TStored : struct, IBinaryInteger<TStored>
    where TMeant : struct, IBinaryInteger<TMeant>
{
    public override bool IsWhole => true;

    protected override string Text(TStored value) =>
        TMeant.CreateTruncating(value).ToString(null, CultureInfo.InvariantCulture);

    protected override ReadOnlySpan<char> Spell(TStored value, double number, Span<char> buffer)
    {
        _ = TMeant.CreateTruncating(value).TryFormat(buffer, out int length, default, CultureInfo.InvariantCulture);
        return buffer[..length];
    }

    protected override double Number(TStored value, ref Digits digits)
    {
        double number = double.CreateTruncating(TMeant.CreateTruncating(value));

        // A minus sign counts as a digit. The type of a stored column depends on this.
        if (digits != Digits.TooMany && number is > FifteenDigits or < -FifteenDigits / 10)
        {
            digits = Math.Abs(number) < LastExactWhole ? Digits.Many : Digits.TooMany;
        }

        return number;
    }
}

internal sealed class DoubleKind : NumberKind<double>
{
    protected override string Text(double value) => Numbers.Exact(value);

    protected override ReadOnlySpan<char> Spell(double value, double number, Span<char> buffer) =>
        Decimals.Spell(number, buffer);

    // Adding zero turns −0 into 0.
    protected override double Number(double value, ref Digits digits) =>
        double.IsFinite(value) ? value + 0.0 : double.NaN;
}

/// <summary>Floats, taken as they are printed: a float's 0.1 is the double 0.1.</summary>
internal sealed class FloatKind : NumberKind<float>
{
    protected override string Text(float value) => value.ToString(CultureInfo.InvariantCulture);

    protected override ReadOnlySpan<char> Spell(float value, double number, Span<char> buffer) =>
        Decimals.Spell(number, buffer);

    protected override double Number(float value, ref Digits digits) =>
        float.IsFinite(value) ? Decimals.AsPrinted(value) + 0.0 : double.NaN;
}

/// <summary>Whole numbers with a decimal point <paramref name="scale"/> digits from their end.</summary>
internal sealed class DecimalKind<T>(Func<T, BigInteger> unscale, int scale, string holds) : NumberKind<T>(holds)
    where T : struct
{
    protected override string Text(T value)
    {
        BigInteger unscaled = unscale(value);
        string figures = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        string size = scale == 0 ? figures : figures.Insert(figures.Length - scale, ".");
        return unscaled.Sign < 0 ? "-" + size : size;
    }

    protected override double Number(T value, ref Digits digits)
    {
        BigInteger unscaled = unscale(value);
        if (unscaled >= -FifteenDigits && unscaled <= FifteenDigits && scale < Decimals.PowersOfTen.Length)
        {
            // Both are exact, so the quotient is rounded once.
            return (long)unscaled / Decimals.PowersOfTen[scale];
        }

        string text = Text(value);
        double number = double.Parse(text, CultureInfo.InvariantCulture);
        if (Math.Abs(number) >= LastExactWhole)
        {
            digits = Digits.TooMany;
        }
        else if (digits == Digits.Few && text.AsSpan().Trim("-0.").Length > 15)
        {
            digits = Digits.Many;
        }

        return number;
    }
}
