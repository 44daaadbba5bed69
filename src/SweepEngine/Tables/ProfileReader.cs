using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Reads a model's profile: values along a distance, in one or more layers.</summary>
internal sealed class ProfileReader
{
    private readonly ProfileForm _form;
    private readonly Quantity _distance;
    private readonly Quantity _layer;

    // The form's columns, the distance first, and then the layer.
    private readonly Quantity[] _quantities;

    private readonly DataTable _table;
    private readonly List<string> _notes;
    private readonly Dictionary<Quantity, int> _columns = [];
    private readonly Dictionary<Quantity, double[]> _values = [];

    private ProfileReader(ProfileForm form, ITableKeeper? keeper, string path, Place namedAt, List<string> notes)
    {
        _form = form;
        _layer = new Quantity(form.Layer.Name, "", Required: false);
        _quantities =
            [.. form.Columns.Select(column => new Quantity(column.Name, column.Unit, column.Required)), _layer];
        _distance = _quantities[0];
        _notes = notes;
        _table = TableFile.Open(path, namedAt, IsQuantity, notes, keeper);
        HeaderUnits.Find(_table, IsQuantity, name => Named(name)?.Unit, notes);
    }

    public static ProfileTable Read(
        ProfileForm form, ITableKeeper? keeper, string path, Place namedAt, List<string> notes, out bool hasLayers)
    {
        var reader = new ProfileReader(form, keeper, path, namedAt, notes);
        reader.FindColumns();
        reader.ReadValues();
        hasLayers = reader._columns.ContainsKey(reader._layer);
        return reader.ToProfile();
    }

    private Quantity? Named(string name) =>
        Array.Find(_quantities, quantity => quantity.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private bool IsQuantity(string name) => Named(name) is not null;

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

        if (Array.Find(_quantities, quantity => quantity.Required && !_columns.ContainsKey(quantity)) is { } missing)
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
            .. _quantities
                .Where(quantity => quantity != _distance)
                .Where(quantity => !_table.Headers.Exists(other => Named(other.Name) == quantity))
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
        Quantity[] present = [.. _quantities.Where(_columns.ContainsKey)];
        ColumnData[] data = _table.Read(
            [.. present.Select(quantity => new ColumnRequest(_columns[quantity], MustBeNumbers: true, quantity.Unit))]);
        foreach ((Quantity quantity, ColumnData column) in present.Zip(data))
        {
            _values.Add(quantity, column.Numbers!);
        }
    }

    private ProfileTable ToProfile()
    {
        OrderedDictionary<double, List<int>> rowsByLayer = [];
        for (int row = 0; row < _table.Rows; row++)
        {
            double distance = Position(_distance, row);
            double layer = _columns.ContainsKey(_layer) ? Position(_layer, row) : 0;
            rowsByLayer.TryAdd(layer, []);
            List<int> above = rowsByLayer[layer];
            CheckOrder(above, distance, row);

            // A layer's first row only places the inlet.
            foreach (Quantity quantity in above.Count > 0 ? _quantities.AsSpan(1..^1) : [])
            {
                CheckPositive(quantity, row);
            }

            above.Add(row);
        }

        return new ProfileTable(
            [.. rowsByLayer.Select(layer => ToLayer(layer.Key, layer.Value))],
            [.. _quantities[..^1].Select(_columns.ContainsKey)]);
    }

    private ProfileLayer ToLayer(double name, List<int> rows)
    {
        if (rows.Count < 2)
        {
            throw _table.Place.Error(
                $"layer {Numbers.Exact(name)} has one row. A layer needs its inlet and at least one node after it.");
        }

        IEnumerable<Quantity> quantities = _quantities.Take(_form.Columns.Length);
        double[] values = [.. rows.SelectMany(row => quantities.Select(quantity => Value(quantity, row)))];
        return new ProfileLayer(name, rows.Count, values);
    }

    private double Value(Quantity quantity, int row) => _values.GetValueOrDefault(quantity)?[row] ?? double.NaN;

    private Place Cell(Quantity quantity, int row) => _table.Cell(row, _columns[quantity]);

    private double Position(Quantity quantity, int row) => double.IsNaN(Value(quantity, row))
        ? throw Cell(quantity, row).Error("this cell has no number, so the row has no place on the blade.")
        : Value(quantity, row);

    private void CheckOrder(List<int> above, double distance, int row)
    {
        if (above.Count == 0 && distance != 0)
        {
            throw Cell(_distance, row).Error(
                $"a layer must start at {_distance.Name} = 0, and this one has {Numbers.Exact(distance)}.");
        }

        if (above.Count > 0 && distance <= Value(_distance, above[^1]))
        {
            throw Cell(_distance, row).Error(
                $"{_distance.Name} must rise within a layer, but the row before has " +
                $"{Numbers.Exact(Value(_distance, above[^1]))}, and this one has {Numbers.Exact(distance)}.");
        }

        if (above.Count > NodeTable.MaxSteps)
        {
            throw Cell(_distance, row).Error(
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
