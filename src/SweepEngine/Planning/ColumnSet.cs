using SweepEngine.Models;
using SweepEngine.Planning.Sampling;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>The columns of a plan, and the rules for their names.</summary>
internal sealed class ColumnSet
{
    private static readonly string[] Keywords = ["pi", "and", "or", "not", "if"];

    private readonly Dictionary<string, Column> _byName = new(StringComparer.OrdinalIgnoreCase);

    public ColumnSet(Place file) => Add(new Column(0, Field.CaseId, file) { InDefaultRows = true });

    public List<Column> All { get; } = [];

    /// <summary>Constants that a caller supplies. They are planned as ranges, so nothing takes them as fixed.</summary>
    public string[] Supplied { get; init; } = [];

    /// <summary>The columns that a design does not have, as they vary with the scenario.</summary>
    public HashSet<Column> OnlyInScenarios { get; } = [];

    /// <summary>The columns that a row can have.</summary>
    public IEnumerable<Column> Named =>
        All.Where(column => column.Role != Role.Internal && !OnlyInScenarios.Contains(column));

    /// <summary>The error for naming a column of the scenarios where a design's is needed.</summary>
    public static StudyException VariesWithScenario(Column column, Place place)
    {
        string name = Wording.Cut(column.Name);
        return place.Error(
            $"'{name}' varies with the scenario, so a design has no one value of it. " +
            $"Use a reduction, such as max({name}) or mean({name}), in a key of [reduce].");
    }

    /// <summary>Checks a name of the user's own choosing, from <c>[let]</c> or a cases table.</summary>
    public static void CheckFree(string name, Place place, IEnumerable<Model> running)
    {
        if (!Identifier.IsPlain(name) || Keywords.Contains(name))
        {
            throw place.Error(
                $"{Wording.Quote(name)} cannot name a column. " +
                $"Use letters, digits and _, start with a letter, and avoid {Wording.List(Keywords)}.");
        }

        bool IsOwner(Model model) => name.StartsWith(model.Name + "_", StringComparison.OrdinalIgnoreCase);
        if (running.Where(IsOwner).MaxBy(model => model.Name.Length) is { } owner)
        {
            string rest = name[(owner.Name.Length + 1)..];
            string hint = Wording.Closest(rest, owner.Inputs.Select(input => input.Name)) is { } input
                ? $"Did you mean its input '{input}' (the column {owner.Name}_{input})?"
                : "Choose another name.";
            throw place.Error($"names that start with '{owner.Name}_' belong to the model [{owner.Name}]. {hint}");
        }
    }

    /// <summary>Looks a name up in any letter case.</summary>
    public Column? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The column that a study names, or an error that suggests one.</summary>
    public Column Resolve(string name, Place place)
    {
        if (Find(name) is { } column && column.Name == name)
        {
            return OnlyInScenarios.Contains(column) ? throw VariesWithScenario(column, place) : column;
        }

        IEnumerable<string> names = All.Where(other => other.Role != Role.Internal).Select(other => other.Name);
        throw place.Error($"there is no column {Wording.Quote(name)}. {Wording.Suggest(name, names)}");
    }

    /// <summary>The column that a study names where arithmetic is done on it.</summary>
    public Column ResolveNumber(string name, Place place)
    {
        Column column = Resolve(name, place);
        return column.Field.Type != ColumnType.Text
            ? column
            : throw place.Error($"{Wording.Quote(name)} is a text column, and a number is needed here.");
    }

    /// <summary>Adds a column that the study states, or that takes its default.</summary>
    public Column Add(string name, string unit, Value value, Place place, int order, bool inDefaultRows)
    {
        if (Supplied.Contains(name))
        {
            value = new RangeValue(0, 1, Log: false);
        }

        Role role = value switch
        {
            ConstantValue => Role.Constant,
            AxisValue => Role.Axis,
            RangeValue or DistributionValue => Role.Range,
            _ => Role.Formula,
        };
        var field = new Field(name, ColumnType.Double, unit, role, Nullable: role == Role.Formula);
        return Add(new Column(All.Count, field, place)
        {
            Value = value,
            Order = order,
            InDefaultRows = inDefaultRows,
            Points = (value as AxisValue)?.Points,
            Distribution = value is DistributionValue distribution ? new DistributionScale(distribution, place) : null,
        });
    }

    /// <summary>Adds a model's result, or a column of the cases table.</summary>
    public Column Add(Field field, Place place, Points? points = null) =>
        Add(new Column(All.Count, field, place) { InDefaultRows = true, Points = points });

    public Column AddInternal(string purpose, Place place)
    {
        var field = new Field(purpose, ColumnType.Double, "", Role.Internal, Nullable: true);
        All.Add(new Column(All.Count, field, place));
        return All[^1];
    }

    private static string Clash(Column column, Column other)
    {
        if (other.Role == Role.Id)
        {
            return "the name case_id is the engine's own. Choose another.";
        }

        return other.Name == column.Name
            ? $"the column {Wording.Quote(column.Name)} is given twice: also at {other.Place}. Remove one."
            : $"{Wording.Quote(column.Name)} and {Wording.Quote(other.Name)} ({other.Place}) differ only by letter " +
              "case, which Spark and DuckDB cannot tell apart. Rename one.";
    }

    private Column Add(Column column)
    {
        if (!_byName.TryAdd(column.Name, column))
        {
            throw column.Place.Error(Clash(column, _byName[column.Name]));
        }

        All.Add(column);
        if (All.Count > Limits.Columns)
        {
            throw column.Place.Error($"the study has more than the limit of {Numbers.Count(Limits.Columns)} columns.");
        }

        return column;
    }
}
