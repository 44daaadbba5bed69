using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Planning.Formulas;

/// <summary>
/// Reads a formula. From loosest to tightest: <c>or</c>, <c>and</c>, <c>not</c>, comparisons, <c>+ -</c>, <c>* /</c>,
/// a leading minus, <c>^</c>.
/// </summary>
internal sealed class FormulaParser(FormulaText text, Place place, List<string> notes, bool reduces)
{
    // A chain such as a + b + c + … nests one level for each term, and the compiler recurses over them.
    private const int LongestChain = 1000;

    // An interp between formulas repeats its first argument for each point, so nested ones multiply.
    private const int MostOperations = 100_000;

    private static readonly Operator[] Comparisons =
    [
        new("<=", Operation.LessOrEqual),
        new("≤", Operation.LessOrEqual),
        new(">=", Operation.LessOrEqual, Swapped: true),
        new("≥", Operation.LessOrEqual, Swapped: true),
        new("==", Operation.Equal),
        new("!=", Operation.NotEqual),
        new("<>", Operation.NotEqual),
        new("≠", Operation.NotEqual),
        new("<", Operation.Less),
        new(">", Operation.Less, Swapped: true),
    ];

    private int _depth;

    /// <summary>Reads a formula, with or without the <c>=</c> before it.</summary>
    /// <param name="source">The formula.</param>
    /// <param name="place">Where it stands.</param>
    /// <param name="notes">Where to put doubts that are not errors.</param>
    /// <param name="reduces">Whether it may hold reductions.</param>
    public static Formula Parse(string source, Place place, List<string> notes, bool reduces = false)
    {
        if (source.Length > Limits.FormulaLength)
        {
            throw TooLarge(place, $"is longer than the limit of {Numbers.Count(Limits.FormulaLength)} characters");
        }

        var text = new FormulaText(source, place);
        text.Take("=");
        Formula formula = new FormulaParser(text, place, notes, reduces).Or();
        if (!text.AtEnd)
        {
            throw text.Unexpected("an operator");
        }

        Quantity.CheckUses(formula, text);
        return formula;
    }

    private static StudyException TooLarge(Place place, string how) =>
        place.Error($"the formula {how}. Split it into [let] columns.");

    private static string OutsideReduce(string name, Function? function)
    {
        string what = function is null ? name : $"{name} takes {function.ArgumentsInWords}, not 1. With one it";
        return $"{what} is a reduction, which only a key of [reduce] can hold";
    }

    private Formula Or() => WithText(() => Chain(And, new Operator("or", Operation.Or)));

    private Formula And() => Chain(() => WithText(Not), new Operator("and", Operation.And));

    private Formula Not() => text.Take("not") ? new Call(Operation.Not, Nested(Not)) : Comparison();

    private Formula Comparison()
    {
        Formula left = Sum();
        if (TakeOneOf(Comparisons) is not { } comparison)
        {
            return left;
        }

        Formula right = Sum();
        if (text.Next is '<' or '>' or '=' or '!')
        {
            throw text.Error("comparisons do not chain. Write a < b and b < c");
        }

        return new Call(comparison.Operation, comparison.Swapped ? [right, left] : [left, right]);
    }

    private Formula Sum() => Chain(Product, new("+", Operation.Add), new("-", Operation.Subtract));

    private Formula Product() => Chain(Signed, new("*", Operation.Multiply), new("/", Operation.Divide));

    private Formula Signed()
    {
        if (text.Take("-"))
        {
            bool signsNumber = char.IsAsciiDigit(text.Next) || text.Next == '.';
            Formula operand = Nested(Signed);
            return operand switch
            {
                Literal { Quantity: { } quantity } when signsNumber => quantity.Negated().ToLiteral(),
                Literal { Quantity: null } literal => new Literal(0 - literal.Value),
                _ => new Call(Operation.Negate, operand),
            };
        }

        return text.Take("+") ? Nested(Signed) : Power();
    }

    private Formula Power()
    {
        Formula basis = Atom();
        if (text.Take("**"))
        {
            throw text.Error("write a power with ^");
        }

        return text.Take("^") ? new Call(Operation.Power, basis, Nested(Signed)) : basis;
    }

    private Formula Atom()
    {
        if (text.Take("("))
        {
            Formula inner = Nested(Or);
            return text.Take(")") ? inner : throw text.Unexpected("')'");
        }

        if (text.TakeNumber() is { } number)
        {
            return number;
        }

        int start = text.Position;
        string name = text.TakeName() ?? throw text.Unexpected("a number, a name or '('");
        if (text.Take("("))
        {
            return WithinLimits(name == Functions.Interp ? Interpolation() : FunctionCall(name, start));
        }

        return name == "pi" ? new Literal(Math.PI) : new Reference(name);
    }

    private Formula FunctionCall(string name, int start)
    {
        Function? function = Functions.Find(name);
        bool mayReduce = Reduction.FunctionNames.Contains(name);
        if (function is null && !mayReduce)
        {
            throw place.Error($"there is no function {Wording.Quote(name)}. {Functions.Advice(name, reduces)}");
        }

        // With two arguments or more, min and max compare those.
        Items arguments = ReadItems(closing: ")");
        if (function is null || (mayReduce && arguments.Count == 1))
        {
            return reduces
                ? Reduction.Of(name, arguments.Formulas, text.Since(start), text)
                : throw text.Error(OutsideReduce(name, function));
        }

        if (!function.Takes(arguments.Count))
        {
            throw text.Error($"{name} takes {function.ArgumentsInWords}, not {arguments.Count}{arguments.Advice}");
        }

        NoteCommas(arguments, $"{name} has {arguments.Count} arguments");
        return function.Build([.. arguments.Formulas]);
    }

    private Formula Interpolation()
    {
        Formula at = Nested(Or);
        List<Formula> xs = NextList();
        List<Formula> ys = NextList();
        return text.Take(")") ? Curve.Interpolation(at, xs, ys, text) : throw text.Unexpected("')'");
    }

    private List<Formula> NextList()
    {
        if (!text.Take(",") || !text.Take("["))
        {
            throw text.Error("interp takes a value and two lists, as in interp(x, [0, 1, 2], [10, 30, 35])");
        }

        Items list = ReadItems(closing: "]");
        NoteCommas(list, $"a list has {list.Count} values");
        return list.Formulas;
    }

    private Items ReadItems(string closing)
    {
        List<Formula> formulas = [];
        bool commaInNumber = false;
        bool spacedComma = false;
        do
        {
            formulas.Add(Nested(Or));
            commaInNumber |= text.AtPossibleDecimalComma;
            spacedComma |= text.AtSpacedComma;
        }
        while (text.Take(","));

        return text.Take(closing)
            ? new Items(formulas, commaInNumber, spacedComma)
            : throw text.Unexpected($"',' or '{closing}'");
    }

    private void NoteCommas(Items items, string howMany)
    {
        if (items.CommaInNumber && items.SpacedComma)
        {
            notes.Add(text.Note($"{howMany}, as every comma separates two{items.Advice}"));
        }
    }

    private Formula Chain(Func<Formula> operand, params Operator[] operators)
    {
        Formula formula = operand();
        while (TakeOneOf(operators) is { } found)
        {
            formula = WithinLimits(new Call(found.Operation, formula, operand()));
        }

        return formula;
    }

    private Operator? TakeOneOf(Operator[] operators) => Array.Find(operators, candidate => text.Take(candidate.Sign));

    private Formula WithinLimits(Formula formula) => formula switch
    {
        Call { Height: > LongestChain } =>
            throw TooLarge(place, $"chains more than the limit of {Numbers.Count(LongestChain)} operations"),
        Call { Size: > MostOperations } =>
            throw TooLarge(place, $"takes more than the limit of {Numbers.Count(MostOperations)} operations"),
        _ => formula,
    };

    private Formula WithText(Func<Formula> read)
    {
        int start = text.Position;
        Formula formula = read();
        formula.Text = text.Since(start);
        return formula;
    }

    private Formula Nested(Func<Formula> read)
    {
        if (++_depth > Limits.FormulaDepth)
        {
            throw TooLarge(place, $"is nested deeper than the limit of {Limits.FormulaDepth}");
        }

        Formula formula = read();
        _depth--;
        return formula;
    }

    private sealed record Operator(string Sign, Operation Operation, bool Swapped = false);

    /// <summary>Formulas with commas between them, some of which may have been meant as decimal marks.</summary>
    private sealed record Items(List<Formula> Formulas, bool CommaInNumber, bool SpacedComma)
    {
        public int Count => Formulas.Count;

        public string Advice => CommaInNumber ? ". Write decimals with a point" : "";
    }
}
