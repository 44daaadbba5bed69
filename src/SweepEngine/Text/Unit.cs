using System.Text;

namespace SweepEngine.Text;

/// <summary>A unit that engineers type: a value in it is value·<see cref="Factor"/> + <see cref="Offset"/> in <see cref="Base"/>.</summary>
/// <param name="Base">The SI unit (or the degree) of the same dimension, which also stands for that dimension.</param>
/// <param name="Factor">The size of the unit in the base unit.</param>
/// <param name="Offset">Where its zero lies.</param>
internal sealed record Unit(string Base, Rational Factor, Rational Offset)
{
    // Base unit, what it measures, then "factor[+offset]: spellings". Spellings are as Squash leaves them.
    private static readonly string[][] Table =
    [
        ["", "pure number", "1: - 1", "0.01: %"],
        ["m", "length", "1: m м", "0.1: dm дм", "0.01: cm см", "0.001: mm мм",
            "1e-6: um uм мкм мк micron microns", "1e-9: nm нм", "1000: km км", "0.0254: in inch дюйм", "0.3048: ft"],
        [
            "Pa", "pressure", "1: pa па n/m2 н/м2", "100: hpa гпа mbar мбар", "1000: kpa кпа", "1e6: mpa мпа", "1e5: bar bara бар", "101325: atm атм",
            "98066.5: at ат ата kgf/cm2 кгс/см2", "4.4482216152605/0.00064516: psi psia", "101325/760: torr торр", "133.322387415: mmhg ммртст",
        ],
        ["K", "temperature", "1: k к °k °к kelvin", "1+273.15: °c °с c degc градс celsius", "5/9+2298.35/9: °f f degf", "5/9: °r degr"],
        [
            "kg/s", "mass flow", "1: kg/s кг/с кг/сек", "1/60: kg/min кг/мин", "1/3600: kg/h kg/hr кг/ч кг/час", "0.001: g/s г/с", "0.001/60: g/min г/мин",
            "0.001/3600: g/h г/ч", "1000/3600: t/h т/ч", "0.45359237: lb/s lbm/s", "0.45359237/60: lb/min", "0.45359237/3600: lb/h lb/hr",
        ],
        ["deg", "angle", "1: deg degree degrees ° град градус градусов", "180/3.14159265358979323846264338327950288419717: rad рад"],
        [
            "W/(m²·K)", "heat-transfer coefficient", "1: w/m2k w/m2°c w/m2c wm-2k-1 вт/м2к вт/м2°с вт/м2°c вт/м2град", "1000: kw/m2k kw/m2°c квт/м2к квт/м2°с", "1e4: w/cm2k вт/см2к",
            "1.163: kcal/m2hk kcal/m2h°c kcal/hm2k kcal/hm2°c ккал/м2чк ккал/м2ч°с ккал/м2чград",
            "1899.100534716/334.450944: btu/hft2°f btu/hft2f btu/hrft2°f btu/hrft2f btu/ft2h°f",
        ],
        ["W/(m·K)", "thermal conductivity", "1: w/mk вт/мк"],
        ["W/m²", "heat flux", "1: w/m2 вт/м2", "1000: kw/m2 квт/м2", "1e6: mw/m2 мвт/м2", "1e4: w/cm2 вт/см2"],
        ["W", "power", "1: w вт", "1000: kw квт", "1e6: mw мвт"],
        ["J/(kg·K)", "specific heat", "1: j/kgk j/kg°c дж/кгк дж/кг°с", "1000: kj/kgk kj/kg°c кдж/кгк кдж/кг°с", "4186.8: kcal/kgk ккал/кгк"],
        ["J/kg", "specific energy", "1: j/kg дж/кг", "1000: kj/kg кдж/кг"],
        ["Pa·s", "viscosity", "1: pas пас", "0.001: mpas мпас cp спз", "1e-6: upas мкпас"],
        ["kg/m³", "density", "1: kg/m3 кг/м3", "1000: g/cm3 г/см3 kg/l кг/л"],
        ["m/s", "velocity", "1: m/s м/с", "1000/3600: km/h км/ч"],
        ["m²", "area", "1: m2 м2", "1e-4: cm2 см2", "1e-6: mm2 мм2"],
        ["1/m", "inverse length", "1: 1/m 1/м"],
        ["kg", "mass", "1: kg кг", "0.001: g г"],
        ["s", "time", "1: s sec с сек", "60: min мин", "3600: h hr ч"],
    ];

    // Letter case is otherwise free, but these mean another size, or another thing, than the table's entry.
    private static readonly string[] Lookalikes = ["mPa", "мПа", "mW", "мВт", "Mm", "Мм", "Nm", "С"];

    public static Unit None { get; } = new("", 1, 0);

    /// <summary>What the unit measures, for messages.</summary>
    public string Dimension => Array.Find(Table, row => row[0] == Base)?[1] ?? Base;

    /// <summary>The unit that a model declares. One that is not in the table matches only itself.</summary>
    public static Unit Declared(string spelling) => spelling.Length == 0 ? None : Find(spelling) ?? new(spelling, 1, 0);

    public static Unit? Find(ReadOnlySpan<char> spelling)
    {
        string text = spelling.Trim().ToString(), wanted = Squash(text);
        if (wanted.Length == 0 || Lookalikes.Contains(text.Split('/')[0]))
        {
            return null;
        }

        foreach (string[] row in Table)
        {
            foreach (string entry in row.AsSpan(2))
            {
                int colon = entry.IndexOf(':');
                if (string.Concat(entry.AsSpan(colon + 1), " ").Contains($" {wanted} ", StringComparison.Ordinal))
                {
                    string[] terms = entry[..colon].Split('+');
                    return new Unit(row[0], Fraction(terms[0]), terms.Length > 1 ? Fraction(terms[1]) : 0);
                }
            }
        }

        return null;
    }

    /// <summary>The unit written after a number or in a header, checked against the unit that is wanted there, if any.</summary>
    public static Unit Read(ReadOnlySpan<char> spelling, Unit? wanted, Place place)
    {
        string hint = wanted is null ? "docs/studies.md lists the units." : wanted.Base.Length == 0
            ? "Give a plain number." : $"Give it in a unit of {wanted.Dimension}, such as {wanted.Base}.";
        Unit unit = Find(spelling)
            ?? (spelling.SequenceEqual(wanted?.Base) ? wanted : null)
            ?? throw place.Error($"unknown unit {Wording.Quote(spelling)}. {hint}");
        return wanted is null || unit.Base == wanted.Base ? unit : throw place.Error($"{Wording.Quote(spelling)} is a unit of {unit.Dimension}. {hint}");
    }

    /// <summary>A value in another unit of the same dimension. A difference of two values has no offset.</summary>
    public Rational Convert(Rational value, Unit target, bool difference = false) =>
        ((value * Factor) + (difference ? 0 : Offset - target.Offset)) / target.Factor;

    /// <summary>Whether converting to a unit of the same dimension would change nothing.</summary>
    public bool SameAs(Unit other) => Factor == other.Factor && Offset == other.Offset;

    private static Rational Fraction(string text)
    {
        string[] parts = text.Split('/');
        return Rational.Parse(parts[0]) / (parts.Length > 1 ? Rational.Parse(parts[1]) : 1);
    }

    /// <summary>Lower case, one micro sign, plain digits, no signs of multiplication, and one slash at most.</summary>
    private static string Squash(string spelling)
    {
        var text = new StringBuilder();
        bool divided = false;
        foreach (char c in spelling)
        {
            if (!char.IsWhiteSpace(c) && !"()·⋅∙•×*.^".Contains(c) && !(c == '/' && divided))
            {
                divided |= c == '/';
                text.Append(c switch
                {
                    'µ' or 'μ' or 'Μ' => "u",
                    '¹' => "1",
                    '²' => "2",
                    '³' => "3",
                    '⁻' or '−' or '–' => "-",
                    'º' or '˚' => "°",
                    '℃' => "°c",
                    '℉' => "°f",
                    '\u212a' => "k",
                    _ => char.ToLowerInvariant(c).ToString(),
                });
            }
        }

        return text.ToString();
    }
}
