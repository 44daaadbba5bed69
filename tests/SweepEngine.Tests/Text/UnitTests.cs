using System.Globalization;
using System.Text;
using SweepEngine.Text;

namespace SweepEngine.Tests.Text;

public sealed class UnitTests
{
    private const double Inch = 0.0254;
    private const double Foot = 12 * Inch;
    private const double Pound = 0.45359237;
    private const double Gravity = 9.80665;
    private const double Calorie = 4.1868;
    private const double Rankine = 1 / 1.8;
    private const double Btu = Calorie * 1000 * Pound * Rankine;

    // What 1 of each unit is in SI, from the units' definitions.
    private static readonly (string Base, double One, string Spellings)[] Sizes =
    [
        ("m", 1, "m м"), ("m", 0.1, "dm"), ("m", 0.01, "cm см"), ("m", 1e-3, "mm мм"), ("m", 1e-6, "um µm мкм"),
        ("m", 1e-9, "nm"), ("m", 1e3, "km"), ("m", Inch, "in"), ("m", Foot, "ft"),
        ("Pa", 1, "Pa Па"), ("Pa", 100, "hPa mbar"), ("Pa", 1e3, "kPa кПа"), ("Pa", 1e6, "MPa МПа"),
        ("Pa", 1e5, "bar бар"), ("Pa", 101_325, "atm атм"), ("Pa", Gravity * 1e4, "at kgf/cm² кгс/см²"),
        ("Pa", Pound * Gravity / (Inch * Inch), "psi"), ("Pa", 101_325.0 / 760, "torr"),
        ("Pa", 13.5951 * Gravity, "mmHg"),
        ("K", 1, "K К"), ("K", 274.15, "°C degC °С"), ("K", 460.67 * Rankine, "°F"), ("K", Rankine, "°R"),
        ("kg/s", 1, "kg/s кг/с"), ("kg/s", 1.0 / 60, "kg/min"), ("kg/s", 1.0 / 3600, "kg/h кг/ч"),
        ("kg/s", 1e-3, "g/s г/с"), ("kg/s", 1 / 3.6, "t/h т/ч"), ("kg/s", Pound, "lb/s"),
        ("kg/s", Pound / 3600, "lb/h"),
        ("deg", 1, "deg ° град"), ("deg", 180 / Math.PI, "rad рад"),
        ("W/(m²·K)", 1, "W/(m²·K) Вт/(м²·К)"), ("W/(m²·K)", 1e3, "kW/(m²·K)"),
        ("W/(m²·K)", Calorie / 3.6, "kcal/(m²·h·°C) ккал/(м²·ч·°С)"),
        ("W/(m²·K)", Btu / (3600 * Foot * Foot * Rankine), "Btu/(h·ft²·°F)"),
        ("W", 1, "W"), ("W", 1e3, "kW"), ("W", 1e6, "MW"), ("W/m²", 1, "W/m²"), ("W/m²", 1e3, "kW/m²"),
        ("W/(m·K)", 1, "W/(m·K)"), ("J/kg", 1, "J/kg"), ("J/kg", 1e3, "kJ/kg"),
        ("J/(kg·K)", 1, "J/(kg·K)"), ("J/(kg·K)", 1e3, "kJ/(kg·K)"),
        ("Pa·s", 1, "Pa·s"), ("Pa·s", 1e-3, "mPa·s cP"), ("kg/m³", 1, "kg/m³"), ("kg/m³", 1e3, "g/cm³"),
        ("kg/(m²·s)", 1, "kg/(m²·s)"),
        ("m/s", 1, "m/s"), ("m²", 1, "m²"), ("m²", 1e-6, "mm²"), ("1/m", 1, "1/m"), ("kg", 1, "kg"), ("kg", 1e-3, "g"),
        ("s", 1, "s"), ("s", 60, "min"), ("s", 3600, "h"), ("", 0.01, "%"),
    ];

    private static string[] Spellings => [.. Sizes.SelectMany(size => size.Spellings.Split(' '))];

    [Fact]
    public void Every_unit_on_the_page_is_known()
    {
        string[] onPage =
        [
            .. File.ReadLines(Repository.PathOf("docs/studies.md"))
                .SkipWhile(line => !line.StartsWith("| dimension", StringComparison.Ordinal))
                .TakeWhile(line => line.StartsWith('|'))
                .SelectMany(line => line.Split('`').Where((_, i) => i % 2 == 1)),
        ];
        Assert.Equal(Spellings.Order(StringComparer.Ordinal), onPage.Order(StringComparer.Ordinal));
        foreach ((string baseUnit, double one, string spellings) in Sizes)
        {
            Assert.All(spellings.Split(' '), spelling => Assert.Equal(baseUnit, Unit.Find(spelling)?.Base));
            Assert.All(spellings.Split(' '), spelling => Check.Close(one, Cases.Let($"'1 {spelling}'")[0], 1e-14));
        }
    }

    [Theory]
    [InlineData("N·m", "N m", "N*m", "N.m", "Nm", "NM", "Н·м", "m·m", "m·in", "K·m", "K·W", "h·Pa", "m·Pa·s")]
    [InlineData("Mbar", "Мбар", "Mm", "Mm²", "mPa", "мПа", "MPa·s", "mW", "mw", "mW/m²", "mM", "µM", "pA")]
    [InlineData("S", "H", "G", "ms", "mS", "mK", "Gs", "Cp", "W/(m/K)", "(W/m²)·K", "barg", "кг·с/см²")]
    public void Another_unit_is_not_taken_for_a_known_one(params string[] spellings) => Assert.All(
        spellings,
        spelling => Assert.Contains(
            "unknown unit", Assert.Throws<StudyException>(() => Cases.Let($"'5 {spelling}'")).Message));

    [Theory]
    [InlineData("MPa", "mpa", "MPA", "Mpa", "M Pa", "мпа", "Мпа")]
    [InlineData("mbar", "MBAR", "mBar")]
    [InlineData("kg/s", "KG/S", "Kg/s", "kg / s")]
    [InlineData("mmHg", "mm Hg", "MMHG", "мм рт. ст.")]
    [InlineData("°C", "deg C", "deg. C", "° C", "ºC", "град. С")]
    [InlineData("bar", "bar(a)", "Bar", "bara")]
    [InlineData("W/(m·K)", "W/mK", "W/m/K", "W/(m K)", "(W/m)/K", "W/m.K")]
    [InlineData("mPa·s", "mPas", "mPa s", "mPa.s", "cP", "cp")]
    [InlineData("um", "Мкм", "µ m", "Micron")]
    public void A_unit_may_be_typed_loosely(string unit, params string[] spellings) =>
        Assert.All(spellings, spelling => Assert.Equal(Unit.Declared(unit), Unit.Find(spelling)));

    [Fact]
    public void A_prefix_scales_its_unit_or_is_refused()
    {
        (string Symbol, double Size)[] prefixes =
            [("p", 1e-12), ("n", 1e-9), ("µ", 1e-6), ("m", 1e-3), ("c", 0.01), ("k", 1e3), ("M", 1e6), ("G", 1e9)];
        string[] units = ["m", "Pa", "bar", "W", "W/m²", "g", "s", "K", "Pa·s", "g/s", "J/kg", "W/(m²·K)", "rad"];
        foreach ((string prefix, double size) in prefixes)
        {
            foreach (string unit in units.Where(unit => Unit.Find(prefix + unit) is not null))
            {
                Unit plain = Unit.Find(unit)!;
                Unit prefixed = Unit.Find(prefix + unit)!;
                Assert.Equal(plain.Base, prefixed.Base);
                Check.Close(size * plain.Factor.ToDouble(), prefixed.Factor.ToDouble(), 1e-15, prefix + unit);
            }
        }
    }

    [Fact]
    public void The_only_product_of_two_units_that_is_known_is_a_viscosity()
    {
        string[] factors = ["m", "mm", "in", "N", "K", "W", "Pa", "bar", "g", "kg", "s", "h", "t", "at", "м", "Н"];
        IEnumerable<string> products =
            from first in factors
            from sign in "·*. ×"
            from second in factors
            select first + sign + second;
        Assert.Equal(["Pa·s", "Pa*s", "Pa.s", "Pa s", "Pa×s"], products.Where(text => Unit.Find(text) is not null));
    }

    [Fact]
    public void A_converted_number_is_the_double_nearest_its_exact_value()
    {
        var random = new Random(8);
        string[] edges = ["0", "-273.15", "-459.67", "9007199254740993", "9999999999999999999", "1e-320", "1e23"];
        foreach (Unit unit in Spellings.Select(Unit.Declared).Distinct())
        {
            var target = new Unit(unit.Base, 1, 0);
            Conversion conversion = Conversion.Between(unit, target);
            foreach (string text in Enumerable.Range(0, 300).Select(_ => RandomNumber(random)).Concat(edges))
            {
                Assert.Equal(unit.Convert(Rational.Parse(text), target).ToDouble(), conversion.Apply(text));
            }
        }
    }

    [Fact]
    public void A_number_without_a_unit_is_what_the_runtime_parses()
    {
        var random = new Random(9);
        foreach (string text in Enumerable.Range(0, 50_000).Select(_ => RandomNumber(random)))
        {
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Conversion.None.Apply(text));
        }
    }

    [Fact]
    public void The_quick_reader_of_numbers_agrees_with_the_full_one()
    {
        var random = new Random(10);
        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        int plain = 0;
        for (int round = 0; round < 50_000; round++)
        {
            string text = new(random.GetItems<char>("000123456789..,,-+eE ", random.Next(9)));
            if (PlainNumber.TryRead(Encoding.ASCII.GetBytes(text), out PlainNumber quick))
            {
                Assert.True(NumberText.TryRead(text, buffer, out NumberText full) && full.Unit.IsEmpty, text);
                Assert.Equal(full.Mark, quick.Mark);
                Assert.Equal(double.Parse(full.Plain, CultureInfo.InvariantCulture), Conversion.None.Apply(quick));
                plain++;
            }
        }

        Assert.InRange(plain, 10_000, 40_000);
    }

    private static string RandomNumber(Random random)
    {
        string digits = new(random.GetItems<char>("0123456789", random.Next(1, 22)));
        string sign = random.Next(2) == 0 ? "-" : "";
        string exponent = random.Next(3) == 0 ? $"e{random.Next(-150, 150)}" : "";
        return sign + digits.Insert(random.Next(digits.Length + 1), ".") + exponent;
    }
}
