using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Planning.Scenarios;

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

    // In a study that reduces, the scenarios of each kept design are marched.
    private readonly ScenarioRecipe? _recipe;
    private readonly ScenarioBatch? _scenarios;

    // For each lane, the values that stand before a node's own: the case's id, and what tells its scenario.
    private readonly double[][] _labels;
    private int _lanes;

    public NodeRecorder(ModelStep step, Plan plan)
    {
        _step = step;
        _nodes = new NodeTable(step.Model);
        _slab = new Slab(step.Inputs.Length + step.Outputs.Length, _nodes.Capacity);
        _offsets = [.. Enumerable.Range(0, step.Inputs.Length + step.Outputs.Length).Select(_slab.Offset)];
        _table = new TableOutput(step.NodeFields);
        long marches = Math.Min(plan.Grid.Count * plan.ScenariosPerCase, int.MaxValue);
        _rows = new RowBuffer(_table, marches * step.Model.NodeCount);
        int labels = step.NodeFields.Length - step.Model.Declaration.Nodes.Length;
        _labels = [.. Enumerable.Range(0, _nodes.Capacity).Select(_ => new double[labels])];
        if (plan.Reduce?.Space is { } space)
        {
            _recipe = new ScenarioRecipe(space, [.. step.Inputs.Union(space.Named)], hoists: false);
            _scenarios = new ScenarioBatch(_recipe);
        }
    }

    /// <summary>Starts a part's file.</summary>
    public void Begin(OpenTable open) => _table.Begin(() => open(_step.NodeTable, _table.Fields));

    public void End()
    {
        if (_lanes > 0)
        {
            March();
        }

        _rows.Flush();
        _table.End();
    }

    public void Record(Evaluator batch, long firstId, ReadOnlySpan<int> kept, CancellationToken cancellation)
    {
        foreach (int index in kept)
        {
            if (_scenarios is null)
            {
                Add(batch.Memory, index, cancellation)[0] = firstId + index;
            }
            else
            {
                _scenarios.Begin(batch.Memory, index, 1);
                AddScenarios(_scenarios, firstId + index, cancellation);
            }
        }
    }

    private void AddScenarios(ScenarioBatch batch, long caseId, CancellationToken cancellation)
    {
        ScenarioSpace space = _recipe!.Space;
        for (long scenario = 0; scenario < space.Count; scenario++)
        {
            int index = (int)(scenario % ScenarioSpace.Block);
            if (index == 0)
            {
                batch.Load(scenario, (int)Math.Min(ScenarioSpace.Block, space.Count - scenario));
            }

            double[] labels = Add(batch.Memory, index, cancellation);
            labels[0] = caseId;
            labels[1] = scenario;
            for (int k = 0; k < space.Named.Count; k++)
            {
                labels[2 + k] = batch.Memory[space.Named[k]][index];
            }
        }
    }

    /// <summary>Gives a march the next free lane, and returns its labels to be filled.</summary>
    private double[] Add(BatchMemory cases, int index, CancellationToken cancellation)
    {
        if (_lanes == _nodes.Capacity)
        {
            cancellation.ThrowIfCancellationRequested();
            March();
        }

        for (int input = 0; input < _step.Inputs.Length; input++)
        {
            _slab.Whole(input)[_lanes] = cases[_step.Inputs[input]][index];
        }

        return _labels[_lanes++];
    }

    private void March()
    {
        Span<int> offsets = _offsets;
        int inputs = _step.Inputs.Length;
        _step.Model.Evaluate(new Block(_slab.Data, offsets[..inputs], offsets[inputs..], _lanes, _nodes));
        for (int lane = 0; lane < _lanes; lane++)
        {
            Append(lane);
        }

        _lanes = 0;
    }

    private void Append(int lane)
    {
        double[] labels = _labels[lane];
        for (int node = 0, rows = _nodes.Rows(lane); node < rows; node += NodesAtOnce)
        {
            _rows.Add(Math.Min(NodesAtOnce, rows - node));
            for (int column = 0; column < labels.Length; column++)
            {
                _rows[column].Fill(labels[column]);
            }

            for (int column = labels.Length; column < _table.Fields.Count; column++)
            {
                _nodes.Read(lane, column - labels.Length, node, _rows[column]);
            }
        }
    }
}
