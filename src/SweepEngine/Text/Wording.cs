using System.Globalization;
using System.Text;
using SweepEngine.Models;

namespace SweepEngine.Text;

/// <summary>Pieces of error messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 20;

    /// <summary>A user's text made fit for one line of a terminal: cut short, and without control characters.</summary>
    public static string Cut(ReadOnlySpan<char> text, int length = LongestQuote)
    {
        var shown = new StringBuilder();
        foreach (char c in text[..Math.Min(text.Length, length)])
        {
            bool hidden = char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;
            shown.Append(hidden ? $"\\u{(int)c:x4}" : c.ToString());
        }

        return text.Length > length ? shown + "…" : shown.ToString();
    }

    public static string Quote(ReadOnlySpan<char> text) => $"'{Cut(text)}'";

    public static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(LongestList + 1)];
        return string.Join(", ", first.Take(LongestList).Select(name => Cut(name))) + (first.Length > LongestList ? ", …" : "");
    }

    /// <summary>Says that an input, or a quantity inside a model, has left its range.</summary>
    public static string Outside(string model, string name, string range) =>
        $"{(Identifier.IsPlain(name) ? $"{model}_{name}" : $"{model}: {name}")} is outside its range ({range})";

    /// <summary>"Did you mean …?" if one of <paramref name="known"/> is close to the name, else a list of them.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        string[] names = [.. known];
        string? closest = Closest(name, names);
        return closest is not null ? $"Did you mean {Quote(closest)}?" : names.Length == 0 ? "There are none to choose from." : $"Choose from: {List(names)}.";
    }

    public static string? Closest(string name, IEnumerable<string> known)
    {
        string typed = name[..Math.Min(name.Length, LongestQuote)].ToUpperInvariant();
        return known
            .Select(other => (other, distance: other.EndsWith("_" + name, StringComparison.OrdinalIgnoreCase)
                ? 1 : Distance(typed, Cut(other).ToUpperInvariant())))
            .Where(pair => pair.distance <= Math.Max(1, typed.Length / 3))
            .OrderBy(pair => pair.distance)
            .Select(pair => pair.other)
            .FirstOrDefault();
    }

    /// <summary>The insertions, deletions, replacements and swaps of neighbours that turn one word into another.</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
