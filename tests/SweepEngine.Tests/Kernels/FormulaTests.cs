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
    public void A_formula_has_exactly_this_value(string formula, double expected) =>
        Check.SameBits([expected], Cases.Let($"\"= {formula}\""));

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
}
