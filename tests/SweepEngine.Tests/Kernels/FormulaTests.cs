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
    [InlineData("0.4[mm]", 0.0004)]
    [InlineData("-1800 [kg/h]", -0.5)]
    [InlineData("3[%] + 0[K]", 0.03)]
    [InlineData("2[kW/(m²·K)]", 2000)]
    [InlineData("2[mm]^2", 4e-6)]
    [InlineData("sin(rad(90[°]))", 1)]
    [InlineData("cos(pi * 0[deg] / 180[deg])", 1)]
    [InlineData("253.15 == -20[°C]", 1)]
    [InlineData("(−40[°F]) == -40[°C] and +0[°C] > 273", 1)]
    [InlineData("round(0.5) + round(1.5) + round(2.5) + round(-3.5)", 0)]
    [InlineData("round(0.49999999999999994)", 0)]
    [InlineData("round(4503599627370497)", 4503599627370497)]
    [InlineData("floor(-0.5) + ceil(-0.5)", -1)]
    [InlineData("atan2(0, 0)", 0)]
    [InlineData("atan2(0, -1)", Math.PI)]
    [InlineData("atan2(-1, 0)", -Math.PI / 2)]
    [InlineData("acos(-1) + acos(1)", Math.PI)]
    [InlineData("asin(1)", Math.PI / 2)]
    [InlineData("asin(1.0000000000000002)", Null)]
    [InlineData("tanh(-1e300) + cosh(0) + sinh(1e-300)", 1e-300)]
    [InlineData("1 / cosh(711)", Null)]
    [InlineData("isnull(1 / 0) + isnull(ln(-1)) + isnull(0)", 2)]
    [InlineData("interp(1.5, [-1, 1, 2], [0, 10, 30])", 20)]
    [InlineData("interp(3[mm], [1[mm], 3[mm]], [0.1, -0.7])", -0.7)]
    [InlineData("interp(-1, [-1, 1], [0.1, 0.7])", 0.1)]
    [InlineData("interp(1.0000000000000002, [0, 1], [0, 1])", Null)]
    [InlineData("interp(-1e-300, [0, 1], [0, 1])", Null)]
    [InlineData("interp(0.25, [0, 1, 2], [2 * 2, 8, sqrt(9)])", 5)]
    [InlineData("air_cp(249.9)", Null)]
    [InlineData("air_viscosity(2000.1)", Null)]
    [InlineData("isnull(air_conductivity(250) + air_conductivity(2000))", 0)]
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
    [InlineData("atanh(4)", "The functions are: abs")]
    [InlineData("asinh(0)", "The functions are: abs")]
    [InlineData("log2(4)", "The functions are: abs")]
    [InlineData("sgn(4)", "The functions are: abs")]
    [InlineData("sqtr(4)", "Did you mean 'sqrt'?")]
    [InlineData("arctg(4)", "Did you mean 'atan'?")]
    [InlineData("SIN(4)", "Did you mean 'sin'?")]
    [InlineData("sqrt(0,5)", "with a point")]
    [InlineData("log(4)", "ln or log10")]
    [InlineData("if(1, 2)", "three arguments")]
    [InlineData("1e999", "finite")]
    [InlineData("2 * 20 mm", "as in 20[mm]")]
    [InlineData("pi[mm]", "the unit of a number")]
    [InlineData("2[mm", "']'")]
    [InlineData("2[furlong]", "unknown unit 'furlong'")]
    [InlineData("2[]", "unknown unit")]
    [InlineData("1e308[km]", "finite")]
    [InlineData("sin(30[deg])", "rad()")]
    [InlineData("cos(-0.5[rad])", "rad()")]
    [InlineData("tan(1 + 30[°])", "rad()")]
    [InlineData("20[°C]", "only be compared")]
    [InlineData("300 - 20[°C] > 0", "only be compared")]
    [InlineData("300 > -(20[°F])", "only be compared")]
    [InlineData("max(300, 20[°C])", "only be compared")]
    [InlineData("interp(300, [0[°C], 400], [0, 1])", "only be compared")]
    [InlineData("interp(1, 2, 3)", "two lists")]
    [InlineData("interp(1, [0, 1], [1])", "2 and 1 values")]
    [InlineData("interp(1, [0, 2, 2], [1, 2, 3])", "must increase")]
    [InlineData("interp(1, [0, x], [1, 2])", "numbers or quantities")]
    [InlineData("arcsin(1)", "Did you mean 'asin'?")]
    [InlineData("y + 1", "no column 'y'")]
    [InlineData("x + 1", "x → x")]
    public void A_wrong_formula_is_explained(string formula, string hint) =>
        Assert.Contains(hint, Assert.Throws<StudyException>(() => Cases.Let($"\"= {formula}\"")).Message);

    [Fact]
    public void A_column_may_have_the_name_of_a_function() =>
        Assert.Equal([5], Cases.Of("[let]\nfloor = 2.5\ninterp = 3\nx = '= floor(floor) + interp'")["x"]);

    /// <summary>Lemmon's values at 0.1 MPa and 300 K.</summary>
    [Theory]
    [InlineData("air_viscosity", 18.54e-6)]
    [InlineData("air_conductivity", 26.38e-3)]
    [InlineData("air_cp", 1006.4)]
    public void Air_has_its_tabulated_properties(string function, double expected) =>
        Check.Close(expected, Cases.Let($"'= {function}(300)'")[0], 0.002);

    [Theory]
    [InlineData("asin", 1)]
    [InlineData("acos", 1)]
    [InlineData("sinh", 2)]
    [InlineData("sinh", 710)]
    [InlineData("cosh", 710)]
    [InlineData("tanh", 1)]
    [InlineData("tanh", 25)]
    public void A_function_is_within_a_few_ULP_of_the_runtimes(string function, int end)
    {
        Func<double, double> plain = function switch
        {
            "asin" => Math.Asin,
            "acos" => Math.Acos,
            "sinh" => Math.Sinh,
            "cosh" => Math.Cosh,
            _ => Math.Tanh,
        };
        Dictionary<string, double[]> columns =
            Cases.Of($"[let]\nx = {{ from = -{end}, to = {end}, count = 9999 }}\ny = '= {function}(x)'");
        Assert.All(columns["x"].Zip(columns["y"]), point => Check.Close(plain(point.First), point.Second, 1e-15));
    }

    [Theory]
    [InlineData("sin(angle)", "Put it in rad()")]
    [InlineData("gap > 5[kPa]", "'gap' is in m, but is compared with 5[kPa]")]
    [InlineData("sin(rad(angle)) + (gap > 5[mm])", null)]
    public void A_slip_that_a_columns_unit_shows_gets_a_note(string formula, string? note)
    {
        IReadOnlyList<string> notes = Cases.PlanOf($"[let]\nangle = '30 deg'\ngap = '1 mm'\nx = '= {formula}'").Notes;
        Assert.Equal(note is null ? 0 : 1, notes.Count);
        Assert.All(notes, given => Assert.Contains(note!, given));
    }

    [Fact]
    public void Interpolations_that_multiply_are_refused()
    {
        string nested = Enumerable.Range(0, 40).Aggregate("a", (inner, _) => $"interp({inner}, [0, 1], [a, a])");
        Assert.Contains("limit", Assert.Throws<StudyException>(() => Cases.Let($"'= {nested}'")).Message);
    }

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
