using System.Globalization;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Sections;

/// <summary>Pieces of a report's sentences.</summary>
internal static class Prose
{
    private const int LongestList = 8;

    /// <summary>As in "a, b and c".</summary>
    public static string And(IEnumerable<string> items)
    {
        string[] all = [.. items.Select(item => Wording.Cut(item, 120))];
        if (all.Length > LongestList)
        {
            all = [.. all[..(LongestList - 1)], $"{all.Length - LongestList + 1} more"];
        }

        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>A share, which is rounded neither to nothing nor to the whole.</summary>
    public static string Percent(double share) => share switch
    {
        > 0 and < 0.0005 => "under 0.1 %",
        > 0.995 and < 1 => "over 99 %",
        _ => (100 * share).ToString(share < 0.1 ? "0.#" : "0", CultureInfo.InvariantCulture) + " %",
    };

    public static string OnOneLine(string formula, int length) =>
        Wording.Cut(formula.ReplaceLineEndings(" ").Replace('\t', ' '), length);

    /// <summary>Joins the parts that are not empty.</summary>
    public static string Join(string separator, IEnumerable<string> parts) =>
        string.Join(separator, parts.Where(part => part.Length > 0));

    public static string If(bool condition, string sentence) => condition ? sentence : "";
}
