using System.Globalization;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Planning.Formulas;

/// <summary>The text of a formula, read from left to right. Spaces after a token are passed with it.</summary>
internal sealed class FormulaText(string text, Place place)
{
    // The same characters stand at the same indices in both, but a unit is read as it was typed.
    private readonly string _typed = text.Trim();
    private readonly string _text =
        text.Trim().Replace('−', '-').Replace('–', '-').Replace('×', '*').Replace('·', '*');

    private int _at;
    private int _endOfWholeNumber = -1;

    public bool AtEnd => _at == _text.Length;

    public int Position => _at;

    public char Next => CharAt(_at);

    /// <summary>Whether a comma comes next that joins a whole number to more digits, as in <c>0,5</c>.</summary>
    public bool AtPossibleDecimalComma => Next == ',' && _at == _endOfWholeNumber && char.IsAsciiDigit(CharAt(_at + 1));

    public bool AtSpacedComma => Next == ',' && char.IsWhiteSpace(CharAt(_at + 1));

    /// <summary>What has been passed since a <see cref="Position"/>.</summary>
    public string Since(int position) => _text[position.._at].TrimEnd();

    /// <summary>Passes a sign or a whole word, if it comes next.</summary>
    public bool Take(string token)
    {
        if (!IsNext(token))
        {
            return false;
        }

        _at += token.Length;
        TakeWhile(char.IsWhiteSpace);
        return true;
    }

    /// <summary>Passes the name of a column or a function, or returns null if none comes next.</summary>
    public string? TakeName()
    {
        if (!Identifier.IsStart(Next) || IsNext("and") || IsNext("or") || IsNext("not"))
        {
            return null;
        }

        string name = TakeWhile(Identifier.IsPart);
        TakeWhile(char.IsWhiteSpace);
        return name;
    }

    /// <summary>Passes a number with its unit, if it has one, or returns null if none comes next.</summary>
    public Literal? TakeNumber()
    {
        int start = _at;
        if (TakeWhile(c => char.IsAsciiDigit(c) || c == '.').Length == 0)
        {
            return null;
        }

        if (Next is 'e' or 'E')
        {
            _at += CharAt(_at + 1) is '+' or '-' ? 2 : 1;
            TakeWhile(char.IsAsciiDigit);
        }

        string digits = _text[start.._at];
        _endOfWholeNumber = digits.All(char.IsAsciiDigit) ? _at : -1;
        TakeWhile(char.IsWhiteSpace);
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        var literal = new Literal(value);
        if (isNumber && Take("["))
        {
            Unit unit = TakeUnit();
            literal = new Quantity(Rational.Parse(digits), unit, Since(start)).ToLiteral();
        }

        return isNumber && double.IsFinite(literal.Value)
            ? literal
            : throw Error($"{Wording.Quote(Since(start))} is not a finite number");
    }

    /// <summary>The error for what comes next, with advice if it is a common slip.</summary>
    public StudyException Unexpected(string wanted) => Error(Next switch
    {
        _ when AtEnd => $"it ends where {wanted} should come",
        '=' => "compare with ==",
        ',' when char.IsAsciiDigit(CharAt(_at - 1)) => "write decimals in a formula with a point",
        '&' or '|' or '!' => "write 'and', 'or' and 'not' as words",
        '.' when Identifier.IsPart(CharAt(_at - 1)) => "a model's column is written with _, as in film_eta",
        _ when _at > 0 && char.IsLetter(Next) && Unit.Find(_text.AsSpan(_at)) is not null =>
            "write a unit in brackets after its number, as in 20[mm]",
        '[' => "brackets hold the unit of a number, as in 20[mm], or the lists of interp",
        _ => $"{wanted} should come at {Wording.Quote(_text.AsSpan(_at, Math.Min(20, _text.Length - _at)))}",
    });

    public StudyException Error(string problem) => place.Error(About(problem));

    public string Note(string doubt) => place.Say(About(doubt));

    private Unit TakeUnit()
    {
        int start = _at;
        TakeWhile(c => c != ']');
        string spelling = _typed[start.._at].Trim();
        return Take("]") ? Unit.Read(spelling, wanted: null, place) : throw Unexpected("']'");
    }

    private string About(string problem) => $"in the formula {Wording.Quote(_text)}: {problem}.";

    private char CharAt(int index) => index >= 0 && index < _text.Length ? _text[index] : '\0';

    private bool IsNext(string token)
    {
        bool startsLongerWord = char.IsLetter(token[0]) && Identifier.IsPart(CharAt(_at + token.Length));
        return _text.AsSpan(_at).StartsWith(token) && !startsLongerWord;
    }

    private string TakeWhile(Func<char, bool> belongs)
    {
        int start = _at;
        while (!AtEnd && belongs(Next))
        {
            _at++;
        }

        return _text[start.._at];
    }
}
