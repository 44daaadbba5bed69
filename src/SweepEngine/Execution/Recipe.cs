using SweepEngine.Planning;
using SweepEngine.Studies;

namespace SweepEngine.Execution;

/// <summary>How to get some columns for the cases of a grid: what to look up, and which steps to run. Threads share it.</summary>
internal sealed class Recipe
{
    // A batch of this many cases keeps a study's columns in the second-level cache. Long marches get fewer, so that a stop is prompt.
    private const int LargestBatch = 1024;
    private const int SmallestBatch = 64;
    private const int NodesPerBatch = 1 << 18;

    /// <param name="plan">The plan.</param>
    /// <param name="targets">The columns wanted.</param>
    /// <param name="grid">The plan's grid or part of its axes; or null if the caller supplies the axes and ranges itself.</param>
    /// <param name="known">Columns computed beforehand, for each combination of their axes.</param>
    public Recipe(Plan plan, IEnumerable<Column> targets, Grid? grid, IReadOnlyDictionary<Column, double[]>? known = null)
    {
        Plan = plan;
        bool IsGiven(Column column) => column.Producer is null || known?.ContainsKey(column) == true || (grid is null && column.Role == Role.Range);
        HashSet<Column> needed = [.. targets];
        foreach (Step step in plan.Steps.Reverse().Where(step => step.Outputs.Any(output => needed.Contains(output) && !IsGiven(output))))
        {
            Steps.Insert(0, step);
            needed.UnionWith(step.Inputs);
        }

        BatchSize = Math.Clamp(NodesPerBatch / Math.Max(1, plan.Models.Sum(step => step.Model.NodeCount)), SmallestBatch, LargestBatch) & -SmallestBatch;
        foreach (Column column in plan.Columns.Where(column => needed.Contains(column) && IsGiven(column)))
        {
            double[]? values = known?.GetValueOrDefault(column) ?? column.Points?.Values;
            if (column.Value is ConstantValue constant)
            {
                Constants.Add((column, constant.Number));
            }
            else if (grid is null)
            {
                Supplied.Add(column);
            }
            else if (column.Axes == 0)
            {
                Constants.Add((column, values?[0] ?? 0));
            }
            else
            {
                Lookups.Add((column, new Lookup(grid, column.Axes, values, BatchSize)));
            }
        }
    }

    public Plan Plan { get; }

    public int BatchSize { get; }

    public List<(Column Column, double Value)> Constants { get; } = [];

    public List<(Column Column, Lookup Lookup)> Lookups { get; } = [];

    /// <summary>Without a grid, the columns that the caller must fill.</summary>
    public List<Column> Supplied { get; } = [];

    public List<Step> Steps { get; } = [];
}
