using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>
/// Writes a march's node table. It marches the kept cases again, a few at a time: that costs less than writing their
/// nodes, bounds the memory, and leaves the first march free to be computed once for each combination.
/// </summary>
internal sealed class NodeRecorder
{
    private const int NodesAtOnce = 1024;

    private readonly ModelStep _step;
    private readonly NodeTable _nodes;
    private readonly Slab _slab;
    private readonly int[] _offsets;
    private readonly TableOutput _table;
    private readonly RowBuffer _rows;

    public NodeRecorder(ModelStep step, Plan plan)
    {
        _step = step;
        _nodes = new NodeTable(step.Model);
        _slab = new Slab(step.Inputs.Length + step.Outputs.Length, _nodes.Capacity);
        _offsets = [.. Enumerable.Range(0, step.Inputs.Length + step.Outputs.Length).Select(_slab.Offset)];
        _table = new TableOutput(step.NodeFields);
        _rows = new RowBuffer(_table, Math.Min(plan.Grid.Count, int.MaxValue) * step.Model.NodeCount);
    }

    /// <summary>Starts a part's file.</summary>
    public void Begin(OpenTable open) => _table.Begin(() => open(_step.NodeTable, _table.Fields));

    public void End()
    {
        _rows.Flush();
        _table.End();
    }

    public void Record(Evaluator batch, long firstId, ReadOnlySpan<int> kept, CancellationToken cancellation)
    {
        int inputs = _step.Inputs.Length;
        for (int start = 0; start < kept.Length; start += _nodes.Capacity)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> group = kept.Slice(start, Math.Min(_nodes.Capacity, kept.Length - start));
            for (int input = 0; input < inputs; input++)
            {
                Span<double> source = batch[_step.Inputs[input]], target = _slab.Whole(input);
                for (int lane = 0; lane < group.Length; lane++)
                {
                    target[lane] = source[group[lane]];
                }
            }

            Span<int> offsets = _offsets;
            _step.Model.Evaluate(new Block(_slab.Data, offsets[..inputs], offsets[inputs..], group.Length, _nodes));
            for (int lane = 0; lane < group.Length; lane++)
            {
                Append(lane, firstId + group[lane]);
            }
        }
    }

    private void Append(int lane, long caseId)
    {
        for (int node = 0, rows = _nodes.Rows(lane); node < rows; node += NodesAtOnce)
        {
            _rows.Add(Math.Min(NodesAtOnce, rows - node));
            _rows[0].Fill(caseId);
            for (int column = 1; column < _table.Fields.Count; column++)
            {
                _nodes.Read(lane, column - 1, node, _rows[column]);
            }
        }
    }
}
