using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>One output and the margins of some limits, pooled over the cells of a grid of two columns.</summary>
internal sealed class HeatMap
{
    // With fewer cases to a cell, a sample would leave holes.
    private const int CasesPerCell = 12;

    private readonly Dictionary<string, Pool[]> _pools = [];

    public HeatMap(StoredRun run, Field x, Field y, Field output, Field[] margins)
    {
        int intervals = (int)Math.Clamp(Math.Sqrt(run.Results.Rows / CasesPerCell), 4, Bins.MostIntervals);
        X = new Bins(run, x, mostIntervals: intervals);
        Y = new Bins(run, y, mostIntervals: intervals);
        Output = output;

        // A contour is found from where in each cell its cases lie.
        Field[] pooled = margins.Length == 0 ? [output] : [output, x, y, .. margins];
        string[] statuses = run.Columns.StatusesOf(output);
        Pool[][] CreatePools() => [.. pooled.Select(_ => Pool.Create(X.Count * Y.Count))];
        Pool[][][] sums = run.Gather(CreatePools, (pools, rows) =>
        {
            Span<int> cells = rows.Indices(0);
            X.Locate(rows, cells);
            Y.Locate(rows, rows.Indices(1));
            Pool.Combine(cells, rows.Indices(1), X.Count);
            ReadOnlySpan<bool> extrapolated = rows.Extrapolated(statuses);
            for (int k = 0; k < pooled.Length; k++)
            {
                Pool.Add(pools[k], cells, rows[pooled[k].Name], extrapolated);
            }
        });
        foreach ((int k, Field field) in pooled.Index())
        {
            _pools[field.Name] = Pool.Merge(sums.Select(sum => sum[k]));
        }
    }

    public Bins X { get; }

    public Bins Y { get; }

    public Field Output { get; }

    /// <summary>The output's pools, row by row from the bottom.</summary>
    public Pool[] Cells => this[Output];

    public Pool[] this[Field pooled] => _pools[pooled.Name];
}
