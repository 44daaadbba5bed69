using System.Globalization;
using System.Text;
using SweepEngine.Models;

namespace SweepEngine.Text;

/// <summary>Pieces of error messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 20;
    private const int MostSuggestions = 3;

    /// <summary>A user's text made fit for a line of a terminal: cut short, without control characters.</summary>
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
        string shown = string.Join(", ", first.Take(LongestList).Select(name => Cut(name)));
        return first.Length > LongestList ? shown + ", …" : shown;
    }

    /// <summary>Says that an input, or a quantity inside a model, has left its range.</summary>
    public static string Outside(string model, string name, string range) =>
        $"{(Identifier.IsPlain(name) ? $"{model}_{name}" : $"{model}: {name}")} is outside its range ({range})";

    /// <summary>"Did you mean …?" if some of <paramref name="known"/> are like the name, else a list of them.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        string[] names = [.. known];
        string[] likeliest = Likeness.Likeliest(name, names);
        if (likeliest.Length is > 0 and <= MostSuggestions)
        {
            return $"Did you mean {string.Join(" or ", likeliest.Select(other => Quote(other)))}?";
        }

        return names.Length == 0 ? "There are none to choose from." : $"Choose from: {List(likeliest.Union(names))}.";
    }

    /// <summary>
    /// The known name that this one misspells, shortens or is the end of; or null. It is stricter than
    /// <see cref="Suggest"/>, as it also judges names that may be the user's own.
    /// </summary>
    public static string? Closest(string name, IEnumerable<string> known)
    {
        string[] names = [.. known];
        return Likeness.Likeliest(name, names, wordsMayLack: false).FirstOrDefault()
            ?? Array.Find(names, other => other.EndsWith("_" + name, StringComparison.OrdinalIgnoreCase));
    }
}
