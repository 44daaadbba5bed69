using System.Globalization;
using System.Numerics;
using SweepEngine.Text;

namespace SweepEngine.Tests.Studies;

public sealed class ValueTests
{
    [Theory]
    [InlineData("{ from = 0.1, to = 0.7, step = 0.2 }", new[] { 0.1, 0.3, 0.5, 0.7 })]
    [InlineData("{ from = 5, to = 40, step = 20 }", new[] { 5.0, 25 })]
    [InlineData("{ from = 0.3, to = -0.1, step = 0.1 }", new[] { 0.3, 0.2, 0.1, 0, -0.1 })]
    [InlineData("{ from = 3, to = 0, step = -2 }", new[] { 3.0, 1 })]
    [InlineData("{ from = 20e-6, to = 100e-6, count = 5 }", new[] { 2e-5, 4e-5, 6e-5, 8e-5, 1e-4 })]
    [InlineData("{ from = 1e-3, to = 1e3, count = 7, scale = \"log\" }", new[] { 0.001, 0.01, 0.1, 1, 10, 100, 1000 })]
    [InlineData("{ from = 24.3, to = 0.1, count = 6, scale = \"log\" }", new[] { 24.3, 8.1, 2.7, 0.9, 0.3, 0.1 })]
    [InlineData("{ from = 1e-300, to = 1e300, count = 3, scale = \"log\" }", new[] { 1e-300, 1, 1e300 })]
    [InlineData("{ from = \"20 °C\", to = \"40 °C\", step = \"10 °C\" }", new[] { 293.15, 303.15, 313.15 })]
    [InlineData("{ from = 2, to = 2, count = 1 }", new[] { 2.0 })]
    [InlineData("[1e5, \"1E+5\", \"100000\", 100_000, \"100 000\", \"1,0e5\"]", new[] { 1e5, 1e5, 1e5, 1e5, 1e5, 1e5 })]
    [InlineData("[−5, \"−2,5\"]", new[] { -5, -2.5 })]
    public void An_axis_has_exactly_these_points(string value, double[] expected) =>
        Check.SameBits(expected, Cases.Let(value));

    [Theory]
    [InlineData(1e-4, "100 um", "100 µm", "100 μm", "100мкм", "0,1 мм", "0.01 cm", "1e-4 m", "0.1 MM")]
    [InlineData(506_625, "5 atm", "5 атм", "506.625 kPa", "0,506625 МПа", "5.06625 bar", "5,06625 бар", "506 625 Па")]
    [InlineData(6894.757293168362, "1 psi")]
    [InlineData(98_066.5, "1 кгс/см²", "1 at")]
    [InlineData(293.15, "20 °C", "20°С", "20 degC", "68 °F", "293,15 К", "20 ℃", "20 C")]
    [InlineData(0.5, "1800 kg/h", "1800 кг/ч", "500 g/s", "1.8 t/h", "30 kg/min", "50 %")]
    [InlineData(45, "45 deg", "45°", "45 град", "0.78539816339744830961566 rad")]
    [InlineData(1163, "1163 W/(m²·K)", "1163 W/m2K", "1163 W/m^2/K", "1.163 kW/(m2*K)", "1163 W m-2 K-1")]
    [InlineData(1163, "1163 Вт/(м²·К)", "1000 ккал/(м2·ч·°С)")]
    [InlineData(5.678263341113488, "1 Btu/(h·ft²·°F)")]
    [InlineData(0.0254, "1 in")]
    public void Quantities_are_the_nearest_double(double expected, params string[] spellings) =>
        Assert.All(spellings, spelling => Assert.Equal([expected], Cases.Let($"\"{spelling}\"")));

    [Theory]
    [InlineData("\"5e\"", "unknown unit 'e'")]
    [InlineData("\"1,500 mm\"", "ambiguous")]
    [InlineData("\"1 2\"", "not a number")]
    [InlineData("\"1.2.3\"", "not a number")]
    [InlineData("\"5 mPa\"", "unknown unit")]
    [InlineData("\"5 barg\"", "unknown unit")]
    [InlineData("[\"1 mm\", \"1 K\"]", "unit of temperature")]
    [InlineData("nan", "not a number")]
    [InlineData("\"1e999999999999\"", "too large")]
    [InlineData("true", "not a number")]
    [InlineData("[]", "at least one")]
    [InlineData("[[1]]", "not a list")]
    [InlineData("{ from = 0, to = 1, step = 0 }", "never gets")]
    [InlineData("{ from = 0, to = 1, step = -1 }", "never gets")]
    [InlineData("{ from = 0, to = 1, count = 1 }", "both ends")]
    [InlineData("{ from = 0, to = 1, count = 2.5 }", "whole number")]
    [InlineData("{ from = 0, to = 1, count = 2, step = 1 }", "neither")]
    [InlineData("{ from = 0, to = 1, count = 2, scale = \"log\" }", "above zero")]
    [InlineData("{ from = 0, count = 2 }", "'to' is missing")]
    [InlineData("{ from = 0, to = 1, cuont = 2 }", "Did you mean 'count'?")]
    public void A_wrong_value_is_explained_with_its_line(string value, string hint)
    {
        string message = Assert.Throws<StudyException>(() => Cases.Let(value)).Message;
        Assert.Contains(hint, message);
        Assert.StartsWith("study:2: let.x", message);
    }

    [Fact]
    public void A_fraction_rounds_as_the_runtime_parses_its_decimal()
    {
        var random = new Random(5);
        IEnumerable<string> texts = Enumerable.Range(0, 5000)
            .Select(_ => $"{random.NextInt64() >> random.Next(60)}.{random.Next()}e{random.Next(-350, 300)}");
        string[] edges =
        [
            "9007199254740993", "9007199254740995",
            "2.4703282292062327e-324", "2.4703282292062328e-324", "1.7976931348623159e308",
        ];
        foreach (string text in texts.Concat(edges))
        {
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Rational.Parse(text).ToDouble());
        }
    }

    [Fact]
    public void Stepped_points_are_their_decimals()
    {
        static double Nearest(decimal value) =>
            double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

        var random = new Random(6);
        for (int round = 0; round < 200; round++)
        {
            decimal from = random.Next(-9999, 9999) / 1000m;
            decimal step = random.Next(1, 999) / (round % 2 == 0 ? 100m : 1e18m);
            int steps = random.Next(1, 50);
            decimal to = from + (steps * step);
            string axis = string.Create(CultureInfo.InvariantCulture, $"{{ from = {from}, to = {to}, step = {step} }}");
            Assert.Equal(Enumerable.Range(0, steps + 1).Select(i => Nearest(from + (i * step))), Cases.Let(axis));
        }
    }

    [Fact]
    public void A_long_log_axis_hits_every_power_of_two()
    {
        var end = BigInteger.Pow(2, 100);
        double[] points = Cases.Let($"{{ from = 1, to = \"{end}\", count = 100001, scale = \"log\" }}");
        Assert.All(Enumerable.Range(0, 101), k => Assert.Equal(Math.ScaleB(1, k), points[1000 * k]));
    }
}
