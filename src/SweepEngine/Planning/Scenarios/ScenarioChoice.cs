using SweepEngine.Planning.Sampling;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning.Scenarios;

/// <summary>Looks up the names in <c>over</c>, and parts the scenarios' axes and ranges from the designs'.</summary>
internal sealed class ScenarioChoice
{
    /// <param name="settings">The study's <c>[reduce]</c>.</param>
    /// <param name="table">The axis of the cases table, if there is one.</param>
    /// <param name="swept">The other axes, in their order.</param>
    /// <param name="ranges">The ranges and distributions, in their order.</param>
    /// <param name="columns">All the columns.</param>
    public ScenarioChoice(ReduceSettings settings, Axis? table, List<Axis> swept, Column[] ranges, ColumnSet columns)
    {
        HashSet<string> seen = [];
        HashSet<Column> named = [];
        foreach (Entry entry in settings.Over)
        {
            string name = entry.AsText().Trim();
            if (!seen.Add(name))
            {
                throw entry.Place.Error($"{Wording.Quote(name)} is listed twice.");
            }

            if (IsTable(name, table, columns, entry.Place))
            {
                HasTable = true;
            }
            else
            {
                named.Add(Resolve(name, columns, entry.Place));
            }
        }

        Column[] drawn = [.. ranges.Where(named.Contains)];
        if (drawn.Length > 0)
        {
            Sample = SampleStep.Create(settings.Sampling, drawn, columns, settings.Place);
            Axes.Add(new Axis("sobol sample", settings.Sampling.Count!.Value, Sample.Inputs));
        }

        if (HasTable)
        {
            Axes.Add(table!);
        }

        Axes.AddRange(swept.Where(axis => axis.Columns.Any(named.Contains)));
        Named = [.. drawn, .. Axes.SelectMany(axis => axis.Columns).Where(named.Contains)];
    }

    /// <summary>Slowest first.</summary>
    public List<Axis> Axes { get; } = [];

    public SampleStep? Sample { get; }

    /// <summary>The columns named, slowest first.</summary>
    public Column[] Named { get; }

    /// <summary>Whether the rows of the cases table are scenarios.</summary>
    public bool HasTable { get; }

    /// <summary>The list of a resolved study. It is in the scenarios' order, so a change of that shows.</summary>
    public IEnumerable<string> Names => HasTable ? Named.Names().Append(ReduceSettings.Table) : Named.Names();

    private static bool IsTable(string name, Axis? table, ColumnSet columns, Place place)
    {
        if (name != ReduceSettings.Table)
        {
            return false;
        }

        bool isColumn = columns.Find(name) is { Name: ReduceSettings.Table, Role: Role.Axis or Role.Range };
        if (isColumn == table is not null)
        {
            throw place.Error(isColumn
                ? "'cases' names both the rows of the table and a column. Rename the column."
                : "'cases' stands for the rows of a table, and the study has no [cases].");
        }

        return !isColumn;
    }

    private static Column Resolve(string name, ColumnSet columns, Place place)
    {
        Column column = columns.Resolve(name, place);
        string advice = column.Role switch
        {
            Role.Axis or Role.Range => "",
            Role.Table => "is a column of the table. Write \"cases\" to reduce over its rows",
            Role.Constant => "is a constant. Give it a list, a range or a distribution",
            _ => "is computed. Name the axes, ranges or distributions that it comes from",
        };
        return advice.Length == 0 ? column : throw place.Error($"{Wording.Quote(name)} {advice}.");
    }
}
