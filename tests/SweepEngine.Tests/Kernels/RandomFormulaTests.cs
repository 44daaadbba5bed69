using System.Globalization;

namespace SweepEngine.Tests.Kernels;

/// <summary>Each part of a random formula is also a column, so an operation is checked on its very operands.</summary>
public sealed class RandomFormulaTests
{
    private const double Null = double.NaN;

    private const string Inputs = """
        [let]
        a = [-3, -0.7, 0, 1, 2.5, 1e5, 1e300]
        b = [-2, 0, 0.5, 3, 71]
        c = "= sqrt(b)"

        """;

    private static readonly string[] Leaves = ["a", "b", "c", "a", "b", "0", "2", "3", "0.5", "(-1.5)", "1e200"];

    private static readonly Rule[] Rules =
    [
        new("{0} + {1}", x => x[0] + x[1]),
        new("{0} - {1}", x => x[0] - x[1]),
        new("{0} * {1}", x => x[0] * x[1]),
        new("{0} / {1}", x => x[0] / x[1]),
        new("{0} ^ {1}", x => Math.Pow(x[0], x[1])),
        new("{0}^{1}", x => Math.Pow(x[0], x[1])),
        new("-{0}", x => -x[0]),
        new("abs({0})", x => Math.Abs(x[0])),
        new("min({0}, {1})", x => x.Min()),
        new("max({0}, {1})", x => x.Max()),
        new("sqrt({0})", x => Math.Sqrt(x[0])),
        new("exp({0})", x => Math.Exp(x[0])),
        new("ln({0})", x => Math.Log(x[0])),
        new("log10({0})", x => Math.Log10(x[0])),
        new("sin({0})", x => Math.Sin(x[0])),
        new("cos({0})", x => Math.Cos(x[0])),
        new("tan({0})", x => Math.Tan(x[0])),
        new("atan({0})", x => Math.Atan(x[0])),
        new("asin({0})", x => Math.Asin(x[0])),
        new("acos({0})", x => Math.Acos(x[0])),
        new("atan2({0}, {1})", x => Math.Atan2(x[0], x[1])),
        new("sinh({0})", x => Math.Sinh(x[0])),
        new("cosh({0})", x => Math.Cosh(x[0])),
        new("tanh({0})", x => Math.Tanh(x[0])),
        new("floor({0})", x => Math.Floor(x[0])),
        new("ceil({0})", x => Math.Ceiling(x[0])),
        new("round({0})", x => Math.Round(x[0], MidpointRounding.ToEven)),
        new("interp({0}, [-2, 0, 3], [2, 0, 3])", x => x[0] is >= -2 and <= 3 ? Math.Abs(x[0]) : Null),
        new("isnull({0})", x => Number(double.IsNaN(x[0])), TakesNull: true),
        new("rad({0})", x => x[0] / 180 * Math.PI),
        new("deg({0})", x => x[0] / Math.PI * 180),
        new("{0} < {1}", x => Number(x[0] < x[1])),
        new("{0} >= {1}", x => Number(x[0] >= x[1])),
        new("{0} == {1}", x => Number(x[0] == x[1])),
        new("{0} != {1}", x => Number(x[0] != x[1])),
        new("not {0}", x => Number(x[0] == 0)),
        new("{0} and {1}", x => Number(Truth(x[0]) & Truth(x[1])), TakesNull: true),
        new("{0} or {1}", x => Number(Truth(x[0]) | Truth(x[1])), TakesNull: true),
        new("if({0}, {1}, {2})", x => Choose(Truth(x[0]), x[1], x[2]), TakesNull: true),
    ];

    private readonly Random _random = new(4);
    private readonly List<Part> _parts = [];

    [Fact]
    public void Random_formulas_agree_with_a_plain_evaluator_and_with_their_parts()
    {
        for (int round = 0; round < 250; round++)
        {
            _parts.Clear();
            Term top = Grow(depth: 4);
            string parts = string.Concat(_parts.Select(part => $"{part.Name} = '= {part.Text}'\n"));
            Dictionary<string, double[]> columns =
                Cases.Of($"{Inputs}whole = '= {top.InFull}'\ntop = '= {top.Name}'\n{parts}");
            Check.SameBits(columns["top"], columns["whole"]);
            _parts.ForEach(part => CheckPart(part, columns));
        }
    }

    private static void CheckPart(Part part, Dictionary<string, double[]> columns)
    {
        foreach ((int row, double actual) in columns[part.Name].Index())
        {
            double[] x = [.. part.Operands.Select(name => columns.GetValueOrDefault(name)?[row] ?? Parse(name))];
            double expected = !part.Rule.TakesNull && x.Any(double.IsNaN) ? Null : part.Rule.Plain(x);
            expected = double.IsFinite(expected) ? expected + 0 : Null;
            Check.Close(expected, actual, 1e-12, $"{part.Text} at {string.Join(", ", x)}", Math.Abs(expected) + 1e-290);
        }
    }

    private static double Parse(string leaf) => double.Parse(leaf.Trim('(', ')'), CultureInfo.InvariantCulture);

    // C#'s nullable Booleans have SQL's three-valued logic.
    private static bool? Truth(double x) => double.IsNaN(x) ? null : x != 0;

    private static double Number(bool? truth) => Choose(truth, 1, 0);

    private static double Choose(bool? truth, double yes, double no) =>
        truth switch { true => yes, false => no, null => Null };

    private Term Grow(int depth)
    {
        if (depth == 0 || _random.Next(6) == 0)
        {
            string leaf = Leaves[_random.Next(Leaves.Length)];
            return new Term(leaf, leaf);
        }

        Rule rule = Rules[_random.Next(Rules.Length)];
        Term[] operands = [.. Enumerable.Range(0, rule.Pattern.Count('{')).Select(_ => Grow(depth - 1))];
        var part = new Part($"n{_parts.Count}", rule, [.. operands.Select(operand => operand.Name)]);
        _parts.Add(part);
        return new Term(part.Name, rule.Spell(operands.Select(operand => operand.InFull)));
    }

    private sealed record Rule(string Pattern, Func<double[], double> Plain, bool TakesNull = false)
    {
        public string Spell(IEnumerable<string> operands) =>
            $"({string.Format(CultureInfo.InvariantCulture, Pattern, [.. operands])})";
    }

    private sealed record Term(string Name, string InFull);

    private sealed record Part(string Name, Rule Rule, string[] Operands)
    {
        public string Text => Rule.Spell(Operands);
    }
}
