using SweepEngine.Models;
using SweepEngine.Models.Deflector;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Reads the table of what a blade's wall needs along its contour.</summary>
internal static class ProfileReader
{
    private const int S = 0, Htc = 1, WallTemperature = 2, CoolantTemperature = 3, Layer = 4;

    private static readonly string[] Names = ["s", "htc", "wall_temperature", "coolant_temperature", "layer"];
    private static readonly string[] Units = ["m", "W/(m²·K)", "K", "K", ""];

    public static WallProfile Read(string path, Place namedAt, List<string> notes, out bool hasLayers)
    {
        DataTable table = TableFile.Open(path, namedAt, name => Names.Contains(name, StringComparer.OrdinalIgnoreCase), notes);
        int[] places = FindColumns(table, notes);
        int[] present = [.. Enumerable.Range(0, Names.Length).Where(k => places[k] >= 0)];
        ColumnData[] read = table.Read([.. present.Select(k => new ColumnRequest(places[k], MustBeNumbers: true, Unit.Declared(Units[k])))]);
        double Value(int k, int row) => places[k] < 0 ? double.NaN : read[Array.IndexOf(present, k)].Numbers![row];

        hasLayers = places[Layer] >= 0;
        OrderedDictionary<double, List<WallNode>> layers = [];
        for (int row = 0; row < table.Rows; row++)
        {
            double layer = hasLayers ? Value(Layer, row) : 0, s = Value(S, row);
            if (double.IsNaN(layer) || double.IsNaN(s))
            {
                throw table.Cell(row, places[double.IsNaN(s) ? S : Layer]).Error("this cell is empty, so the row has no place on the blade.");
            }

            layers.TryAdd(layer, []);
            List<WallNode> nodes = layers[layer];
            if (nodes.Count == 0 ? s != 0 : s <= nodes[^1].S)
            {
                string problem = nodes.Count == 0 ? "a layer must start at s = 0"
                    : $"s must rise within a layer, but the row before has {Numbers.Exact(nodes[^1].S)}";
                throw table.Cell(row, places[S]).Error($"{problem}, and this one has {Numbers.Exact(s)}.");
            }

            if (nodes.Count > NodeTable.MaxSteps)
            {
                throw table.Cell(row, places[S]).Error($"this layer has more than the limit of {Numbers.Count(NodeTable.MaxSteps)} steps.");
            }

            for (int k = Htc; k <= CoolantTemperature && nodes.Count > 0; k++)
            {
                if (Value(k, row) <= 0)
                {
                    throw table.Cell(row, places[k]).Error($"{Numbers.Exact(Value(k, row))} {Units[k]} is not valid: it must be above zero.");
                }

                if (places[k] >= 0 && double.IsNaN(Value(k, row)))
                {
                    notes.Add(table.Cell(row, places[k]).Say("this cell is empty, so the cases of its layer get status 2."));
                }
            }

            nodes.Add(new WallNode(s, Value(Htc, row), Value(WallTemperature, row), Value(CoolantTemperature, row)));
        }

        return layers.FirstOrDefault(layer => layer.Value.Count < 2) is { Value: not null } lone
            ? throw table.Place.Error($"layer {Numbers.Exact(lone.Key)} has one row. A layer needs its inlet and at least one node after it.")
            : new WallProfile([.. layers.Select(layer => (layer.Key, layer.Value.ToArray()))], places[CoolantTemperature] >= 0);
    }

    /// <summary>The place of each of <see cref="Names"/> among the headers, or −1.</summary>
    private static int[] FindColumns(DataTable table, List<string> notes)
    {
        int[] places = [.. Names.Select(_ => -1)];
        for (int index = 0; index < table.Headers.Count; index++)
        {
            Header header = table.Headers[index];
            int k = Array.FindIndex(Names, name => name.Equals(header.Name, StringComparison.OrdinalIgnoreCase));
            if (table.IsEmpty(index) && k is < 0 or >= CoolantTemperature)
            {
                continue;
            }

            if (k >= 0)
            {
                table.CheckReadable(index);
                places[k] = places[k] < 0 ? index : throw header.At(table.Place).Error("this column is given twice.");
                continue;
            }

            // A misspelt optional column would change the physics without a word.
            IEnumerable<string> absent = Names[Htc..].Where(name => !table.Headers.Exists(h => h.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
            if ((Wording.Closest(header.Name, absent)
                ?? absent.FirstOrDefault(name => header.Name.Length > 3 && name.StartsWith(header.Name, StringComparison.OrdinalIgnoreCase))) is { } meant)
            {
                throw header.At(table.Place).Error($"a profile has no such column. Did you mean '{meant}'?");
            }

            notes.Add(header.At(table.Place).Say("a profile has no such column, so it is passed over."));
        }

        int missing = Array.IndexOf(places, -1);
        return missing is < 0 or >= CoolantTemperature
            ? places
            : throw table.Place.Error($"the profile has no column '{Names[missing]}'. Its header has: {Wording.List(table.Headers.Select(h => h.Text))}.");
    }
}
