using System.Globalization;
using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Puts a study's axes in their order, and tells each given column which axis it is on.</summary>
internal static class GridBuilder
{
    /// <summary>The axes that the study's keys give, in their order.</summary>
    /// <param name="order">The study's axes and ranges, in their order.</param>
    /// <param name="columns">All its columns.</param>
    /// <param name="zip">The groups of axes that advance together.</param>
    public static List<Axis> Swept(List<Column> order, ColumnSet columns, Entry? zip)
    {
        Dictionary<Column, Column[]> zipped = ReadZip(zip, columns);
        IEnumerable<Column> swept = order.Where(column => column.Role == Role.Axis);
        return [.. swept.Select(column => zipped.GetValueOrDefault(column) ?? [column]).Distinct().Select(AxisOf)];
    }

    /// <summary>The grid of the cases, which are the designs if the study reduces, and that of the scenarios.</summary>
    public static (Grid Cases, Grid Scenarios) Build(
        List<Axis> cases, List<Axis> scenarios, ColumnSet columns, Place file)
    {
        CheckSize([.. cases, .. scenarios], scenarios.Count > 0 ? "scenarios in all its designs" : "cases", file);

        // Within the limit on cases at most 53 axes have more than one point, so their bits fit.
        int varying = cases.Count(axis => axis.Length > 1);
        columns.Find(Field.CaseId.Name)!.Axes = (1UL << varying) - 1;

        // Even without any axis of the designs, the lowest bit is theirs.
        return (WithBits(cases, firstBit: 0), WithBits(scenarios, firstBit: varying + 1));
    }

    private static Grid WithBits(List<Axis> axes, int firstBit)
    {
        List<Axis> numbered = [];
        foreach (Axis axis in axes)
        {
            ulong bit = axis.Length > 1 ? 1UL << firstBit++ : 0;
            numbered.Add(axis with { Bit = bit });
            Array.ForEach(axis.Columns, column => column.Axes = bit);
        }

        return new Grid(numbered);
    }

    private static Axis AxisOf(Column[] group) =>
        new(string.Join(" & ", group.Select(column => column.Name)), group[0].Points!.Count, group);

    private static void CheckSize(List<Axis> axes, string counted, Place file)
    {
        double cases = axes.Aggregate(1.0, (count, axis) => count * axis.Length);
        if (cases > Limits.Cases)
        {
            string count = double.IsFinite(cases)
                ? cases.ToString("0.#e0", CultureInfo.InvariantCulture)
                : "more than 1e308";
            throw file.Error(
                $"the study has {count} {counted}, over the limit of {Numbers.Exact(Limits.Cases)}. " +
                "Use fewer points, or continuous ranges with [sampling].");
        }

        IEnumerable<Column> swept = axes.SelectMany(axis => axis.Columns).Where(column => column.Role == Role.Axis);
        if (swept.Sum(column => (long)column.Points!.Count) > Limits.PointsInAll)
        {
            throw file.Error(
                $"the axes have more than the limit of {Numbers.Count(Limits.PointsInAll)} points between them.");
        }
    }

    /// <summary>The group of each zipped column.</summary>
    private static Dictionary<Column, Column[]> ReadZip(Entry? zip, ColumnSet columns)
    {
        Dictionary<Column, Column[]> groups = [];
        foreach (Entry entry in zip.AsItems())
        {
            if (entry is not ListEntry { Items.Count: > 0 } names)
            {
                throw entry.Place.Error("zip is a list of groups of columns, such as [[\"film_re\", \"mist_re\"]].");
            }

            Column[] group = [.. names.Items.Select(name => columns.Resolve(name.AsText(), name.Place))];
            foreach (Column column in group)
            {
                CheckZippable(column, group[0], entry.Place);
                if (!groups.TryAdd(column, group))
                {
                    throw entry.Place.Error($"{Wording.Quote(column.Name)} is zipped twice.");
                }
            }
        }

        return groups;
    }

    private static void CheckZippable(Column column, Column first, Place place)
    {
        string name = Wording.Quote(column.Name);
        if (column.Role != Role.Axis)
        {
            throw place.Error($"{name} is not a list or a range with a count or step, so it cannot be zipped.");
        }

        if (column.Points!.Count != first.Points!.Count)
        {
            throw place.Error(
                $"{name} has {Numbers.Count(column.Points.Count, "point")}, but '{first.Name}' has " +
                $"{first.Points.Count}. Zipped axes must be of equal length.");
        }
    }
}
