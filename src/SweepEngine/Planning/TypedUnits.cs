using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>The units in which a study typed its values. They are for the report, and no result reads them.</summary>
internal static class TypedUnits
{
    // A list's unit is looked for among its first few values, as a list may have millions.
    private const int ItemsRead = 16;

    /// <summary>The unit of each column whose values were typed with one, by the column's name.</summary>
    public static OrderedDictionary<string, string> Of(Section root, IEnumerable<Column> columns)
    {
        Dictionary<string, Entry> entries = [];
        foreach ((string name, Entry section) in root.Entries)
        {
            foreach ((string key, Entry entry) in (section as Section)?.Entries ?? [])
            {
                entries[name == "let" ? key : $"{name}_{key}"] = entry;
            }
        }

        OrderedDictionary<string, string> units = [];
        foreach (Column column in columns)
        {
            string? unit = column.Value is null ? column.HeaderUnit : Of(entries.GetValueOrDefault(column.Name));
            if (unit is not (null or "-" or "1") && Unit.Find(unit)?.Base == column.Field.Unit)
            {
                units[column.Name] = unit;
            }
        }

        return units;
    }

    private static string? Of(Entry? entry) => entry switch
    {
        ListEntry list => FirstOf(Enumerable.Range(0, Math.Min(list.Count, ItemsRead)).Select(list.ItemAt)),
        Section range => FirstOf([range["mean"], range["from"], range["to"]]) ?? OfDifference(range),
        ScalarEntry when ValueReader.UnitOf(entry) is { Length: > 0 } unit => unit,
        _ => null,
    };

    private static string? FirstOf(IEnumerable<Entry?> entries) =>
        entries.Select(Of).FirstOrDefault(unit => unit is not null);

    /// <summary>A step in °C, or a deviation in % of the mean, says nothing of the unit of the values.</summary>
    private static string? OfDifference(Section range) =>
        FirstOf([range["step"], range["sd"]]) is { } unit && unit != "%" && Unit.Find(unit)?.Offset.Sign == 0
            ? unit
            : null;
}
