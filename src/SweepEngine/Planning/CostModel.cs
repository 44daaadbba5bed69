using System.Numerics;

namespace SweepEngine.Planning;

/// <summary>
/// What a plan's cases cost: which steps are computed only once for each combination of their axes, the work that is
/// left for each case, and the width of a row. Parts, batches and the size estimate all follow from it.
/// </summary>
/// <remarks>Work is counted in nodes of a march, each of which takes about as long as one closed-form model.</remarks>
internal sealed class CostModel
{
    // Writing a row takes about as long as this much work.
    private const int WorkPerRow = 128;

    // The most results computed beforehand: 96 MB of marches, and 16 MB of what is cheap to compute again. A step that
    // does not fit is computed for each of its streaks, to the same bits. So is one that would gain little,
    // unless it is small.
    private const long MostHoistedValues = 12 << 20;
    private const long MostCheapValues = 2 << 20;
    private const long FewValues = 1 << 16;

    // A batch keeps its columns in the second-level cache, and has so little work that a stop is prompt.
    private const int LargestBatch = 1024;
    private const int SmallestBatch = 64;
    private const int WorkPerBatch = 1 << 18;

    // Readers like row groups of about this many rows. A wide table gets fewer, to bound the memory of a thread.
    private const int PreferredGroupRows = 1 << 17;
    private const int ValuesPerGroup = 1 << 21;

    // A file's footer describes each column of each row group, and stays in memory until the file ends.
    private const int ChunksPerFile = 1 << 14;

    private readonly Plan _plan;

    /// <param name="plan">The plan.</param>
    /// <param name="cases">How many of its cases are to be computed.</param>
    /// <param name="hoistingBudget">The most work that may be done beforehand for any one step.</param>
    public CostModel(Plan plan, long cases, double hoistingBudget = double.PositiveInfinity)
    {
        _plan = plan;
        Hoisted = ChooseHoisted(cases, hoistingBudget);
        Step[] others = [.. plan.Steps.Where(step => !Hoisted.Contains(step))];
        WorkPerCase = others.Sum(step => (double)step.Work / Streak(step));
        BatchSize = BatchSizeFor(others.Where(step => Streak(step) == 1).Sum(step => step.Work));
    }

    /// <summary>The steps that are computed beforehand, once for each combination of their axes.</summary>
    public HashSet<Step> Hoisted { get; }

    /// <summary>A case's share of the other steps, each of which is computed once for each of its streaks.</summary>
    public double WorkPerCase { get; }

    /// <summary>The whole cost of a case, as a number of rows written.</summary>
    public long RowsPerCase => 1 + (long)Math.Min(NodeRows(_ => 1), Limits.Cases) + (long)(WorkPerCase / WorkPerRow);

    /// <summary>The values that a case stores, if it is kept.</summary>
    public double ValuesPerCase => RowWidth + NodeRows(march => march.NodeFields.Length);

    /// <summary>The most rows of one file of cases.</summary>
    public long RowsPerFile => RowWidth == 0 ? long.MaxValue : (long)GroupRows(RowWidth) * (ChunksPerFile / RowWidth);

    public int BatchSize { get; }

    private int RowWidth => _plan.Settings.Rows ? _plan.Stored.Count : 0;

    public static int BatchSizeFor(long workPerCase) =>
        (int)Math.Clamp(WorkPerBatch / Math.Max(1, workPerCase), SmallestBatch, LargestBatch) & -SmallestBatch;

    /// <summary>The rows of a full row group in a table with this many columns.</summary>
    public static int GroupRows(int columns) =>
        Math.Clamp(1 << BitOperations.Log2((uint)(ValuesPerGroup / columns)), LargestBatch, PreferredGroupRows);

    /// <summary>For how many cases a model is computed, or its last stage is.</summary>
    public long Evaluations(ModelStep model) => model.Outputs[..^2].Max(Evaluations);

    private long Evaluations(Column output) => _plan.ColumnSet.OnlyInScenarios.Contains(output)
        ? _plan.Reduce!.Recipe.Evaluations(output.Producer!, Evaluations(_plan.Reduce))
        : Evaluations(output.Producer!);

    /// <summary>The rows that a case has in the node tables, each counted so many times.</summary>
    private double NodeRows(Func<ModelStep, double> weight) =>
        _plan.ScenariosPerCase * _plan.NodeTables.Sum(march => march.Work * weight(march));

    private long Evaluations(Step step) =>
        Hoisted.Contains(step) ? Combinations(step) : _plan.Grid.Count / Streak(step);

    private long Streak(Step step) => _plan.Grid.Streak(step.Axes);

    private long Combinations(Step step) => _plan.Grid.Over(step.Axes).Count;

    private HashSet<Step> ChooseHoisted(long cases, double budget)
    {
        // The dearest steps get the memory first.
        HashSet<Step> chosen = [];
        long hoistedValues = 0;
        foreach (Step step in _plan.Steps.OrderByDescending(step => step.Work))
        {
            double combinations = Combinations(step);
            double values = combinations * step.Outputs.Length;

            // A streak is computed again in each row group that it reaches into.
            double otherwise = values <= FewValues ? cases : cases / Math.Min(Streak(step), PreferredGroupRows);
            bool fits = hoistedValues + values <= (step.Work > 1 ? MostHoistedValues : MostCheapValues);
            if (2 * combinations <= otherwise && fits && combinations * step.Work <= budget)
            {
                hoistedValues += (long)values;
                chosen.Add(step);
            }
        }

        return chosen;
    }
}
