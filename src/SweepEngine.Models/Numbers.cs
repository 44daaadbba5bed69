using System.Globalization;

namespace SweepEngine.Models;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value) => Tidy(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Seven significant digits, for people; <c>null</c> for NaN.</summary>
    public static string Brief(double value) =>
        double.IsNaN(value) ? "null" : Tidy(value.ToString("G7", CultureInfo.InvariantCulture));

    /// <summary>A count with its thousands set apart.</summary>
    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count and its noun: "1 case", "2,000 cases".</summary>
    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string Bytes(double bytes)
    {
        string[] units = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];
        int unit = 0;
        for (; bytes >= 999.5 && unit < units.Length - 1; unit++)
        {
            bytes /= 1000;
        }

        string format = bytes < 9.95 && unit > 0 ? "F1" : "F0";
        return bytes.ToString(format, CultureInfo.InvariantCulture) + " " + units[unit];
    }

    private static string Tidy(string text) =>
        text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e');
}
