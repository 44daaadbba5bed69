using System.Globalization;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Data;

/// <summary>How a column's values are shown: a stored value is the shown one · Factor + Offset.</summary>
internal sealed record Display(string Name, string Unit = "", double Factor = 1, double Offset = 0, int Digits = 4)
{
    public const int MostDigits = 15;

    public string Label => Wording.Cut(Name) + (Unit.Length == 0 ? "" : $" [{Wording.Cut(Unit)}]");

    /// <summary>The same for a value that was typed, all of whose digits mean something.</summary>
    public Display AsTyped => this with { Digits = Math.Max(Digits, 10) };

    /// <summary>The same for a difference of two values.</summary>
    public Display AsDifference => this with { Offset = 0 };

    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public double Convert(double value)
    {
        double shown = (value - Offset) / Factor;

        // Without rounding, 32 °F would come back with an error in its last bits, and 0 °F as 5e-14.
        return Offset == 0 ? shown : Math.Round(shown, 11);
    }

    /// <summary>A stored value without the unit.</summary>
    public string Number(double value)
    {
        double shown = Convert(value);
        if (!double.IsFinite(shown))
        {
            return double.IsNaN(shown) ? "null" : "∞";
        }

        // 123,456 is no longer than 123,500, which would look exact.
        bool showsAllWholeDigits = Math.Abs(shown) < 1e7 && Math.Abs(shown) >= Math.Pow(10, Digits);
        double rounded = showsAllWholeDigits ? Math.Round(shown) : Round(shown, Digits);
        string plain = Numbers.Exact(rounded + 0.0);
        string power = rounded.ToString("0.##############e0", CultureInfo.InvariantCulture);
        bool powerIsClearer = Math.Abs(rounded) >= 1e5 && Digits < MostDigits && power.Length < plain.Length;
        return powerIsClearer ? power : plain;
    }

    /// <summary>A stored value with the unit.</summary>
    public string Text(double value) => WithUnit(Number(value));

    public string Span(double from, double to) => WithUnit($"{Number(from)} … {Number(to)}");

    public string WithUnit(string numbers) => Unit.Length == 0 ? numbers : $"{numbers} {Wording.Cut(Unit)}";
}
