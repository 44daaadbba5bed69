namespace SweepEngine.Text;

/// <summary>The units that are known, and how freely each may be spelt.</summary>
internal static class UnitTable
{
    // A space after one of these cannot make a product, as they are no units themselves: k Pa, but not m Pa.
    private const string BarePrefixes = "kMuкМ";

    // The base unit, what it measures, then "factor[+offset]: spellings". A dot shows where letters may be parted.
    private static readonly string[][] Dimensions =
    [
        ["", "pure number", "1: - 1", "0.01: %"],
        [
            "m", "length", "1: m м", "0.1: dm дм", "0.01: cm см", "0.001: mm мм",
            "1e-6: um uм мк·м мк micron microns", "1e-9: nm нм", "1000: km км", "0.0254: in inch дюйм", "0.3048: ft",
        ],
        [
            "Pa", "pressure", "1: Pa Па N/m2 Н/м2", "100: hPa гПа mbar мбар", "1000: kPa кПа", "1e6: MPa МПа",
            "1e5: bar bar·a бар", "101325: atm атм", "98066.5: at ат ат·а kg·f/cm2 кгс/см2",
            "4.4482216152605/0.00064516: p·s·i p·s·i·a", "101325/760: torr торр", "133.322387415: mm·Hg мм·рт·ст",
        ],
        [
            "K", "temperature", "1: K К °K °К kelvin", "1+273.15: °C °С C deg·C град·С celsius",
            "5/9+2298.35/9: °F F deg·F", "5/9: °R deg·R",
        ],
        [
            "kg/s", "mass flow", "1: kg/s кг/с кг/сек", "1/60: kg/min кг/мин", "1/3600: kg/h kg/hr кг/ч кг/час",
            "0.001: g/s г/с", "0.001/60: g/min г/мин", "0.001/3600: g/h г/ч", "1000/3600: t/h т/ч",
            "0.45359237: lb/s lbm/s", "0.45359237/60: lb/min", "0.45359237/3600: lb/h lb/hr",
        ],
        [
            "deg", "angle", "1: deg degree degrees ° град градус градусов",
            "180/3.14159265358979323846264338327950288419717: rad рад",
        ],
        [
            "W/(m²·K)", "heat-transfer coefficient",
            "1: W/m2K W/m2°C W/m2C W·m-2K-1 Вт/м2К Вт/м2°С Вт/м2°C Вт/м2град",
            "1000: kW/m2K kW/m2°C кВт/м2К кВт/м2°С", "1e4: W/cm2K Вт/см2К",
            "1.163: kcal/m2h·K kcal/m2h°C kcal/h·m2K kcal/h·m2°C ккал/м2ч·К ккал/м2ч°С ккал/м2ч·град",
            "1899.100534716/334.450944: Btu/h·ft2°F Btu/h·ft2F Btu/hr·ft2°F Btu/hr·ft2F Btu/ft2h°F",
        ],
        ["W/(m·K)", "thermal conductivity", "1: W/m·K Вт/м·К"],
        ["W/m²", "heat flux", "1: W/m2 Вт/м2", "1000: kW/m2 кВт/м2", "1e6: MW/m2 МВт/м2", "1e4: W/cm2 Вт/см2"],
        ["W", "power", "1: W Вт", "1000: kW кВт", "1e6: MW МВт"],
        [
            "J/(kg·K)", "specific heat", "1: J/kg·K J/kg°C Дж/кг·К Дж/кг°С",
            "1000: kJ/kg·K kJ/kg°C кДж/кг·К кДж/кг°С", "4186.8: kcal/kg·K ккал/кг·К",
        ],
        ["J/kg", "specific energy", "1: J/kg Дж/кг", "1000: kJ/kg кДж/кг"],
        ["Pa·s", "viscosity", "1: Pa·s Па·с", "0.001: mPa·s мПа·с cP сПз", "1e-6: uPa·s мк·Па·с"],
        ["kg/(m²·s)", "mass flux", "1: kg/m2s kg/s·m2 кг/м2с"],
        ["kg/m³", "density", "1: kg/m3 кг/м3", "1000: g/cm3 г/см3 kg/l кг/л"],
        ["m/s", "velocity", "1: m/s м/с", "1000/3600: km/h км/ч"],
        ["m²", "area", "1: m2 м2", "1e-4: cm2 см2", "1e-6: mm2 мм2"],
        ["1/m", "inverse length", "1: 1/m 1/м"],
        ["kg", "mass", "1: kg кг", "0.001: g г"],
        ["s", "time", "1: s sec с сек", "60: min мин", "3600: h hr ч"],
    ];

    // These differ from a known unit only in letter case, and are something else: newton-metres, molar
    // concentrations, picoamperes, a heat capacity, siemens, henries, gauss, kilograms of force and milliwatts.
    private static readonly string[] OtherUnits =
    [
        "Nm", "NM", "Нм", "НМ", "nM", "uM", "mM", "нМ", "мкМ", "мМ", "pA", "пА", "Cp", "S", "См", "С", "H", "G", "Г",
        "kG", "кГ", "mw", "мвт",
    ];

    private static readonly Dictionary<string, Entry> Entries = ListEntries();

    public static string DimensionOf(string baseUnit) =>
        Array.Find(Dimensions, row => row[0] == baseUnit)?[1] ?? baseUnit;

    public static Unit? Find(ReadOnlySpan<char> text)
    {
        if (UnitSpelling.Parse(text) is not { } typed || !Entries.TryGetValue(typed.Symbols, out Entry? entry))
        {
            return null;
        }

        ulong gapAfterPrefix = BarePrefixes.Contains(typed.Symbols[0]) ? 0b10UL : 0;
        bool isProduct = (typed.Gaps & ~(entry.Spelling.Gaps | gapAfterPrefix)) != 0;
        bool isAnother = isProduct || OtherUnits.Contains(typed.Symbols) || SwapsMilliAndMega(typed.Symbols, entry);
        return isAnother ? null : entry.Unit.Value;
    }

    /// <summary>True of <c>Mbar</c> and <c>mPa</c>. In <c>MBAR</c> and <c>mpa</c> letter case tells nothing.</summary>
    private static bool SwapsMilliAndMega(string typed, Entry entry)
    {
        if (typed[0] == entry.Spelling.Symbols[0] || !"mMмМ".Contains(typed[0]))
        {
            return false;
        }

        string dividend = typed.Split('/')[0];
        bool mixedCase = dividend.Any(char.IsUpper) && dividend.Any(char.IsLower);
        if (!mixedCase || !Entries.TryGetValue(typed[1..], out Entry? unprefixed))
        {
            return false;
        }

        // The first letter of Min and of Мкм is no such prefix.
        Unit unit = entry.Unit.Value;
        Unit rest = unprefixed.Unit.Value;
        return unit.Base == rest.Base && (unit.Factor / rest.Factor).ToDouble() is 1e-6 or 1e-3 or 1e6;
    }

    private static Dictionary<string, Entry> ListEntries()
    {
        var entries = new Dictionary<string, Entry>(StringComparer.OrdinalIgnoreCase);
        foreach (string[] row in Dimensions)
        {
            foreach (string line in row.AsSpan(2))
            {
                // A run needs few of the fractions, and every command would wait for them all.
                string[] sides = line.Split(": ");
                var unit = new Lazy<Unit>(() => ParseSize(row[0], sides[0]));
                foreach (string text in sides[1].Split(' '))
                {
                    UnitSpelling spelling = UnitSpelling.Parse(text)!;
                    entries.Add(spelling.Symbols, new Entry(spelling, unit));
                }
            }
        }

        return entries;
    }

    private static Unit ParseSize(string baseUnit, string size)
    {
        string[] terms = size.Split('+');
        return new Unit(baseUnit, ParseFraction(terms[0]), terms.Length > 1 ? ParseFraction(terms[1]) : 0);
    }

    private static Rational ParseFraction(string text)
    {
        string[] parts = text.Split('/');
        return Rational.Parse(parts[0]) / (parts.Length > 1 ? Rational.Parse(parts[1]) : 1);
    }

    private sealed record Entry(UnitSpelling Spelling, Lazy<Unit> Unit);
}
