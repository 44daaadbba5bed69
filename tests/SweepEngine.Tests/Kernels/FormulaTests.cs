using System.Globalization;

namespace SweepEngine.Tests.Kernels;

public sealed class FormulaTests
{
    private const double Null = double.NaN;

    [Theory]
    [InlineData("1 + 2 * 3 - 4 / 8", 6.5)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-2", 0.25)]
    [InlineData("(-2)^3", -8)]
    [InlineData("(-1)^101", -1)]
    [InlineData("(-1)^1e300", 1)]
    [InlineData("(-8)^(1/3)", Null)]
    [InlineData("10^-3", 0.001)]
    [InlineData("9^0.5", 3)]
    [InlineData("0^0", 1)]
    [InlineData("0^1.5", 0)]
    [InlineData("0^-1", Null)]
    [InlineData("sqrt(-1)^0", Null)]
    [InlineData("1^ln(0)", Null)]
    [InlineData("8 / 4 / 2 - 1 - 1", -1)]
    [InlineData("1 / (1 / 0)", Null)]
    [InlineData("exp(-1e308 * 10)", Null)]
    [InlineData("min(1, 1e308 + 1e308)", Null)]
    [InlineData("max(1, 5, 3) + min(4, 2)", 7)]
    [InlineData("if(1 < 2, 7, 1 / 0)", 7)]
    [InlineData("if(0, ln(-1), 8)", 8)]
    [InlineData("if(ln(-1), 1, 1)", Null)]
    [InlineData("0 and ln(0)", 0)]
    [InlineData("ln(0) and 0", 0)]
    [InlineData("2 and ln(0)", Null)]
    [InlineData("ln(0) or -2", 1)]
    [InlineData("2 or 1 / 0", 1)]
    [InlineData("0 or ln(0)", Null)]
    [InlineData("1e308 * 10 or 0", Null)]
    [InlineData("not ln(0)", Null)]
    [InlineData("not (0 and ln(0))", 1)]
    [InlineData("1 or 0 and 0", 1)]
    [InlineData("not 1 == 2", 1)]
    [InlineData("(1 != 2) + (2 >= 2) + (1 > 2) + (3 <= 2)", 2)]
    [InlineData("log10(1000) + log10(1e-5)", -2)]
    [InlineData("deg(atan(1)) + rad(180) / pi + sin(0) + cos(0)", 47)]
    [InlineData("−1.5E+1 × .5", -7.5)]
    [InlineData("0 * -1", 0)]
    public void A_formula_has_exactly_this_value(string formula, double expected) => Check.SameBits([expected], Cases.Let($"\"= {formula}\""));

    [Theory]
    [InlineData("1 +", "it ends where")]
    [InlineData("(1", "')'")]
    [InlineData("2 ** 3", "with ^")]
    [InlineData("1 < 2 < 3", "do not chain")]
    [InlineData("0,5 * 2", "with a point")]
    [InlineData("1 = 1", "==")]
    [InlineData("sqr(4)", "'sqrt'")]
    [InlineData("tanh(4)", "The functions are: abs")]
    [InlineData("asin(0)", "The functions are: abs")]
    [InlineData("log2(4)", "The functions are: abs")]
    [InlineData("sgn(4)", "The functions are: abs")]
    [InlineData("sqtr(4)", "Did you mean 'sqrt'?")]
    [InlineData("arctg(4)", "Did you mean 'atan'?")]
    [InlineData("SIN(4)", "Did you mean 'sin'?")]
    [InlineData("sqrt(0,5)", "with a point")]
    [InlineData("log(4)", "ln or log10")]
    [InlineData("if(1, 2)", "three arguments")]
    [InlineData("1e999", "finite")]
    [InlineData("2 * 20 mm", "no units")]
    [InlineData("y + 1", "no column 'y'")]
    [InlineData("x + 1", "x → x")]
    public void A_wrong_formula_is_explained(string formula, string hint) =>
        Assert.Contains(hint, Assert.Throws<StudyException>(() => Cases.Let($"\"= {formula}\"")).Message);

    [Theory]
    [InlineData("max(0,5, a)", true)]
    [InlineData("min(a, 1,25 * a)", true)]
    [InlineData("max(0,1,a)", false)]
    [InlineData("max(0, 5, a)", false)]
    [InlineData("max(0.5,5, a)", false)]
    [InlineData("max(a,5, 1)", false)]
    public void A_comma_that_may_be_decimal_gets_a_note(string formula, bool noted)
    {
        IReadOnlyList<string> notes = Cases.PlanOf($"[let]\na = 1\nx = '= {formula}'").Notes;
        Assert.Equal(noted, notes.Any(note => note.Contains("3 arguments")));
    }

    /// <summary>Every node of a random tree is also a column, so each operation is checked on the very operands that it got.</summary>
    [Fact]
    public void Random_formulas_agree_with_a_plain_evaluator_and_with_their_parts()
    {
        var random = new Random(4);
        for (int round = 0; round < 150; round++)
        {
            List<(string Name, string Text, string[] Operands, Func<double[], double> Plain)> parts = [];
            (string Name, string Whole) Grow(int depth)
            {
                if (depth == 0 || random.Next(6) == 0)
                {
                    string leaf = random.GetItems(["a", "b", "c", "a", "b", "0", "2", "3", "0.5", "(-1.5)", "1e200"], 1)[0];
                    return (leaf, leaf);
                }

                (string pattern, Func<double[], double> plain) = random.GetItems(Operations, 1)[0];
                (string Name, string Whole)[] operands = [.. Enumerable.Range(0, pattern.Count('{')).Select(_ => Grow(depth - 1))];
                string Spell(IEnumerable<string> items) => $"({string.Format(CultureInfo.InvariantCulture, pattern, [.. items])})";
                parts.Add(($"n{parts.Count}", Spell(operands.Select(o => o.Name)), [.. operands.Select(o => o.Name)], plain));
                return (parts[^1].Name, Spell(operands.Select(o => o.Whole)));
            }

            (string top, string whole) = Grow(4);
            Dictionary<string, double[]> columns = Cases.Of(
                $"[let]\na = [-3, -0.7, 0, 1, 2.5, 1e5, 1e300]\nb = [-2, 0, 0.5, 3, 71]\nc = \"= sqrt(b)\"\nwhole = \"= {whole}\"\ntop = \"= {top}\"\n" + string.Concat(parts.Select(p => $"{p.Name} = \"= {p.Text}\"\n")));
            Check.SameBits(columns["top"], columns["whole"]);
            foreach (((string name, string text, string[] operands, Func<double[], double> plain),
                int row) in parts.SelectMany(p => Enumerable.Range(0, 35).Select(row => (p, row))))
            {
                double[] x = [.. operands.Select(
                    o => columns.TryGetValue(o, out double[]? values) ? values[row] : double.Parse(o.Trim('(', ')'), CultureInfo.InvariantCulture))];
                double[] needed = text.StartsWith("(if", StringComparison.Ordinal) ? x[..1] : x;
                bool isLogic = text.Contains(" and ") || text.Contains(" or ");
                double expected = !isLogic && needed.Any(double.IsNaN) ? Null : plain(x);
                Check.Close(double.IsFinite(expected) ? expected + 0 : Null,
                    columns[name][row], 1e-12, $"{text} at {string.Join(", ", x)}", Math.Abs(expected) + 1e-290);
            }
        }
    }

    // C#'s nullable Booleans have SQL's three-valued logic.
    private static bool? Truth(double x) => double.IsNaN(x) ? null : x != 0;

    private static double Number(bool? truth) => truth switch { true => 1, false => 0, null => Null };

    private static (string, Func<double[], double>)[] Operations =>
    [
        ("{0} + {1}", x => x[0] + x[1]), ("{0} - {1}", x => x[0] - x[1]), ("{0} * {1}", x => x[0] * x[1]), ("{0} / {1}", x => x[0] / x[1]),
        ("{0} ^ {1}", x => Math.Pow(x[0], x[1])), ("{0} ^ {1}", x => Math.Pow(x[0], x[1])), ("-{0}", x => -x[0]), ("abs({0})", x => Math.Abs(x[0])),
        ("min({0}, {1})", x => x.Min()), ("max({0}, {1})", x => x.Max()), ("sqrt({0})", x => Math.Sqrt(x[0])), ("exp({0})", x => Math.Exp(x[0])),
        ("ln({0})", x => Math.Log(x[0])), ("log10({0})", x => Math.Log10(x[0])), ("sin({0})", x => Math.Sin(x[0])), ("cos({0})", x => Math.Cos(x[0])),
        ("tan({0})", x => Math.Tan(x[0])), ("atan({0})", x => Math.Atan(x[0])), ("rad({0})",
            x => x[0] / 180 * Math.PI), ("deg({0})", x => x[0] / Math.PI * 180),
        ("{0} < {1}", x => x[0] < x[1] ? 1 : 0), ("{0} >= {1}", x => x[0] >= x[1] ? 1 : 0), ("{0} == {1}",
            x => x[0] == x[1] ? 1 : 0), ("{0} != {1}", x => x[0] != x[1] ? 1 : 0),
        ("{0} and {1}", x => Number(Truth(x[0]) & Truth(x[1]))), ("{0} or {1}", x => Number(Truth(x[0]) | Truth(x[1]))),
        ("not {0}", x => x[0] == 0 ? 1 : 0),
        ("if({0}, {1}, {2})", x => x[0] != 0 ? x[1] : x[2]),
    ];
}
