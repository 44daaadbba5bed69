using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Tables;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Turns the file of a study's <c>[cases]</c> into columns along one axis.</summary>
internal sealed class CasesTable
{
    private readonly IReadOnlyList<ModelSection> _models;
    private readonly List<string> _notes;

    // Headers match in any letter case, and take the spelling that the study uses.
    private readonly Dictionary<string, (string Name, Unit? Unit)> _needed = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _mentioned = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _computed = new(StringComparer.OrdinalIgnoreCase) { Field.CaseId.Name };

    // The user's own formulas match exactly: beside a formula d, a column D is another column, and an error.
    private readonly HashSet<string> _formulas = [];

    public CasesTable(
        StudySettings settings, IReadOnlyList<ModelSection> models, StudyFormulas formulas, List<string> notes)
    {
        _models = models;
        _notes = notes;
        foreach (ModelSection section in models)
        {
            _computed.UnionWith(section.OutputColumns);
            _computed.UnionWith(section.InputColumns.Where(column => formulas.Of(column) is not null));
            foreach ((ModelInput input, string column) in section.Model.Inputs.Zip(section.InputColumns))
            {
                _needed.TryAdd(column, (column, Unit.Declared(input.Unit)));
            }
        }

        IEnumerable<string> goals = settings.Minimize.Concat(settings.Maximize).Select(entry => entry.AsText());
        foreach (string name in formulas.NamesRead.Concat(goals))
        {
            _needed.TryAdd(name, (name, null));
        }

        _formulas.UnionWith(formulas.OwnNames);
        _mentioned.UnionWith(settings.Columns.AsItems().Select(entry => entry.AsText()));
    }

    public Axis AddColumns(ITableKeeper? keeper, string path, Place namedAt, ColumnSet columns)
    {
        DataTable table = TableFile.Open(path, namedAt, IsExpected, _notes, keeper);
        HeaderUnits.Find(table, IsRead, name => IsRead(name) ? _needed[name].Unit : null, _notes);
        List<(string Name, ColumnRequest Request)> wanted = ChooseColumns(table);
        ColumnData[] data = table.Read([.. wanted.Select(column => column.Request)]);
        List<Column> added = [];
        foreach (((string name, ColumnRequest request), ColumnData values) in wanted.Zip(data))
        {
            Header header = table.Headers[request.Index];
            Column column = Add(name, values, header.At(table.Place), columns);
            column.HeaderUnit = header.Unit;
            added.Add(column);
        }

        return new Axis("cases table", table.Rows, [.. added]);
    }

    private static Column Add(string name, ColumnData data, Place place, ColumnSet columns)
    {
        ColumnType type = data switch
        {
            { Texts: not null } => ColumnType.Text,
            { Whole: true } => ColumnType.Int64,
            _ => ColumnType.Double,
        };
        var field = new Field(name, type, data.Unit, Role.Table, Nullable: true) { Texts = data.Texts };
        return columns.Add(field, place, Points.Listed(data.Numbers ?? IndicesOf(data.Texts!)));
    }

    /// <summary>A text column's values are the indices of its texts.</summary>
    private static double[] IndicesOf(string?[] texts)
    {
        double[] indices = new double[texts.Length];
        for (int row = 0; row < texts.Length; row++)
        {
            indices[row] = texts[row] is null ? double.NaN : row;
        }

        return indices;
    }

    private bool IsComputed(string name) => _computed.Contains(name) || _formulas.Contains(name);

    private bool IsRead(string name) =>
        !IsComputed(name) && _needed.ContainsKey(name) && !_formulas.Contains(_needed[name].Name);

    private bool IsExpected(string name) => _needed.ContainsKey(name) || IsComputed(name) || _mentioned.Contains(name);

    private List<(string Name, ColumnRequest Request)> ChooseColumns(DataTable table)
    {
        List<(string Name, ColumnRequest Request)> wanted = [];
        List<string> passedOver = [];
        for (int index = 0; index < table.Headers.Count; index++)
        {
            Header header = table.Headers[index];
            Place place = header.At(table.Place);
            if (IsComputed(header.Name))
            {
                passedOver.Add(header.Name);
            }
            else if (IsRead(header.Name))
            {
                (string name, Unit? unit) = _needed[header.Name];
                if (unit is null)
                {
                    ColumnSet.CheckFree(name, place, _models.Select(model => model.Model));
                }

                table.CheckReadable(index);
                wanted.Add((name, new ColumnRequest(index, MustBeNumbers: true, unit)));
            }
            else if (table.WhyUnreadable(index) is { } reason && !_mentioned.Contains(header.Name))
            {
                _notes.Add(place.Say($"left out, as it cannot be read: {reason}."));
            }
            else if (header.Name.Length > 0 || !table.IsEmpty(index))
            {
                table.CheckReadable(index);
                wanted.Add((Carry(table, index), new ColumnRequest(index, MustBeNumbers: false)));
            }
        }

        if (passedOver.Count > 0)
        {
            _notes.Add(table.Place.Say($"passed over, as the study computes them: {Wording.List(passedOver)}."));
        }

        return wanted;
    }

    /// <summary>The name under which a column that nothing reads is carried into the rows.</summary>
    private string Carry(DataTable table, int index)
    {
        // T (wall) and T (gas) are two columns.
        Header header = table.Headers[index];
        bool hasNamesake = table.Headers.Exists(other => other.Name == header.Name && other.Unit != header.Unit);
        string name = hasNamesake ? Header.ToName(header.Text) : header.Name;
        if (name.Length == 0)
        {
            name = $"column_{index + 1}";
        }
        else if (_mentioned.TryGetValue(name, out string? spelt))
        {
            name = spelt;
        }

        Place place = header.At(table.Place);
        ColumnSet.CheckFree(name, place, _models.Select(model => model.Model));
        IEnumerable<string> inputs = _needed.Values.Where(need => need.Unit is not null).Select(need => need.Name);
        if (name.Length > 1 && Wording.Closest(name, inputs) is { } input)
        {
            _notes.Add(place.Say(
                $"no model reads this column; it is only carried into the rows. Did you mean '{input}'?"));
        }
        else if (header.LostSymbols.Length > 0 && header.Unit.Length == 0)
        {
            _notes.Add(place.Say($"carried into the rows as '{name}', with its values as they are and no unit."));
        }
        else if (header.LostSymbols.Length > 0 || !header.Text.StartsWith(name, StringComparison.OrdinalIgnoreCase))
        {
            _notes.Add(place.Say($"carried into the rows as '{name}'."));
        }

        return name;
    }
}
