using SweepEngine.Models;
using SweepEngine.Models.Deflector;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Reads the table of what a blade's wall needs along its contour.</summary>
internal sealed class ProfileReader
{
    private static readonly Quantity S = new("s", "m", Required: true);
    private static readonly Quantity Htc = new("htc", "W/(m²·K)", Required: true);
    private static readonly Quantity WallTemperature = new("wall_temperature", "K", Required: true);
    private static readonly Quantity CoolantTemperature = new("coolant_temperature", "K", Required: false);
    private static readonly Quantity Layer = new("layer", "", Required: false);
    private static readonly Quantity[] Quantities = [S, Htc, WallTemperature, CoolantTemperature, Layer];

    private readonly DataTable _table;
    private readonly List<string> _notes;
    private readonly Dictionary<Quantity, int> _columns = [];
    private readonly Dictionary<Quantity, double[]> _values = [];

    private ProfileReader(DataTable table, List<string> notes)
    {
        _table = table;
        _notes = notes;
    }

    public static WallProfile Read(string path, Place namedAt, List<string> notes, out bool hasLayers)
    {
        DataTable table = TableFile.Open(path, namedAt, IsQuantity, notes);
        HeaderUnits.Find(table, IsQuantity, name => Named(name)?.Unit, notes);
        var reader = new ProfileReader(table, notes);
        reader.FindColumns();
        reader.ReadValues();
        hasLayers = reader._columns.ContainsKey(Layer);
        return reader.ToProfile();
    }

    private static Quantity? Named(string name) =>
        Array.Find(Quantities, quantity => quantity.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static bool IsQuantity(string name) => Named(name) is not null;

    private void FindColumns()
    {
        for (int index = 0; index < _table.Headers.Count; index++)
        {
            Header header = _table.Headers[index];
            Quantity? quantity = Named(header.Name);
            if (_table.IsEmpty(index) && quantity is not { Required: true })
            {
                continue;
            }

            if (quantity is null)
            {
                PassOver(header);
                continue;
            }

            _table.CheckReadable(index);
            if (!_columns.TryAdd(quantity, index))
            {
                throw header.At(_table.Place).Error("this column is given twice.");
            }
        }

        if (Array.Find(Quantities, quantity => quantity.Required && !_columns.ContainsKey(quantity)) is { } missing)
        {
            string headings = Wording.List(_table.Headers.Select(header => header.Text));
            throw _table.Place.Error($"the profile has no column '{missing.Name}'. Its header has: {headings}.");
        }
    }

    /// <summary>A misspelt optional column would change the physics without a word, so that is refused.</summary>
    private void PassOver(Header header)
    {
        string[] absent =
        [
            .. Quantities
                .Where(quantity => quantity != S && !_table.Headers.Exists(other => Named(other.Name) == quantity))
                .Select(quantity => quantity.Name),
        ];
        bool IsCutShortOrLonger(string name) =>
            (header.Name.Length > 3 && name.StartsWith(header.Name, StringComparison.OrdinalIgnoreCase))
            || header.WithBareUnit().Any(reading => Named(reading.Name)?.Name == name);

        Place place = header.At(_table.Place);
        if ((Wording.Closest(header.Name, absent) ?? absent.FirstOrDefault(IsCutShortOrLonger)) is { } meant)
        {
            throw place.Error($"a profile has no such column. Did you mean '{meant}'?");
        }

        _notes.Add(place.Say("a profile has no such column, so it is passed over."));
    }

    private void ReadValues()
    {
        Quantity[] present = [.. Quantities.Where(_columns.ContainsKey)];
        ColumnData[] data = _table.Read(
            [.. present.Select(quantity => new ColumnRequest(_columns[quantity], MustBeNumbers: true, quantity.Unit))]);
        foreach ((Quantity quantity, ColumnData column) in present.Zip(data))
        {
            _values.Add(quantity, column.Numbers!);
        }
    }

    private WallProfile ToProfile()
    {
        OrderedDictionary<double, List<WallNode>> layers = [];
        for (int row = 0; row < _table.Rows; row++)
        {
            double s = Position(S, row);
            double layer = _columns.ContainsKey(Layer) ? Position(Layer, row) : 0;
            layers.TryAdd(layer, []);
            List<WallNode> nodes = layers[layer];
            CheckOrder(nodes, s, row);
            if (nodes.Count > 0)
            {
                CheckPositive(Htc, row);
                CheckPositive(WallTemperature, row);
                CheckPositive(CoolantTemperature, row);
            }

            nodes.Add(new WallNode(s, Value(Htc, row), Value(WallTemperature, row), Value(CoolantTemperature, row)));
        }

        if (layers.FirstOrDefault(layer => layer.Value.Count < 2) is { Value: not null } lone)
        {
            throw _table.Place.Error($"layer {Numbers.Exact(lone.Key)} has one row. "
                + "A layer needs its inlet and at least one node after it.");
        }

        bool hasCoolantTemperature = _columns.ContainsKey(CoolantTemperature);
        return new WallProfile([.. layers.Select(layer => (layer.Key, layer.Value.ToArray()))], hasCoolantTemperature);
    }

    private double Value(Quantity quantity, int row) => _values.GetValueOrDefault(quantity)?[row] ?? double.NaN;

    private Place Cell(Quantity quantity, int row) => _table.Cell(row, _columns[quantity]);

    private double Position(Quantity quantity, int row) => double.IsNaN(Value(quantity, row))
        ? throw Cell(quantity, row).Error("this cell has no number, so the row has no place on the blade.")
        : Value(quantity, row);

    private void CheckOrder(List<WallNode> above, double s, int row)
    {
        if (above.Count == 0 && s != 0)
        {
            throw Cell(S, row).Error($"a layer must start at s = 0, and this one has {Numbers.Exact(s)}.");
        }

        if (above.Count > 0 && s <= above[^1].S)
        {
            throw Cell(S, row).Error($"s must rise within a layer, "
                + $"but the row before has {Numbers.Exact(above[^1].S)}, and this one has {Numbers.Exact(s)}.");
        }

        if (above.Count > NodeTable.MaxSteps)
        {
            throw Cell(S, row).Error(
                $"this layer has more than the limit of {Numbers.Count(NodeTable.MaxSteps)} steps.");
        }
    }

    private void CheckPositive(Quantity quantity, int row)
    {
        double value = Value(quantity, row);
        if (value <= 0)
        {
            throw Cell(quantity, row).Error(
                $"{Numbers.Exact(value)} {quantity.UnitName} is not valid: it must be above zero.");
        }

        if (double.IsNaN(value) && _columns.ContainsKey(quantity))
        {
            _notes.Add(Cell(quantity, row).Say("this cell has no number, so the cases of its layer get status 2."));
        }
    }

    private sealed record Quantity(string Name, string UnitName, bool Required)
    {
        public Unit Unit => Unit.Declared(UnitName);
    }
}
