using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>A column's heading, parted into a plain identifier and a unit.</summary>
/// <param name="Text">The heading as written.</param>
/// <param name="Name">Its name, with anything but letters and digits turned into underscores; empty if it has none.</param>
/// <param name="Unit">The unit after it, as in <c>pressure [atm]</c>, <c>pressure (atm)</c> or <c>pressure, atm</c>; or empty.</param>
internal sealed record Header(string Text, string Name, string Unit)
{
    private const int LongestName = 200;

    // In round brackets these more often mean inlet and least than inches and minutes, so they stay part of the name.
    private static readonly string[] Words = ["(in)", "(out)", "(min)", "(max)"];

    public static Header Parse(string text)
    {
        // NumPy writes its header as a comment.
        string name = text.Trim().TrimStart('#', '\ufeff').Trim(), unit = "";
        int open = name.EndsWith(']') ? name.IndexOf('[') : name.EndsWith(')') ? name.IndexOf('(') : -1;
        int comma = name.LastIndexOf(',');
        if (comma > 0 && SweepEngine.Text.Unit.Find(name.AsSpan(comma + 1)) is not null && (open < 0 || open > comma))
        {
            (name, unit) = (name[..comma], name[(comma + 1)..].Trim());
        }
        else if (open > 0 && !Words.Any(word => name.EndsWith(word, StringComparison.OrdinalIgnoreCase)))
        {
            (name, unit) = (name[..open], name[(open + 1)..^1].Trim());
        }

        return new Header(text.Trim(), ToName(name), unit);
    }

    public static string ToName(string text)
    {
        string spaced = string.Concat(text.Take(LongestName).Select(c => Identifier.IsPart(c) ? c : ' '));
        string name = string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return name.Length == 0 || Identifier.IsStart(name[0]) ? name : "_" + name;
    }

    /// <summary>Where this heading stands, for messages.</summary>
    public Place At(Place table) => table with { Key = $"column {Wording.Quote(Text)}" };
}
