using System.Globalization;
using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Puts a study's axes in their order, and tells each given column which axis it is on.</summary>
internal static class GridBuilder
{
    /// <param name="leading">The cases table and the sample, which go first.</param>
    /// <param name="columns">The study's columns.</param>
    /// <param name="zip">The groups of axes that advance together.</param>
    /// <param name="file">The study.</param>
    public static Grid Build(List<Axis> leading, ColumnSet columns, Node? zip, Place file)
    {
        List<Column[]> groups = Zipped(zip, columns);
        Column[] swept = [.. columns.All.Where(column => column.Role == Role.Axis)];
        groups.AddRange(swept.Except(groups.SelectMany(group => group)).Select(column => new[] { column }).ToList());
        List<Axis> axes =
        [
            .. leading,
            .. groups.OrderBy(group => group.Min(column => column.Order))
            .Select(group => new Axis(string.Join(" & ", group.Select(c => c.Name)), group[0].Points!.Count, group)),
        ];

        double cases = axes.Aggregate(1.0, (count, axis) => count * axis.Length);
        if (cases > Limits.Cases)
        {
            string count = double.IsFinite(cases) ? cases.ToString("0.#e0", CultureInfo.InvariantCulture) : "more than 1e308";
            throw file.Error($"the study has {count} cases, over the limit of {Numbers.Exact(Limits.Cases)}. Use fewer points, or continuous ranges with [sampling].");
        }

        if (swept.Sum(column => (long)column.Points!.Count) > Limits.PointsInAll)
        {
            throw file.Error($"the axes have more than the limit of {Numbers.Count(Limits.PointsInAll)} points between them.");
        }

        // Within the limit on cases at most 53 axes have more than one point, so their bits fit.
        int varying = 0;
        axes = [.. axes.Select(axis => axis with { Bit = axis.Length > 1 ? 1UL << varying++ : 0 })];
        foreach (Axis axis in axes)
        {
            Array.ForEach(axis.Columns, column => column.Axes = axis.Bit);
        }

        columns.All[0].Axes = (1UL << varying) - 1;
        return new Grid(axes);
    }

    private static List<Column[]> Zipped(Node? zip, ColumnSet columns)
    {
        List<Column[]> groups = [];
        HashSet<Column> taken = [];
        foreach (Node node in zip.AsItems())
        {
            if (node is not ListNode { Items.Count: > 0 } names)
            {
                throw node.Place.Error("zip is a list of groups of columns, such as [[\"film_re\", \"mist_re\"]].");
            }

            Column[] group = [.. names.Items.Select(name => ColumnSet.Resolve(columns.All, name.AsText(), name.Place))];
            foreach (Column column in group)
            {
                string? problem = column.Role != Role.Axis ? "is not a list or a range with a count or step, so it cannot be zipped"
                    : !taken.Add(column) ? "is zipped twice"
                    : column.Points!.Count != group[0].Points!.Count
                        ? $"has {Numbers.Count(column.Points.Count, "point")}, but '{group[0].Name}' has {group[0].Points!.Count}. Zipped axes must be of equal length"
                    : null;
                if (problem is not null)
                {
                    throw node.Place.Error($"{Wording.Quote(column.Name)} {problem}.");
                }
            }

            groups.Add(group);
        }

        return groups;
    }
}
