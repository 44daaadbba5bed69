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
    public Recipe(
        Plan plan,
        IEnumerable<Column> targets,
        Grid? grid,
        IReadOnlyDictionary<Column, double[]>? known = null,
        int? batchSize = null)
    {
        Plan = plan;
        _grid = grid;
        _known = known;
        HashSet<Column> needed = [.. targets];
        foreach (Step step in plan.Steps.Reverse())
        {
            if (step.Outputs.Any(output => needed.Contains(output) && !IsGiven(output)))
            {
                Steps.Add(step);
                needed.UnionWith(step.Inputs);
                needed.UnionWith(step.Outputs);
            }
        }

        Steps.Reverse();
        Columns = [.. needed.OrderBy(column => column.Slot)];
        BatchSize = batchSize ?? CostModel.BatchSizeFor(Steps.Sum(step => step.Work));
        BatchSize = (int)Math.Min(BatchSize, grid?.Count ?? BatchSize);
        foreach (Column column in Columns.Where(IsGiven))
        {
            AddGiven(column);
        }
    }

    public Plan Plan { get; }

    public int BatchSize { get; }

    /// <summary>The targets, and all the columns on the way to them.</summary>
    public Column[] Columns { get; }

    public List<(Column Column, double Value)> Constants { get; } = [];

    public List<(Column Column, Lookup Lookup)> Lookups { get; } = [];

    /// <summary>Without a grid, the columns that the caller must fill.</summary>
    public List<Column> Supplied { get; } = [];

    public List<Step> Steps { get; } = [];

    /// <summary>A recipe for other columns of the same cases.</summary>
    public Recipe For(IEnumerable<Column> targets) => new(Plan, targets, _grid, _known);

    private bool IsGiven(Column column) =>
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

        double[]? values = _known?.GetValueOrDefault(column) ?? column.Points?.Values;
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
