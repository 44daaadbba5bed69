using System.Globalization;
using System.Numerics;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>Reads the value of a model's input or of a <c>[let]</c> key.</summary>
internal static class ValueReader
{
    public static readonly string[] RangeKeys = ["from", "to", "count", "step", "scale"];
    public static readonly string[] Scales = ["linear", "log"];

    /// <param name="entry">The key's value.</param>
    /// <param name="unit">The input's unit. In <c>[let]</c> it is null, and the first quantity sets it.</param>
    /// <param name="notes">Where to put doubts that are not errors.</param>
    public static Value Read(Entry entry, ref Unit? unit, List<string> notes) => entry switch
    {
        ListEntry list => ReadList(list, ref unit, notes),
        Section section when DistributionReader.IsDistribution(section) =>
            DistributionReader.Read(section, ref unit, notes),
        Section => ReadRange(entry.AsSection(RangeKeys), ref unit, notes),
        _ when entry.IsFormula() => new FormulaValue(entry.AsFormula()),
        _ => ReadConstant((ScalarEntry)entry, ref unit, notes),
    };

    private static ConstantValue ReadConstant(ScalarEntry entry, ref Unit? unit, List<string> notes)
    {
        double number;
        try
        {
            number = entry.AsQuantity(ref unit).ToDouble();
        }
        catch (StudyException refusal) when (Slips.Explain(entry, refusal) is { } explained)
        {
            throw explained;
        }

        if (Slips.CommaNote(entry) is { } note)
        {
            notes.Add(note);
        }

        return new ConstantValue(number);
    }

    private static AxisValue ReadList(ListEntry list, ref Unit? unit, List<string> notes)
    {
        if (list.Count == 0)
        {
            throw list.Place.Error("an axis needs at least one value.");
        }

        double[] values = new double[list.Count];
        bool allPlain = true;
        for (int i = 0; i < values.Length; i++)
        {
            if (!TryReadPlain(list.DigitsAt(i), out values[i]))
            {
                values[i] = list.ItemAt(i).AsQuantity(ref unit).ToDouble();
                allPlain = false;
            }
        }

        if (!allPlain)
        {
            NoteBareNumbers(Enumerable.Range(0, list.Count).Select(list.ItemAt), unit, notes);
        }

        return new AxisValue(Points.Listed(values));
    }

    /// <summary>
    /// The runtime rounds a decimal to the same double as an exact fraction does, and much sooner. Whatever is too
    /// long, too large or too small is left to <see cref="EntryReading.AsQuantity"/>.
    /// </summary>
    private static bool TryReadPlain(ReadOnlySpan<char> digits, out double value)
    {
        bool parsed = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        if (!parsed || digits.Length >= NumberText.MaxLength)
        {
            return false;
        }

        if (value == 0)
        {
            // A study has no negative zero.
            value = 0;
            return !digits.ContainsAnyInRange('1', '9');
        }

        return double.IsFinite(value);
    }

    /// <summary>In <c>{ from = 10, to = "40 mm" }</c> the 10 is metres, which is seldom what was meant.</summary>
    public static void NoteBareNumbers(IEnumerable<Entry> numbers, Unit? unit, List<string> notes)
    {
        if (unit is not { Base.Length: > 0 })
        {
            return;
        }

        IEnumerable<Unit> given = numbers.Select(UnitOf).Distinct().Select(text => Unit.Find(text)).OfType<Unit>();
        Unit[] others = [.. given.Where(other => !other.SameAs(unit))];
        if (others.Length == 0)
        {
            return;
        }

        bool zerosDiffer = Array.Exists(others, other => other.Offset != unit.Offset);
        bool Matters(Entry entry) => zerosDiffer || entry.AsText().AsSpan().ContainsAnyInRange('1', '9');
        if (numbers.FirstOrDefault(entry => UnitOf(entry).Length == 0 && Matters(entry)) is { } bare)
        {
            string shown = Wording.Cut(bare.AsText());
            notes.Add(bare.Place.Say(
                $"{shown} has no unit, so it is taken in {unit.Base}, unlike the values beside it."));
        }
    }

    public static string UnitOf(Entry entry)
    {
        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        return NumberText.TryRead(entry.AsText(), buffer, out NumberText number) ? number.Unit.ToString() : "";
    }

    private static Value ReadRange(Section range, ref Unit? unit, List<string> notes)
    {
        Rational from = range.Need("from").AsQuantity(ref unit);
        Rational to = range.Need("to").AsQuantity(ref unit);
        bool log = range["scale"]?.AsChoice(Scales) == "log";
        if (log && !(from.ToDouble() > 0 && to.ToDouble() > 0))
        {
            throw range.Place.Error("both ends of a log scale must be above zero.");
        }

        Value value;
        if (range["step"] is { } step)
        {
            if (range["count"] is not null || log)
            {
                throw step.Place.Error("a step goes with neither 'count' nor a log scale. Give 'count' alone.");
            }

            value = new AxisValue(Stepped(from, to, step.AsQuantity(ref unit, difference: true), step.Place, notes));
        }
        else if (range["count"] is { } count)
        {
            value = Counted(from, to, count, log);
        }
        else
        {
            value = (to - from).Sign != 0
                ? new RangeValue(from.ToDouble(), to.ToDouble(), log)
                : throw range.Place.Error("the range has no width. Give a constant instead.");
        }

        IEnumerable<string> quantities = range.Entries.Keys.Where(key => key is "from" or "to" or "step");
        NoteBareNumbers(quantities.Select(range.Need), unit, notes);
        return value;
    }

    private static AxisValue Counted(Rational from, Rational to, Entry countEntry, bool log)
    {
        int count = (int)countEntry.AsWhole(1, Limits.AxisPoints);
        Rational width = to - from;
        if (count > 1)
        {
            Points points = log ? Points.Logarithmic(from, to, count) : Points.Linear(from, width / (count - 1), count);
            return new AxisValue(points, log);
        }

        return width.Sign == 0
            ? new AxisValue(Points.Linear(from, 0, 1))
            : throw countEntry.Place.Error("one point cannot be both ends. Give a count of 2 or more, or a constant.");
    }

    private static Points Stepped(Rational from, Rational to, Rational step, Place place, List<string> notes)
    {
        Rational width = to - from;
        if (step.Sign == 0 || (step.Sign < 0 && width.Sign > 0))
        {
            throw place.Error("this step never gets from 'from' to 'to'. Give a positive step.");
        }

        // A descending range takes its step with either sign.
        step *= width.Sign * step.Sign < 0 ? -1 : 1;
        Rational steps = width / step;
        BigInteger count = (steps.Numerator / steps.Denominator) + 1;
        if (count > Limits.AxisPoints)
        {
            string limit = Numbers.Count(Limits.AxisPoints);
            throw place.Error($"this step gives more than the limit of {limit} points on an axis. Check its unit.");
        }

        if (count == 1 && width.Sign != 0)
        {
            notes.Add(place.Say("the step is longer than the range, so the axis has one point. Check its unit."));
        }

        return Points.Linear(from, step, (int)count);
    }
}
