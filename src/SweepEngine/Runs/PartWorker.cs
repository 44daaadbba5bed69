using System.Runtime.CompilerServices;
using SweepEngine.Execution;
using SweepEngine.Models.Numerics;
using SweepEngine.Storage;
using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>One thread's way from cases to tables and totals. Its buffers last from part to part.</summary>
internal sealed class PartWorker
{
    private readonly Plan _plan;
    private readonly Evaluator _batch;
    private readonly Column[] _stored;
    private readonly RowBuffer? _rows;
    private readonly NodeRecorder[] _nodes;
    private readonly int[] _places;
    private readonly Slab _picked;

    public PartWorker(Recipe recipe)
    {
        _plan = recipe.Plan;
        _batch = new Evaluator(recipe);
        _stored = [.. _plan.Stored];
        _rows = _plan.Settings.Rows ? new RowBuffer([.. _stored.Select(column => column.Field)], _plan.Grid.Count) : null;
        _nodes = [.. _plan.NodeTables.Select(step => new NodeRecorder(step, _plan))];
        _places = [.. Enumerable.Range(0, _batch.Capacity)];
        _picked = new Slab(1, _batch.Capacity);
    }

    /// <summary>The recipe for a run's parts, with the steps that <paramref name="costs"/> hoists computed.</summary>
    public static Recipe RecipeFor(Plan plan, CostModel costs, int threads, CancellationToken cancellation)
    {
        // The sums of a summary are taken batch by batch, so every shard has the batches of the whole run.
        Dictionary<Column, double[]> known = Hoisting.Compute(plan, costs, threads, cancellation);
        return new Recipe(plan, Targets(plan), plan.Grid, known, plan.Costs.BatchSize);
    }

    /// <summary>The columns that a worker needs.</summary>
    public static IEnumerable<Column> Targets(Plan plan) => plan.BestColumns
        .Concat(plan.Models.Select(step => step.Flags))
        .Concat(plan.NodeTables.SelectMany(step => step.Inputs))
        .Concat(plan.Where?.Outputs ?? []);

    /// <summary>Computes the cases from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    /// <param name="first">The first case.</param>
    /// <param name="end">The case after the last.</param>
    /// <param name="open">
    /// Opens the writer for a table's folder. It is called at the table's first row, if there is one.
    /// </param>
    /// <param name="advanced">Is told the number of cases in each batch done.</param>
    /// <param name="cancellation">Stops it between batches.</param>
    public Totals Run(long first, long end, Func<string, IReadOnlyList<Field>, ITableWriter> open, Action<int> advanced, CancellationToken cancellation)
    {
        var totals = new Totals(_plan);
        _rows?.Begin(fields => open(RunFiles.Cases, fields));
        Array.ForEach(_nodes, nodes => nodes.Rows.Begin(fields => open(nodes.Folder, fields)));
        for (; first < end; first += _batch.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            _batch.Load(first, end);
            foreach (ModelTally tally in totals.Models)
            {
                tally.Add(_batch);
            }

            ReadOnlySpan<int> kept = _plan.Where is null ? _places.AsSpan(0, _batch.Count) : _batch.Kept(_places);
            Keep(kept, totals);
            totals.Best?.Offer(_batch, first, kept);
            foreach (NodeRecorder nodes in _nodes)
            {
                nodes.Record(_batch, first, kept, cancellation);
            }

            advanced(_batch.Count);
        }

        _rows?.End();
        Array.ForEach(_nodes, nodes => nodes.Rows.End());
        return totals;
    }

    [MethodImpl(Jit.Kernel)]
    private void Keep(ReadOnlySpan<int> kept, Totals totals)
    {
        totals.Rows += kept.Length;
        _rows?.MakeRoom(kept.Length);
        for (int i = 0; i < _stored.Length && !kept.IsEmpty; i++)
        {
            Span<double> values = _batch.Memory[_stored[i]];
            if (kept.Length < _batch.Count)
            {
                Span<double> picked = _picked.Whole(0);
                for (int k = 0; k < kept.Length; k++)
                {
                    picked[k] = values[kept[k]];
                }

                values = picked;
            }

            int nulls = totals.Columns[i].Add(values, kept.Length);
            _rows?.Columns[i].Append(values[..kept.Length], nulls);
        }
    }
}
