using System.Runtime.CompilerServices;
using SweepEngine.Execution;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Runs;

/// <summary>
/// Opens the writer for one of a run's tables. It is called at the table's first row, if there is one.
/// </summary>
internal delegate ITableWriter OpenTable(string table, IReadOnlyList<Field> fields);

/// <summary>One thread's way from cases to tables and totals. Its buffers last from part to part.</summary>
internal sealed class PartWorker
{
    private readonly Plan _plan;
    private readonly GroupEvaluator _group;
    private readonly TableOutput _cases;
    private readonly NodeRecorder[] _nodes;
    private readonly int[] _indices;

    // Where a condition picks the rows they lose the grid's pattern, and are collected one by one.
    private readonly RowBuffer? _keptRows;

    /// <param name="recipe">From <see cref="RecipeFor"/>.</param>
    public PartWorker(Recipe recipe)
    {
        _plan = recipe.Plan;
        _group = new GroupEvaluator(recipe, (int)Math.Min(_plan.Grid.Count, CostModel.GroupRows(_plan.Stored.Count)));
        _cases = new TableOutput([.. _plan.Stored.Select(column => column.Field)]);
        _nodes = [.. _plan.NodeTables.Select(step => new NodeRecorder(step, _plan))];
        _indices = [.. Enumerable.Range(0, _group.Batch.Capacity)];
        _keptRows = _plan.Where is null ? null : new RowBuffer(_cases, _plan.Grid.Count);
    }

    /// <summary>The recipe for a run's parts, with the steps that <paramref name="costs"/> hoists computed.</summary>
    public static Recipe RecipeFor(Plan plan, CostModel costs, int threads, CancellationToken cancellation)
    {
        List<Column> forEachCase = [.. plan.Goals.Select(goal => goal.Column)];
        forEachCase.AddRange(plan.NodeTables.SelectMany(step => step.Inputs));
        List<Column> recorded = [.. plan.Models.SelectMany(step => new[] { step.Status, step.Flags })];
        if (plan.Where is null)
        {
            recorded.AddRange(plan.Stored);
        }
        else
        {
            forEachCase.AddRange([plan.Where.Result, .. plan.Stored]);
        }

        // Picked rows fill a row group batch by batch, so every shard must have the batches of the whole run.
        Dictionary<Column, double[]> known = Hoisting.Compute(plan, costs, threads, cancellation);
        return new Recipe(plan, forEachCase, plan.Grid, known, plan.Costs.BatchSize, recorded);
    }

    /// <summary>Computes the cases from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    /// <param name="first">The first case.</param>
    /// <param name="end">The case after the last.</param>
    /// <param name="open">Opens the tables.</param>
    /// <param name="advanced">Is told the number of cases in each batch done.</param>
    /// <param name="cancellation">Stops it between batches.</param>
    public Totals Run(long first, long end, OpenTable open, Action<int> advanced, CancellationToken cancellation)
    {
        var totals = new Totals(_plan);
        _cases.Begin(_plan.Settings.Rows ? () => open(RunFiles.Cases, _cases.Fields) : null, totals.Columns);
        Array.ForEach(_nodes, nodes => nodes.Begin(open));
        while (first < end)
        {
            long groupEnd = _group.Begin(first, end);
            for (; first < groupEnd; first += _group.Batch.Count)
            {
                cancellation.ThrowIfCancellationRequested();
                _group.Batch.Load(first, groupEnd);
                TakeBatch(first, totals, cancellation);
                advanced(_group.Batch.Count);
            }

            TakeGroup(totals);
        }

        _keptRows?.Flush();
        _cases.End();
        Array.ForEach(_nodes, nodes => nodes.End());
        return totals;
    }

    /// <summary>
    /// Computes at most a row group of cases for their rows alone, with no totals and no files. The columns last until
    /// the worker is used again.
    /// </summary>
    public ColumnValues[] Rows(long first, long end, CancellationToken cancellation)
    {
        for (_group.Begin(first, end); first < end; first += _group.Batch.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            _group.Batch.Load(first, end);
            KeepRows();
        }

        return _keptRows?.Take() ?? [.. _plan.Stored.Select(column => _group[column])];
    }

    [MethodImpl(Jit.Kernel)]
    private static void Pick(ReadOnlySpan<double> values, ReadOnlySpan<int> kept, Span<double> picked)
    {
        if (kept.Length == values.Length)
        {
            values.CopyTo(picked);
            return;
        }

        for (int k = 0; k < kept.Length; k++)
        {
            picked[k] = values[kept[k]];
        }
    }

    /// <summary>Keeps the batch's cases that pass <c>where</c>, and returns their indices.</summary>
    private ReadOnlySpan<int> KeepRows()
    {
        Evaluator batch = _group.Batch;
        ReadOnlySpan<int> kept = _keptRows is null ? _indices.AsSpan(0, batch.Count) : batch.Kept(_indices);
        if (_keptRows is not null && !kept.IsEmpty)
        {
            _keptRows.Add(kept.Length);
            for (int i = 0; i < _plan.Stored.Count; i++)
            {
                Pick(batch[_plan.Stored[i]], kept, _keptRows[i]);
            }
        }

        return kept;
    }

    private void TakeBatch(long firstId, Totals totals, CancellationToken cancellation)
    {
        Evaluator batch = _group.Batch;
        ReadOnlySpan<int> kept = KeepRows();
        totals.Rows += kept.Length;
        totals.Best?.Offer(batch, firstId, kept);
        foreach (NodeRecorder nodes in _nodes)
        {
            nodes.Record(batch, firstId, kept, cancellation);
        }
    }

    private void TakeGroup(Totals totals)
    {
        foreach (ModelTally tally in totals.Models)
        {
            tally.Add(_group[tally.Step.Status], _group[tally.Step.Flags]);
        }

        if (_keptRows is null)
        {
            _cases.Write(i => _group[_plan.Stored[i]]);
        }
    }
}
