using System.Globalization;
using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Puts a study's axes in their order, and tells each given column which axis it is on.</summary>
internal static class GridBuilder
{
    /// <param name="leading">The cases table and the sample, which go first.</param>
    /// <param name="order">The study's axes and ranges, in their order.</param>
    /// <param name="columns">All its columns.</param>
    /// <param name="zip">The groups of axes that advance together.</param>
    /// <param name="file">The study.</param>
    public static Grid Build(List<Axis> leading, List<Column> order, ColumnSet columns, Entry? zip, Place file)
    {
        Dictionary<Column, Column[]> zipped = ReadZip(zip, columns);
        Column[] swept = [.. order.Where(column => column.Role == Role.Axis)];
        IEnumerable<Column[]> groups = swept.Select(column => zipped.GetValueOrDefault(column) ?? [column]).Distinct();
        List<Axis> axes = [.. leading, .. groups.Select(AxisOf)];
        CheckSize(axes, swept, file);

        // Within the limit on cases at most 53 axes have more than one point, so their bits fit.
        int varying = 0;
        for (int i = 0; i < axes.Count; i++)
        {
            ulong bit = axes[i].Length > 1 ? 1UL << varying++ : 0;
            axes[i] = axes[i] with { Bit = bit };
            Array.ForEach(axes[i].Columns, column => column.Axes = bit);
        }

        columns.Find(Field.CaseId.Name)!.Axes = (1UL << varying) - 1;
        return new Grid(axes);
    }

    private static Axis AxisOf(Column[] group) =>
        new(string.Join(" & ", group.Select(column => column.Name)), group[0].Points!.Count, group);

    private static void CheckSize(List<Axis> axes, Column[] swept, Place file)
    {
        double cases = axes.Aggregate(1.0, (count, axis) => count * axis.Length);
        if (cases > Limits.Cases)
        {
            string count = double.IsFinite(cases)
                ? cases.ToString("0.#e0", CultureInfo.InvariantCulture)
                : "more than 1e308";
            throw file.Error(
                $"the study has {count} cases, over the limit of {Numbers.Exact(Limits.Cases)}. " +
                "Use fewer points, or continuous ranges with [sampling].");
        }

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
