using SweepEngine.Planning;
using SweepEngine.Studies;

namespace SweepEngine.Execution;

/// <summary>How to get some columns for the cases of a grid: what to look up, and which steps to run.</summary>
/// <remarks>Threads share a recipe. Each has an <see cref="Evaluator"/> of its own.</remarks>
internal sealed class Recipe
{
    private readonly Grid? _grid;
    private readonly IReadOnlyDictionary<Column, double[]>? _known;

    /// <param name="plan">The plan.</param>
    /// <param name="targets">The columns wanted.</param>
    /// <param name="grid">
    /// The plan's grid or some of its axes; or null if the caller supplies the axes and ranges.
    /// </param>
    /// <param name="known">Columns computed beforehand, for each combination of their axes.</param>
    /// <param name="batchSize">The most cases computed at once, if that is not to follow from the steps.</param>
    /// <param name="recorded">Columns that are wanted once for each of their streaks, and not for each case.</param>
    public Recipe(
        Plan plan,
        IEnumerable<Column> targets,
        Grid? grid,
        IReadOnlyDictionary<Column, double[]>? known = null,
        int? batchSize = null,
        IEnumerable<Column>? recorded = null)
    {
        Plan = plan;
        _grid = grid;
        _known = known;
        Recorded = [.. (recorded ?? []).Distinct()];
        HashSet<Column> needed = [.. plan.OfDesigns(targets)];
        HashSet<Column> computed = [.. Recorded.Where(column => !IsGiven(column))];
        ulong fastestAxis = grid?.FastestAxis ?? 0;
        bool IsSlower(Column column) => fastestAxis != 0 && !IsGiven(column) && (column.Axes & fastestAxis) == 0;
        bool IsWanted(Column column) => computed.Contains(column) || (needed.Contains(column) && !IsGiven(column));
        foreach (Step step in plan.Steps.Reverse())
        {
            if (step.Outputs.Any(output => IsWanted(output) && !IsSlower(output)))
            {
                Steps.Add(step);
                needed.UnionWith(step.Inputs);
                needed.UnionWith(step.Outputs);
            }
        }

        Steps.Reverse();
        Columns = [.. needed.OrderBy(column => column.Slot)];
        RecordedHere = [.. computed.Where(column => !IsSlower(column))];
        FromSlower = [.. Columns.Where(IsSlower)];
        Column[] recordedSlower = [.. computed.Where(IsSlower)];
        if (FromSlower.Length + recordedSlower.Length > 0)
        {
            ulong axes = FromSlower.Concat(recordedSlower).Axes();
            Slower = new Recipe(plan, FromSlower, grid!.OfStreaks(axes), known, recorded: recordedSlower);
            Streak = grid.Streak(axes);
        }

        BatchSize = batchSize ?? CostModel.BatchSizeFor(Steps.Sum(step => step.Work));
        BatchSize = (int)Math.Min(BatchSize, grid?.Count ?? BatchSize);
        foreach (Column column in Columns.Where(IsGiven))
        {
            AddGiven(column);
        }
    }

    public Plan Plan { get; }

    public int BatchSize { get; }

    /// <summary>The targets, and what <see cref="Steps"/> read and write.</summary>
    public Column[] Columns { get; }

    public List<(Column Column, double Value)> Constants { get; } = [];

    public List<(Column Column, Lookup Lookup)> Lookups { get; } = [];

    /// <summary>Without a grid, the columns that the caller must fill.</summary>
    public List<Column> Supplied { get; } = [];

    public List<Step> Steps { get; } = [];

    /// <summary>
    /// The recipe for the steps that do not read the grid's fastest axis, if any. Its grid lacks the axes after the
    /// last that they read, so each of its cases stands for a streak of this recipe's.
    /// </summary>
    public Recipe? Slower { get; }

    /// <summary>The number of cases in such a streak.</summary>
    public long Streak { get; }

    /// <summary>The results of <see cref="Slower"/> that are needed for each case.</summary>
    public Column[] FromSlower { get; }

    public Column[] Recorded { get; }

    /// <summary>The recorded columns that <see cref="Steps"/> compute.</summary>
    public Column[] RecordedHere { get; }

    /// <summary>The work of one case, with its share of the slower steps.</summary>
    public double Work => Steps.Sum(step => 1 + step.Work) + (Slower?.Work / Streak ?? 0);

    /// <summary>A recipe for other columns of the same cases.</summary>
    public Recipe For(IEnumerable<Column> targets) => new(Plan, targets, _grid, _known);

    /// <summary>
    /// A given column's value for each combination of its axes, or null for the combination's number.
    /// </summary>
    public double[]? ValuesOf(Column column) => column.Value is ConstantValue constant
        ? [constant.Number]
        : _known?.GetValueOrDefault(column) ?? column.Points?.Values;

    /// <summary>Whether a column needs no step.</summary>
    public bool IsGiven(Column column) =>
        column.Producer is null || _known?.ContainsKey(column) == true || (_grid is null && column.Role == Role.Range);

    private void AddGiven(Column column)
    {
        if (column.Value is ConstantValue constant)
        {
            Constants.Add((column, constant.Number));
            return;
        }

        if (_grid is null)
        {
            Supplied.Add(column);
            return;
        }

        double[]? values = ValuesOf(column);
        if (column.Axes == 0)
        {
            Constants.Add((column, values?[0] ?? 0));
        }
        else
        {
            Lookups.Add((column, new Lookup(_grid, column.Axes, values, BatchSize)));
        }
    }
}
