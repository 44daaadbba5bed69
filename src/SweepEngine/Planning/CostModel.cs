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

    // The most results computed beforehand: 96 MB. What does not fit is computed for each case, to the same bits.
    private const long MostHoistedValues = 12 << 20;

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
        WorkPerCase = plan.Steps.Where(step => !Hoisted.Contains(step)).Sum(step => step.Work);
    }

    /// <summary>The steps that are computed beforehand, once for each combination of their axes.</summary>
    public HashSet<Step> Hoisted { get; }

    /// <summary>The work of all the other steps.</summary>
    public long WorkPerCase { get; }

    /// <summary>The whole cost of a case, as a number of rows written.</summary>
    public long RowsPerCase => 1 + _plan.NodeTables.Sum(step => step.Work) + (WorkPerCase / WorkPerRow);

    /// <summary>The values that a case stores, if it is kept.</summary>
    public double ValuesPerCase => RowWidth + _plan.NodeTables.Sum(step => (double)step.Work * step.NodeFields.Length);

    /// <summary>The most rows of one file of cases.</summary>
    public long RowsPerFile => RowWidth == 0 ? long.MaxValue : (long)GroupRows(RowWidth) * (ChunksPerFile / RowWidth);

    public int BatchSize => BatchSizeFor(WorkPerCase);

    private int RowWidth => _plan.Settings.Rows ? _plan.Stored.Count : 0;

    public static int BatchSizeFor(long workPerCase) =>
        (int)Math.Clamp(WorkPerBatch / Math.Max(1, workPerCase), SmallestBatch, LargestBatch) & -SmallestBatch;

    /// <summary>The rows of a full row group in a table with this many columns.</summary>
    public static int GroupRows(int columns) =>
        Math.Clamp(1 << BitOperations.Log2((uint)(ValuesPerGroup / columns)), LargestBatch, PreferredGroupRows);

    /// <summary>For how many cases a step is computed.</summary>
    public long Evaluations(Step step) => Hoisted.Contains(step) ? Combinations(step) : _plan.Grid.Count;

    private long Combinations(Step step) => _plan.Grid.Over(step.Axes).Count;

    private HashSet<Step> ChooseHoisted(long cases, double budget)
    {
        // The dearest steps get the memory first.
        HashSet<Step> chosen = [];
        long valuesLeft = MostHoistedValues;
        foreach (Step step in _plan.Steps.OrderByDescending(step => step.Work))
        {
            long combinations = Combinations(step);
            bool repeats = combinations <= cases / 2;
            bool fits = combinations <= valuesLeft / step.Outputs.Length;
            if (repeats && fits && (double)combinations * step.Work <= budget)
            {
                valuesLeft -= combinations * step.Outputs.Length;
                chosen.Add(step);
            }
        }

        return chosen;
    }
}
