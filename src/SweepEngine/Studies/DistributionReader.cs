using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>Reads <c>{ mean, sd }</c>.</summary>
internal static class DistributionReader
{
    private const string Percent = "%";

    private static readonly string[] Keys = ["mean", "sd", "from", "to", "scale"];

    public static bool IsDistribution(Section section) => section["mean"] is not null || section["sd"] is not null;

    public static DistributionValue Read(Section section, ref Unit? unit, List<string> notes)
    {
        if ((section["count"] ?? section["step"]) is { } spacing)
        {
            throw spacing.Place.Error("a distribution is drawn from: give 'count' in [reduce] or [sampling].");
        }

        section.AsSection(Keys);
        Rational mean = section.Need("mean").AsQuantity(ref unit);
        bool isShare = ValueReader.UnitOf(section.Need("sd")).Trim() == Percent;
        Rational sd = isShare ? ShareOfMean(section, mean) : section.Need("sd").AsQuantity(ref unit, difference: true);
        var distribution = new DistributionValue(
            mean.ToDouble(),
            sd.ToDouble(),
            section["from"]?.AsQuantity(ref unit).ToDouble(),
            section["to"]?.AsQuantity(ref unit).ToDouble(),
            section["scale"]?.AsChoice(ValueReader.Scales) == "log");
        Check(distribution, section);

        string[] quantities = isShare ? ["mean", "from", "to"] : ["mean", "sd", "from", "to"];
        ValueReader.NoteBareNumbers(quantities.Select(key => section[key]).OfType<Entry>(), unit, notes);
        return distribution;
    }

    private static Rational ShareOfMean(Section section, Rational mean)
    {
        Entry sd = section.Need("sd");
        string meanUnit = ValueReader.UnitOf(section.Need("mean")).Trim();
        if (mean.Sign == 0)
        {
            throw sd.Place.Error("an sd in % is a share of the mean, and the mean is 0. Give the sd itself.");
        }

        if (meanUnit == Percent)
        {
            throw sd.Place.Error(
                "beside a mean in %, an sd in % may be a share of the mean or percentage points. " +
                "Give the sd as a plain number, such as 0.02 for two points.");
        }

        if (Unit.Find(meanUnit) is { Offset.Sign: not 0 })
        {
            throw sd.Place.Error("a share of a mean in °C or °F depends on where that scale starts. Give the sd in K.");
        }

        Unit? pure = Unit.None;
        return sd.AsQuantity(ref pure) * mean * mean.Sign;
    }

    private static void Check(DistributionValue distribution, Section section)
    {
        if (distribution.Sd <= 0 || !double.IsFinite(distribution.Sd))
        {
            throw section.Need("sd").Place.Error("the sd must be above zero and finite. Without one, give a constant.");
        }

        if (distribution.From >= distribution.To)
        {
            throw section.Place.Error("'from' must be below 'to'.");
        }

        if (distribution.Log && (distribution.Mean <= 0 || distribution.From < 0 || distribution.To <= 0))
        {
            throw section.Place.Error("a log-normal distribution lies above zero, and so must its mean and its ends.");
        }
    }
}
