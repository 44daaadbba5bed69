using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Finds the units that stand without brackets in the headings of the columns that a study reads.</summary>
internal static class HeaderUnits
{
    /// <param name="table">Its headers are replaced.</param>
    /// <param name="isRead">Whether the study reads a name.</param>
    /// <param name="unitOf">The unit of the input so named, or null if there is no such input.</param>
    /// <param name="notes">Where to put what had to be assumed.</param>
    public static void Find(DataTable table, Func<string, bool> isRead, Func<string, Unit?> unitOf, List<string> notes)
    {
        var names = table.Headers.Select(header => header.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);

        // Beside a column s, s_m is another column.
        bool NamesAnInput(Header reading) =>
            !names.Contains(reading.Name) && unitOf(reading.Name)?.Base == Unit.Find(reading.Unit)!.Base;

        for (int index = 0; index < table.Headers.Count; index++)
        {
            Header header = table.Headers[index];
            Place place = header.At(table.Place);
            if (isRead(header.Name))
            {
                header = header.WithSymbolsAsUnit(table.Place);
            }
            else if (header.WithBareUnit().FirstOrDefault(NamesAnInput) is { } reading)
            {
                header = reading;
                notes.Add(place.Say($"read as {Wording.Quote(header.Name)} in {Wording.Cut(header.Unit)}."));
            }

            if (isRead(header.Name) && header.LostSymbols.Length > 0)
            {
                notes.Add(place.Say(
                    $"read as {Wording.Quote(header.Name)}, without the {Wording.Quote(header.LostSymbols)}. "
                    + "If that is a unit, put it after the name, as in name [%]."));
            }

            table.Headers[index] = header;
        }
    }
}
