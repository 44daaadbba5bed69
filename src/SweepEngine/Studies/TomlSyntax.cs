using System.Text.RegularExpressions;
using SweepEngine.Text;
using Tomlyn;
using Tomlyn.Parsing;

namespace SweepEngine.Studies;

/// <summary>Checks that text is TOML, and explains why it is not. No syntax tree is built.</summary>
internal static partial class TomlSyntax
{
    // A table's header, a dotted key and a value may each nest up to the limit.
    private const int Deepest = 3 * Limits.StudyNesting;

    public static bool IsValid(string text, Place place) => FirstError(text, place) is null;

    /// <summary>The text as valid TOML: as it is, or with a word processor's changes undone.</summary>
    public static string Checked(string text, Place file)
    {
        if (IsValid(text, file))
        {
            return text;
        }

        string plain = Straighten(text);
        return FirstError(plain, file) is { } error ? throw Explain(error, plain, file) : plain;
    }

    public static StudyException TooDeep(Place place) =>
        place.Error($"nested deeper than the limit of {Limits.StudyNesting}.");

    private static TomlException? FirstError(string text, Place place)
    {
        try
        {
            var parser = TomlParser.Create(text, new TomlParserOptions { DecodeScalars = true });
            while (parser.MoveNext())
            {
                if (parser.Depth > Deepest)
                {
                    throw TooDeep(place);
                }
            }

            return null;
        }
        catch (TomlException error)
        {
            return error;
        }
    }

    /// <summary>Undoes what a word processor does to minus signs, spaces and quotes.</summary>
    private static string Straighten(string text) => text
        .Replace('−', '-').Replace('–', '-')
        .Replace('\u00a0', ' ').Replace('\u202f', ' ')
        .Replace('“', '"').Replace('”', '"');

    private static StudyException Explain(TomlException error, string text, Place file)
    {
        string[] lines = text.TrimEnd().Split('\n');
        int number = error.Line > 0 ? Math.Min(error.Line.Value, lines.Length) : lines.Length;
        string line = lines[number - 1].Trim();
        string reason = error.Diagnostics.Count > 0 ? error.Diagnostics[0].Message : error.Message;
        string hint = Hint(line) ?? Wording.Cut(reason, 120);
        return (file with { Line = number }).Error($"{Wording.Quote(line)} is not valid TOML. {hint}");
    }

    private static string? Hint(string line)
    {
        string value = line[(line.IndexOf('=') + 1)..];
        if (DecimalComma().IsMatch(value))
        {
            return "Write decimals with a point, a list in [ ], or put the value in quotes.";
        }

        if (value.Contains('\\'))
        {
            return "Put a Windows path in 'single quotes', or write it with /.";
        }

        if (!line.Contains('='))
        {
            return null;
        }

        const string Quotes = "Put quantities, spaced numbers, formulas and text in \"quotes\".";
        if (Slips.AsFormula(value.Split('#')[0].TrimStart(' ', '=')) is { } formula)
        {
            return $"{Quotes} If it is a column or a formula, write {formula}.";
        }

        return Unquoted().IsMatch(value) ? Quotes : null;
    }

    [GeneratedRegex(@"^[^\[{""']*\d,\d|=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[^""']*\d ?[^\s\d.,eE_+\-\]}#]|^[^""']*\d \d|^\s*[=\p{L}]")]
    private static partial Regex Unquoted();
}
