using SweepEngine.Models;
using SweepEngine.Text;
using Units = SweepEngine.Text.Unit;

namespace SweepEngine.Tables;

/// <summary>A column's heading, parted into a plain identifier and a unit.</summary>
/// <param name="Text">The heading as written.</param>
/// <param name="Name">Its name, with all but letters and digits turned into underscores; empty if it has none.</param>
/// <param name="Unit">The unit after it, as in <c>p [atm]</c>, <c>p (atm)</c> or <c>p, atm</c>; or empty.</param>
internal sealed record Header(string Text, string Name, string Unit)
{
    private const int LongestName = 200;

    // These only part words, so a name loses nothing with them.
    private const string Joiners = "-–.,:;/()[]{}<>#№";

    // After a name these mark a footnote or the like, and are no unit.
    private const string Remarks = "*?!=+†";

    // Unless they are in square brackets, "in" and "min" more often mean inlet and least than inches and minutes.
    private static readonly string[] Words = ["in", "out", "min", "max"];

    /// <summary>The part of the heading that the name was made from.</summary>
    public string Label { get; private init; } = Name;

    /// <summary>The symbols of the heading that are neither in its name nor in its unit.</summary>
    public string LostSymbols => string.Concat(Label.Where(c => !Identifier.IsPart(c) && !IsJoiner(c)));

    public static Header Parse(string text)
    {
        // NumPy writes its header as a comment.
        string label = text.Trim().TrimStart('#', '\ufeff').Trim();
        string unit = "";
        int open = OpeningBracket(label);
        int comma = label.LastIndexOf(',');
        if (comma > 0 && (open < 0 || open > comma) && Units.Find(label.AsSpan(comma + 1)) is not null)
        {
            unit = label[(comma + 1)..].Trim();
            label = label[..comma];
        }
        else if (open > 0 && !Words.Any(word => label.EndsWith($"({word})", StringComparison.OrdinalIgnoreCase)))
        {
            unit = label[(open + 1)..^1].Trim();
            label = label[..open];
        }

        // In TIME [S] all is in capitals, so these are seconds, hours and grams, and not siemens, henries and gauss.
        if (unit is "S" or "H" or "G" && label.Count(char.IsUpper) > 2 && !label.Any(char.IsLower))
        {
            unit = unit.ToLowerInvariant();
        }

        return new Header(text.Trim(), ToName(label), unit) { Label = WithoutQuotes(label.Trim()) };
    }

    public static string ToName(string text)
    {
        string spaced = string.Concat(text.Take(LongestName).Select(c => Identifier.IsPart(c) ? c : ' '));
        string name = string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return name.Length == 0 || Identifier.IsStart(name[0]) ? name : "_" + name;
    }

    /// <summary>Where this heading stands, for messages.</summary>
    public Place At(Place table) => table with { Key = $"column {Wording.Quote(Text)}" };

    /// <summary>Takes the symbols after the name as its unit, as in <c>moisture %</c> and <c>T ℃</c>.</summary>
    public Header WithSymbolsAsUnit(Place table)
    {
        int end = Label.Length - Label.Reverse().TakeWhile(c => !Identifier.IsPart(c)).Count();
        string symbols = string.Concat(Label[end..].Where(c => !IsJoiner(c) && !Remarks.Contains(c)));
        return symbols.Length == 0 ? this : WithUnit(symbols, table) with { Label = Label[..end] };
    }

    /// <summary>Adds a unit that was given elsewhere. It must agree with any that the heading has.</summary>
    public Header WithUnit(string unit, Place place)
    {
        if (Unit.Length == 0)
        {
            return this with { Unit = unit };
        }

        bool agree = unit == Unit || (Units.Find(unit) is { } known && known == Units.Find(Unit));
        return agree
            ? this
            : throw At(place).Error($"it has two units, {Wording.Quote(Unit)} and {Wording.Quote(unit)}. Keep one.");
    }

    /// <summary>
    /// The ways to read the heading as a shorter name and a known unit without brackets: <c>p bar</c>, <c>p/bar</c>,
    /// <c>p_bar</c>, <c>p in bar</c>, <c>T°C</c>. Only the names that a study looks for can tell which is meant.
    /// </summary>
    public IEnumerable<Header> WithBareUnit()
    {
        for (int end = 1; end < Math.Min(Label.Length, LongestName) && Unit.Length == 0; end++)
        {
            if (char.IsLetterOrDigit(Label[end]) && Label[end] != 'º')
            {
                continue;
            }

            string unit = Label[end..].Trim().TrimStart('_', '/', ',', ':').TrimStart();
            unit = unit.Split(' ', 2) is ["in" or "в", string rest] ? rest : unit;
            if (!Words.Contains(unit.Trim('(', ')'), StringComparer.OrdinalIgnoreCase) && Units.Find(unit) is not null)
            {
                yield return new Header(Text, ToName(Label[..end]), unit) { Label = Label[..end] };
            }
        }
    }

    private static bool IsJoiner(char c) => char.IsWhiteSpace(c) || Joiners.Contains(c);

    private static string WithoutQuotes(string text) =>
        text is ['\'', .., '\''] or ['"', .., '"'] or ['“', .., '”'] or ['‘', .., '’'] or ['«', .., '»']
            ? text[1..^1]
            : text;

    private static int OpeningBracket(string text) => text switch
    {
        [.., ']'] => text.IndexOf('['),
        [.., ')'] => text.IndexOf('('),
        _ => -1,
    };
}
