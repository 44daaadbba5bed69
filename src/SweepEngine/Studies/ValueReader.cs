using System.Numerics;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>Reads the value of a model's input or of a <c>[let]</c> key.</summary>
internal static class ValueReader
{
    public static readonly string[] RangeKeys = ["from", "to", "count", "step", "scale"];
    public static readonly string[] Scales = ["linear", "log"];

    /// <param name="node">The key's value.</param>
    /// <param name="unit">The input's unit. In <c>[let]</c> it is null, and the first quantity sets it.</param>
    /// <param name="notes">Where to put doubts that are not errors.</param>
    public static Value Read(Node node, ref Unit? unit, List<string> notes)
    {
        Value value = Convert(node, ref unit, notes);
        if (unit is { Base.Length: > 0 } && node is not ScalarNode)
        {
            NoteBareNumbers(node is TableNode range
                ? [.. range.Entries.Where(entry => entry.Key is "from" or "to" or "step").Select(entry => entry.Value)] : node.AsItems(), unit, notes);
        }

        return value;
    }

    /// <summary>In <c>{ from = 10, to = "40 mm" }</c> the 10 is metres, which is seldom what was meant.</summary>
    private static void NoteBareNumbers(List<Node> numbers, Unit unit, List<string> notes)
    {
        static string UnitOf(Node node) =>
            NumberText.TryRead(node.AsText(), stackalloc char[NumberText.MaxLength], out NumberText number) ? number.Unit.ToString() : "";
        Unit[] others = [.. numbers.Select(UnitOf).Distinct().Select(spelling => Unit.Find(spelling)).OfType<Unit>().Where(other => !other.SameAs(unit))];
        bool Matters(Node node) => node.AsText().AsSpan().ContainsAnyInRange('1', '9') || Array.Exists(others, other => other.Offset != unit.Offset);
        if (others.Length > 0 && numbers.Find(node => UnitOf(node).Length == 0 && Matters(node)) is { } bare)
        {
            notes.Add(bare.Place.Say($"{Wording.Cut(bare.AsText())} has no unit, so it is taken in {unit.Base}, unlike the values beside it."));
        }
    }

    private static Value Convert(Node node, ref Unit? unit, List<string> notes)
    {
        switch (node)
        {
            case ScalarNode scalar when scalar.IsFormula():
                return new FormulaValue(scalar.Text.TrimStart()[1..].Trim());
            case ListNode { Items.Count: 0 }:
                throw node.Place.Error("an axis needs at least one value.");
            case ListNode list:
                double[] values = new double[list.Items.Count];
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = list.Items[i].AsQuantity(ref unit).ToDouble();
                }

                return new AxisValue(Points.Listed(values));
            case TableNode:
                return ReadRange(node.AsTable(RangeKeys), ref unit, notes);
            default:
                return new ConstantValue(node.AsQuantity(ref unit).ToDouble());
        }
    }

    private static Value ReadRange(TableNode range, ref Unit? unit, List<string> notes)
    {
        Rational from = range.Need("from").AsQuantity(ref unit), to = range.Need("to").AsQuantity(ref unit);
        bool log = range["scale"]?.AsChoice(Scales) == "log";
        if (log && !(from.ToDouble() > 0 && to.ToDouble() > 0))
        {
            throw range.Place.Error("both ends of a log scale must be above zero.");
        }

        if (range["step"] is { } step)
        {
            return range["count"] is not null || log
                ? throw step.Place.Error("a step goes with neither 'count' nor a log scale. Give 'count' alone.")
                : new AxisValue(Stepped(from, to, step.AsQuantity(ref unit, difference: true), step.Place, notes));
        }

        if (range["count"] is not { } countNode)
        {
            return (to - from).Sign != 0 ? new RangeValue(from.ToDouble(), to.ToDouble(), log)
                : throw range.Place.Error("the range has no width. Give a constant instead.");
        }

        int count = (int)countNode.AsWhole(1, Limits.AxisPoints);
        return count > 1 ? new AxisValue(log ? Points.Logarithmic(from, to, count) : Points.Linear(from, (to - from) / (count - 1), count), log)
            : (to - from).Sign == 0 ? new AxisValue(Points.Linear(from, 0, 1))
            : throw countNode.Place.Error("one point cannot be both ends. Give a count of 2 or more, or a constant.");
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
            throw place.Error($"this step gives more than the limit of {Numbers.Count(Limits.AxisPoints)} points on an axis. Check its unit.");
        }

        if (count == 1 && width.Sign != 0)
        {
            notes.Add(place.Say("the step is longer than the range, so the axis has one point. Check its unit."));
        }

        return Points.Linear(from, step, (int)count);
    }
}
