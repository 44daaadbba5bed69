using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>The columns of a plan in the making, and the rules for their names.</summary>
internal sealed class ColumnSet
{
    private static readonly string[] Keywords = ["pi", "and", "or", "not", "if"];

    private readonly Dictionary<string, Column> _byName = new(StringComparer.OrdinalIgnoreCase);

    public ColumnSet(Place file) => Add(new Column(0, Field.CaseId, file) { Shown = true });

    public List<Column> All { get; } = [];

    /// <summary>Looks a name up in any letter case.</summary>
    public Column? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The column that a study names, or an error that suggests one.</summary>
    public static Column Resolve(IEnumerable<Column> columns, string name, Place place)
    {
        IEnumerable<Column> named = columns.Where(column => column.Role != Role.Internal);
        return named.FirstOrDefault(column => column.Name == name)
            ?? throw place.Error($"there is no column {Wording.Quote(name)}. {Wording.Suggest(name, named.Select(column => column.Name))}");
    }

    /// <summary>The column that a study names where arithmetic is done on it.</summary>
    public static Column ResolveNumber(IEnumerable<Column> columns, string name, Place place) =>
        Resolve(columns, name, place) is { Field.Type: not ColumnType.Text } column
        ? column
        : throw place.Error($"{Wording.Quote(name)} is a text column, and a number is needed here.");

    /// <summary>Adds a column that the study states, or that takes its default.</summary>
    public Column Add(string name, string unit, Value value, Place place, int order, bool shown)
    {
        Role role = value switch { ConstantValue => Role.Constant, AxisValue => Role.Axis, RangeValue => Role.Range, _ => Role.Formula };
        return Add(new Column(All.Count, new Field(name, ColumnType.Double, unit, role, Nullable: role == Role.Formula), place)
        {
            Value = value,
            Order = order,
            Shown = shown,
            Points = (value as AxisValue)?.Points,
        });
    }

    public Column Add(Field field, Place place, Points? points = null) => Add(new Column(All.Count, field, place) { Shown = true, Points = points });

    public Column AddInternal(string purpose, Place place)
    {
        var column = new Column(All.Count, new Field(purpose, ColumnType.Double, "", Role.Internal, Nullable: true), place);
        All.Add(column);
        return column;
    }

    /// <summary>Checks a name of the user's own choosing, from <c>[let]</c> or a cases table.</summary>
    public static void CheckFree(string name, Place place, IEnumerable<Model> running)
    {
        if (!Identifier.IsPlain(name) || Keywords.Contains(name))
        {
            throw place.Error($"{Wording.Quote(name)} cannot name a column. Use letters, digits and _, start with a letter, and avoid {Wording.List(Keywords)}.");
        }

        if (running.FirstOrDefault(model => name.StartsWith(model.Name + "_", StringComparison.OrdinalIgnoreCase)) is { } owner)
        {
            string rest = name[(owner.Name.Length + 1)..];
            string hint = Wording.Closest(rest, owner.Inputs.Select(input => input.Name)) is { } input
                ? $"Did you mean its input '{input}' (the column {owner.Name}_{input})?"
                : "Choose another name.";
            throw place.Error($"names that start with '{owner.Name}_' belong to the model [{owner.Name}]. {hint}");
        }
    }

    private Column Add(Column column)
    {
        if (!_byName.TryAdd(column.Name, column))
        {
            Column other = _byName[column.Name];
            throw column.Place.Error(
                other.Role == Role.Id ? "the name case_id is the engine's own. Choose another."
                : other.Name == column.Name ? $"the column {Wording.Quote(column.Name)} is given twice: also at {other.Place}. Remove one."
                : $"{Wording.Quote(column.Name)} and {Wording.Quote(other.Name)} ({other.Place}) differ only by letter case, which Spark and DuckDB cannot tell apart. Rename one.");
        }

        All.Add(column);
        return All.Count <= Limits.Columns ? column
            : throw column.Place.Error($"the study has more than the limit of {Numbers.Count(Limits.Columns)} columns.");
    }
}
