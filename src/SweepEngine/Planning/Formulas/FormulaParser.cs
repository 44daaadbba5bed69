using System.Globalization;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;
using SweepEngine.Text;

namespace SweepEngine.Planning.Formulas;

/// <summary>Reads a formula. From loosest to tightest: <c>or</c>, <c>and</c>, <c>not</c>, comparisons, <c>+ -</c>, <c>* /</c>, a leading minus, <c>^</c>.</summary>
internal sealed class FormulaParser
{
    // A chain such as a + b + c + … nests one level for each term, and the compiler recurses over them.
    private const int LongestChain = 1000;

    private static readonly string[] Functions = ["abs", "min", "max", "sqrt", "exp", "ln", "log10", "rad", "deg", "sin", "cos", "tan", "atan", "if"];

    private readonly string _text;
    private readonly Place _place;
    private int _at;
    private int _depth;

    private FormulaParser(string text, Place place) => (_text, _place) = (text, place);

    private char Next => _at < _text.Length ? _text[_at] : '\0';

    /// <summary>Reads a formula, with or without the <c>=</c> before it.</summary>
    public static Formula Parse(string text, Place place)
    {
        if (text.Length > Limits.FormulaLength)
        {
            throw place.Error($"the formula is longer than the limit of {Numbers.Count(Limits.FormulaLength)} characters. Split it into [let] columns.");
        }

        var parser = new FormulaParser(text.Trim().Replace('−', '-').Replace('–', '-').Replace('×', '*').Replace('·', '*'), place);
        parser.Take("=");
        Formula formula = parser.Or();
        return parser._at == parser._text.Length ? formula : throw parser.Unexpected("an operator");
    }

    private Formula Or() => Chain(And, ("or", Operation.Or));

    private Formula And() => Chain(Not, ("and", Operation.And));

    private Formula Not() => Take("not") ? new Call(Operation.Not, Nested(Not)) : Comparison();

    private Formula Comparison()
    {
        Formula left = Sum();
        Formula? result = Take("<=") || Take("≤") ? new Call(Operation.LessOrEqual, left, Sum())
            : Take(">=") || Take("≥") ? new Call(Operation.LessOrEqual, Sum(), left)
            : Take("==") ? new Call(Operation.Equal, left, Sum())
            : Take("!=") || Take("<>") || Take("≠") ? new Call(Operation.NotEqual, left, Sum())
            : Take("<") ? new Call(Operation.Less, left, Sum())
            : Take(">") ? new Call(Operation.Less, Sum(), left)
            : null;
        return result is not null && Next is '<' or '>' or '=' or '!' ? throw Error("comparisons do not chain. Write a < b and b < c") : result ?? left;
    }

    private Formula Sum() => Chain(Product, ("+", Operation.Add), ("-", Operation.Subtract));

    private Formula Product() => Chain(Signed, ("*", Operation.Multiply), ("/", Operation.Divide));

    private Formula Signed()
    {
        if (Take("-"))
        {
            Formula operand = Nested(Signed);
            return operand is Literal literal ? new Literal(0 - literal.Value) : new Call(Operation.Negate, operand);
        }

        if (Take("+"))
        {
            return Nested(Signed);
        }

        Formula basis = Atom();
        return Take("**") ? throw Error("write a power with ^") : Take("^") ? new Call(Operation.Power, basis, Nested(Signed)) : basis;
    }

    private Formula Atom()
    {
        if (Take("("))
        {
            Formula inner = Nested(Or);
            return Take(")") ? inner : throw Unexpected("')'");
        }

        if (char.IsAsciiDigit(Next) || Next == '.')
        {
            return Number();
        }

        int start = _at;
        string name = Identifier.IsStart(Next) ? Span(Identifier.IsPart) : "";
        if (name is "" or "and" or "or" or "not")
        {
            _at = start;
            throw Unexpected("a number, a name or '('");
        }

        SkipSpaces();
        return Take("(") ? Function(name) : name == "pi" ? new Literal(Math.PI) : new Reference(name);
    }

    private Literal Number()
    {
        int start = _at;
        Span(c => char.IsAsciiDigit(c) || c == '.');
        if (Next is 'e' or 'E')
        {
            _at += _at + 1 < _text.Length && _text[_at + 1] is '+' or '-' ? 2 : 1;
            Span(char.IsAsciiDigit);
        }

        string digits = _text[start.._at];
        SkipSpaces();
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? new Literal(value)
            : throw Error($"{Wording.Quote(digits)} is not a finite number");
    }

    private Formula Function(string name)
    {
        if (!Functions.Contains(name))
        {
            throw _place.Error($"there is no function {Wording.Quote(name)}. {(name == "log" ? "Write ln or log10." : Wording.Suggest(name, Functions))}");
        }

        List<Formula> arguments = [];
        do
        {
            arguments.Add(Nested(Or));
        }
        while (Take(","));

        if (!Take(")"))
        {
            throw Unexpected("',' or ')'");
        }

        return (name, arguments.Count) switch
        {
            ("if", 3) => new Call(Operation.If, [.. arguments]),
            ("min" or "max", > 1) => arguments.Aggregate((a, b) => Link(name == "min" ? Operation.Min : Operation.Max, a, b)),
            ("rad", 1) => new Call(Operation.Multiply, arguments[0], new Literal(Trigonometry.RadiansPerDegree)),
            ("deg", 1) => new Call(Operation.Multiply, arguments[0], new Literal(Trigonometry.DegreesPerRadian)),
            (not ("if" or "min" or "max"), 1) => new Call(Enum.Parse<Operation>(name, ignoreCase: true), arguments[0]),
            _ => throw Error($"{name} takes {name switch { "if" => "three arguments", "min" or "max" => "two or more arguments", _ => "one argument" }}, not {arguments.Count}"),
        };
    }

    private Formula Chain(Func<Formula> operand, params (string Sign, Operation Operation)[] operators)
    {
        Formula formula = operand();
        while (Array.Find(operators, o => Take(o.Sign)) is { Sign: not null } found)
        {
            formula = Link(found.Operation, formula, operand());
        }

        return formula;
    }

    private Call Link(Operation operation, Formula left, Formula right) => new Call(operation, left, right) is { Height: <= LongestChain } call
        ? call
        : throw _place.Error($"the formula chains more than the limit of {Numbers.Count(LongestChain)} operations. Split it into [let] columns.");

    private Formula Nested(Func<Formula> read)
    {
        if (++_depth > Limits.FormulaDepth)
        {
            throw _place.Error($"the formula is nested deeper than the limit of {Limits.FormulaDepth}. Split it into [let] columns.");
        }

        Formula formula = read();
        _depth--;
        return formula;
    }

    /// <summary>Passes a sign or a whole word, and the spaces after it, if it comes next.</summary>
    private bool Take(string token)
    {
        int end = _at + token.Length;
        if (!_text.AsSpan(_at).StartsWith(token) || (char.IsLetter(token[0]) && end < _text.Length && Identifier.IsPart(_text[end])))
        {
            return false;
        }

        _at = end;
        SkipSpaces();
        return true;
    }

    private void SkipSpaces() => Span(char.IsWhiteSpace);

    private string Span(Func<char, bool> belongs)
    {
        int start = _at;
        while (_at < _text.Length && belongs(_text[_at]))
        {
            _at++;
        }

        return _text[start.._at];
    }

    private StudyException Unexpected(string wanted) => Error(Next switch
    {
        _ when _at == _text.Length => $"it ends where {wanted} should come",
        '=' => "compare with ==",
        ',' when _at > 0 && char.IsAsciiDigit(_text[_at - 1]) => "write decimals in a formula with a point",
        '&' or '|' or '!' => "write 'and', 'or' and 'not' as words",
        '.' when _at > 0 && Identifier.IsPart(_text[_at - 1]) => "a model's column is written with _, as in film_eta",
        _ when _at > 0 && char.IsLetter(Next) && Unit.Find(_text.AsSpan(_at)) is not null =>
            "numbers in a formula have no units. Give SI, or name the quantity in [let]",
        _ => $"{wanted} should come at {Wording.Quote(_text.AsSpan(_at, Math.Min(20, _text.Length - _at)))}",
    });

    private StudyException Error(string problem) => _place.Error($"in the formula {Wording.Quote(_text)}: {problem}.");
}
