using SweepEngine.Models;
using SweepEngine.Planning.Formulas;
using SweepEngine.Text;

namespace SweepEngine.Planning.Scenarios;

/// <summary>Parts a study's steps into those of its scenarios and those of its designs.</summary>
internal sealed class ScenarioSplit
{
    private readonly StudyAxes _axes;
    private readonly ReduceColumns _reduce;
    private readonly HashSet<Step> _onlyForDesigns;
    private readonly HashSet<Column> _verdicts;

    // The columns that a scenario changes, and those that are known only when all the scenarios are.
    private readonly HashSet<Column> _varying;
    private readonly HashSet<Column> _reduced = [];

    private readonly Dictionary<Column, ulong> _ownColumns = [];
    private readonly List<Step> _ofScenarios = [];
    private readonly List<Step> _before = [];
    private readonly List<Step> _after = [];

    /// <param name="axes">What the study varies.</param>
    /// <param name="reduce">The columns of <c>[reduce]</c>.</param>
    /// <param name="where">The study's condition, if it has one.</param>
    /// <param name="models">The study's models.</param>
    public ScenarioSplit(StudyAxes axes, ReduceColumns reduce, FormulaStep? where, IEnumerable<ModelStep> models)
    {
        _axes = axes;
        _reduce = reduce;
        _onlyForDesigns = [.. reduce.OfDesigns.Append(where).OfType<Step>()];
        _verdicts = [.. models.SelectMany(model => new[] { model.Status, model.Flags })];
        _varying = [.. axes.Scenarios.Axes.SelectMany(axis => axis.Columns)];
    }

    /// <summary>Returns the steps of the designs, among which is one <see cref="ReduceStep"/>.</summary>
    /// <param name="sorted">All the steps, each after those that it reads.</param>
    /// <param name="columns">All the columns. It learns which of them only the scenarios have.</param>
    /// <param name="place">Where <c>[reduce]</c> stands.</param>
    public List<Step> Split(List<Step> sorted, ColumnSet columns, Place place)
    {
        foreach (Column given in columns.All.Where(column => column.Role == Role.Constant).Concat(_varying))
        {
            _ownColumns.Add(given, given.Axes);
        }

        sorted.ForEach(Assign);
        var space = new ScenarioSpace
        {
            Grid = _axes.Scenarios,
            Count = _axes.Scenarios.Count,
            Named = _axes.Over!.Named,
            Sample = _axes.Over.Sample,
            Steps = _ofScenarios,
            OwnColumns = _ownColumns,
            HasManyDesigns = _axes.Grid.Count > 1 || _axes.Ranges.Length > 0,
        };
        Column[] verdicts = [.. columns.All.Where(column => _verdicts.Contains(column) && _varying.Contains(column))];
        var step = new ReduceStep(space, _reduce.Reductions, verdicts);
        Check(step, place);
        columns.OnlyInScenarios.UnionWith(_varying.Except(verdicts));
        _after.Insert(0, step);
        ForgetScenarios(columns);
        return [.. _before, .. _after];
    }

    private static void Check(ReduceStep step, Place place)
    {
        if (step.Outputs.Length == 0)
        {
            throw place.Error("there is nothing to reduce. Add a key such as worst = \"= max(a_column)\".");
        }

        if (step.HeldValues > Limits.QuantileValues)
        {
            throw place.Error(
                $"a quantile keeps its scenarios in memory, and these need {Numbers.Count(step.HeldValues)} values " +
                $"for a design, over the limit of {Numbers.Count(Limits.QuantileValues)}. " +
                "Use fewer scenarios, or share().");
        }
    }

    private void Assign(Step step)
    {
        if (_onlyForDesigns.Contains(step))
        {
            AssignToDesigns(step);
        }
        else if (step is ReduceColumns.Pending)
        {
            RefuseReduced(step);
            _reduced.UnionWith(step.Outputs);
        }
        else
        {
            RefuseReduced(step);
            AssignByInputs(step);
        }
    }

    private void AssignToDesigns(Step step)
    {
        if (step.Inputs.FirstOrDefault(input => _varying.Contains(input) && !_verdicts.Contains(input)) is { } varying)
        {
            throw ColumnSet.VariesWithScenario(varying, step.Outputs[0].Place);
        }

        bool comesAfter = step.Inputs.Any(input => _reduced.Contains(input) || _varying.Contains(input));
        (comesAfter ? _after : _before).Add(step);
        _reduced.UnionWith(comesAfter ? step.Outputs : []);
    }

    /// <summary>A step that reads only constants goes to both sides, so it ties no others to a design.</summary>
    private void AssignByInputs(Step step)
    {
        bool varies = step.Inputs.Any(_varying.Contains);
        if (varies)
        {
            _varying.UnionWith(step.Outputs);
        }
        else
        {
            _before.Add(step);
        }

        if (varies || step.Inputs.All(_ownColumns.ContainsKey))
        {
            ulong axes = step.Inputs.Aggregate(
                0UL, (all, input) => all | _ownColumns.GetValueOrDefault(input, ScenarioSpace.DesignBit));
            Array.ForEach(step.Outputs, output => _ownColumns.Add(output, axes));
            _ofScenarios.Add(step);
        }
    }

    private void RefuseReduced(Step step)
    {
        if (step.Inputs.FirstOrDefault(_reduced.Contains) is { } reduced)
        {
            string what = reduced.Role == Role.Internal ? "the probability" : Wording.Quote(reduced.Name);
            throw step.Outputs[0].Place.Error(
                $"{what} comes from a reduction, so it cannot stand inside one.");
        }
    }

    /// <summary>Leaves each column of the designs depending on the designs' axes and columns alone.</summary>
    private void ForgetScenarios(ColumnSet columns)
    {
        foreach (Step step in _after)
        {
            ulong axes = step.Inputs.Axes();
            foreach (Column output in step.Outputs)
            {
                output.Producer = step;
                output.Axes = axes;
            }
        }

        foreach (Column column in columns.All)
        {
            column.Sources = [.. column.Sources.Where(source => !columns.OnlyInScenarios.Contains(source))];
        }
    }
}
