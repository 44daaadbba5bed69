using System.Globalization;
using System.Text.RegularExpressions;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>Recognises a list that was typed without its brackets, and a formula without its <c>=</c>.</summary>
internal static partial class Slips
{
    private const int LongestText = 300;

    private const string Name = @"[\p{L}_]\w*";
    private const string Number = @"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?";
    private const string Operand = $@"(?>(?:[-+(\s]|{Name}\s*\()*(?:{Number}(?:\[[^\]]*\])?|{Name})[\s)]*)";
    private const string Operator = @"(?:\*\*|[-+*/^,]|[<>=!]=|[<>])";

    /// <summary>A better message for a key's value that was refused as a number, or null if there is none.</summary>
    public static StudyException? Explain(ScalarEntry entry, StudyException refusal)
    {
        if (entry.Kind != ScalarKind.Text)
        {
            return null;
        }

        string shown = Wording.Quote(entry.Text);
        if (AsList(entry.Text) is { } list)
        {
            string advice = $"For several values write {list}.";
            Reading? number = Read(entry.Text);
            if (number is null || RestOfList().IsMatch(number.Unit))
            {
                return entry.Place.Error($"{shown} is not a number. {advice}", refusal);
            }

            // Any other quantity was refused for its unit, which is then the thing to say.
            return number.Mark == Mark.CommaOrThousands ? new StudyException($"{refusal.Message} {advice}") : null;
        }

        return AsFormula(entry.Text) is { } formula
            ? entry.Place.Error($"{shown} is not a number. If it is a column or a formula, write {formula}.", refusal)
            : null;
    }

    /// <summary>A note for a value that was read as one number, but may be several, as <c>10,20</c> may.</summary>
    public static string? CommaNote(ScalarEntry entry)
    {
        if (AsList(entry.Text) is not { } list || Read(entry.Text) is not { } number)
        {
            return null;
        }

        // In a file, "1,5 mm" is how much of the world writes a quantity. "10,20 mm" seldom is.
        bool inFile = entry.Place.Line > 0;
        if (inFile && number.Unit.Length > 0 && !number.Digits.EndsWith('0'))
        {
            return null;
        }

        double value = double.Parse(number.Digits, CultureInfo.InvariantCulture);
        string taken = $"{Numbers.Exact(value)} {Wording.Cut(number.Unit)}".TrimEnd();
        return entry.Place.Say(
            $"{Wording.Quote(entry.Text)} is taken as the one value {taken}. For several values write {list}.");
    }

    /// <summary>The text as a study states a formula, if it has the shape of one.</summary>
    public static string? AsFormula(string text)
    {
        text = text.Trim();
        bool hasStrayComma = text.Contains(',') && !text.Contains('(');
        if (text.Length > LongestText || hasStrayComma || NoFormula().IsMatch(text) || !Formula().IsMatch(text))
        {
            return null;
        }

        return $"\"= {Wording.Cut(text, LongestText)}\"";
    }

    /// <summary>The text as a study states a list, if it is numbers or quantities with separators between.</summary>
    private static string? AsList(string text)
    {
        string[] pieces = text.Split([',', ';'], StringSplitOptions.TrimEntries);
        if (pieces.Length < 2 || !Array.TrueForAll(pieces, ListItem().IsMatch))
        {
            return null;
        }

        string lastUnit = Read(pieces[^1])?.Unit ?? "";
        string Item(string piece)
        {
            string quantity = Read(piece)?.Unit.Length > 0 ? piece : $"{piece} {lastUnit}".TrimEnd();
            return Read(quantity)?.Unit.Length > 0 ? $"\"{quantity}\"" : quantity;
        }

        return $"[{Wording.List(pieces.Select(Item))}]";
    }

    private static Reading? Read(string text)
    {
        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        return NumberText.TryRead(text, buffer, out NumberText number)
            ? new Reading(number.Plain.ToString(), number.Mark, number.Unit.ToString())
            : null;
    }

    /// <summary>A number, perhaps with a unit. With a zero before its digits it is the decimals of another.</summary>
    [GeneratedRegex($@"^[-+−]?(?!0\d)(?>{Number})\s*(?:[\p{{L}}%°℃][^()]*(?:\(.*\))?)?$")]
    private static partial Regex ListItem();

    /// <summary>What passes for the unit of <c>1e5,2e5</c> or of <c>10, 20</c>.</summary>
    [GeneratedRegex(@"[,;]|^[\d.]")]
    private static partial Regex RestOfList();

    [GeneratedRegex($"^{Operand}(?:{Operator}{Operand})*$")]
    private static partial Regex Formula();

    /// <summary>A lone number, a word that stands for one or for none, and a date.</summary>
    [GeneratedRegex(
        $@"^[-+]?(?:{Number}|nan|n/a|inf|infinity|null|none|true|false|\d+-\d+-\d+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoFormula();

    private sealed record Reading(string Digits, Mark Mark, string Unit);
}
