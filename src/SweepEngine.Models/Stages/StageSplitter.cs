namespace SweepEngine.Models;

/// <summary>
/// Turns a model's stages into steps, and decides which step writes each final column.
/// </summary>
/// <remarks>
/// An invalid <c>x_over_b</c> makes the film's lengths null, although they do not read it. So a stage's outputs are
/// final only if no later stage can fail a case: each later stage always solves, and the inputs that it adds are known
/// to be valid. Until then the outputs are drafts. The first stage for which it holds settles them, with its own.
/// The status and the flags are final there too, or after the last stage that adds an input with a range.
/// </remarks>
internal sealed class StageSplitter
{
    private readonly Model _model;
    private readonly Stage[] _stages;

    // For each stage, the inputs that it is the first to read. It checks their validity and their ranges.
    private readonly int[][] _addedInputs;

    private readonly int _firstToSettle;
    private readonly int _lastToChangeStatus;

    // The column that holds the latest value of each of the model's results and intermediates.
    private readonly Dictionary<ModelColumn, StageColumn> _latest = [];

    private StageSplitter(Model model, Func<ModelInput, bool> isAlwaysValid)
    {
        _model = model;
        _stages = model.Declaration.Stages;
        _addedInputs = new int[_stages.Length][];
        HashSet<int> seen = [];
        for (int k = 0; k < _stages.Length; k++)
        {
            _addedInputs[k] = [.. Indices(_stages[k].Reads, ColumnKind.Input).Where(seen.Add)];
            ModelInput[] added = [.. _addedInputs[k].Select(index => model.Inputs[index])];
            if (!_stages[k].AlwaysSolves || !added.All(isAlwaysValid))
            {
                _firstToSettle = k;
            }

            if (_firstToSettle == k || added.Any(input => input.Range != Interval.Any))
            {
                _lastToChangeStatus = k;
            }
        }
    }

    public static StageStep[] Split(Model model, Func<ModelInput, bool> isAlwaysValid)
    {
        var splitter = new StageSplitter(model, isAlwaysValid);
        var steps = new StageStep[splitter._stages.Length];
        for (int k = 0; k < steps.Length; k++)
        {
            steps[k] = splitter.NextStep(k);
        }

        return steps;
    }

    private static IEnumerable<int> Indices(IEnumerable<ModelColumn> columns, ColumnKind kind) =>
        columns.Where(column => column.Kind == kind).Select(column => column.Index);

    private StageStep NextStep(int k)
    {
        Stage stage = _stages[k];
        bool settles = k >= _firstToSettle;
        ModelColumn[] verdict = [ModelColumn.Status, ModelColumn.Flags];
        ModelColumn[] drafts = k == _firstToSettle ? OutputsBefore(k) : [];
        ModelColumn[] read = [.. stage.Reads.Union(drafts), .. k > 0 ? verdict : []];
        ModelColumn[] written = [.. drafts, .. stage.Writes, .. verdict];

        StageColumn[] reads = [.. read.Select(Latest)];
        StageColumn[] writes =
            [.. written.Select(column => new StageColumn(column, IsFinal(column, k) ? null : stage.Name))];
        foreach (StageColumn column in writes)
        {
            _latest[column.Of] = column;
        }

        var rules = new StatusRules(_model.Declaration, _addedInputs[k], [.. Indices(written, ColumnKind.Output)]);
        return new StageStep(_model, k, reads, writes, rules, settles);
    }

    private StageColumn Latest(ModelColumn column) => column.Kind == ColumnKind.Input ? new(column) : _latest[column];

    private ModelColumn[] OutputsBefore(int k) =>
        [.. _stages[..k].SelectMany(stage => stage.Writes).Where(column => column.Kind == ColumnKind.Output)];

    private bool IsFinal(ModelColumn column, int k) => column.Kind switch
    {
        ColumnKind.Output => k >= _firstToSettle,
        ColumnKind.Status or ColumnKind.Flags => k == _lastToChangeStatus,
        _ => false,
    };
}
