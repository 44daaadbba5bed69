using System.Text;

namespace SweepEngine.Text;

/// <summary>A unit as typed, reduced to its symbols and the places where they were kept apart.</summary>
/// <param name="Symbols">With plain digits, u for micro, no signs of multiplication and one slash at most.</param>
/// <param name="Gaps">Bit i is set if a sign or a space parted the letters i − 1 and i, as in <c>N·m</c>.</param>
internal sealed record UnitSpelling(string Symbols, ulong Gaps)
{
    private const int Longest = 60;
    private const string Separators = "()·⋅∙•×*.^";

    /// <summary>Null if the text is too long for a unit, or its brackets change what the slash divides by.</summary>
    public static UnitSpelling? Parse(ReadOnlySpan<char> text)
    {
        var symbols = new StringBuilder();
        ulong gaps = 0;
        bool parted = false;
        int depth = 0;
        int? depthOfSlash = null;
        foreach (char c in text)
        {
            if (char.IsWhiteSpace(c) || Separators.Contains(c))
            {
                depth += c switch { '(' => 1, ')' => -1, _ => 0 };
                parted = true;
                continue;
            }

            // W/(m/K) and (W/m)·K both have the kelvin above the line.
            bool leavesDivisor = c == '/' ? depth > depthOfSlash : depth < depthOfSlash;
            if (leavesDivisor || symbols.Length > Longest)
            {
                return null;
            }

            string symbol = Plain(c);
            if (parted && symbols.Length > 0 && char.IsLetter(symbols[^1]) && char.IsLetter(symbol[0]))
            {
                gaps |= 1UL << symbols.Length;
            }

            bool secondSlash = c == '/' && depthOfSlash is not null;
            symbols.Append(secondSlash ? "" : symbol);
            parted = secondSlash;
            depthOfSlash = c == '/' ? depth : depthOfSlash;
        }

        return new UnitSpelling(symbols.ToString(), gaps);
    }

    private static string Plain(char c) => c switch
    {
        'µ' or 'μ' => "u",
        'Μ' => "U",
        '¹' => "1",
        '²' => "2",
        '³' => "3",
        '⁻' or '−' or '–' => "-",
        'º' or '˚' => "°",
        '℃' => "°C",
        '℉' => "°F",
        '\u212a' => "K",
        _ => c.ToString(),
    };
}
