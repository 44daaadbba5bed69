using System.Text.Json.Nodes;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>
/// The order of a study's axes and ranges, which is that of its file. TOML can interleave the keys of its tables and
/// JSON cannot, so a resolved study states the order under <c>$order</c> where its keys do not show it.
/// </summary>
internal static class ColumnOrder
{
    public static List<Column> Of(ColumnSet columns, Entry? stated)
    {
        List<Column> listed = [];
        foreach (Entry entry in stated.AsItems())
        {
            Column column = columns.Resolve(entry.AsText(), entry.Place);
            if (listed.Contains(column))
            {
                throw entry.Place.Error($"{Wording.Quote(column.Name)} is listed twice.");
            }

            listed.Add(column);
        }

        IEnumerable<Column> inFileOrder = columns.All.OrderBy(column => column.Order);
        return [.. listed.Union(inFileOrder).Where(column => column.Role is Role.Axis or Role.Range)];
    }

    public static void WriteTo(JsonObject resolved, List<Column> order)
    {
        // A resolved study has its keys in the order of their columns' slots.
        if (!order.SequenceEqual(order.OrderBy(column => column.Slot)))
        {
            resolved[StudySettings.OrderKey] = JsonText.List(order.Names());
        }
    }
}
