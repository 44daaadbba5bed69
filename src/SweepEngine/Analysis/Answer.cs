using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;
using SweepEngine.Studies;

namespace SweepEngine.Analysis;

/// <summary>A condition of <c>where</c> that a case does not meet, and how far it is from that.</summary>
internal sealed record Miss(string Condition, double By);

/// <summary>The case that a search ended on, and what a user should know of it.</summary>
internal sealed class Answer
{
    public Answer(Plan plan, DesignSpace space, Candidate best, long evaluations)
    {
        Feasible = best.Fitness.Feasible;
        Evaluations = evaluations;
        Evaluator batch = Compute(space, best, scratch: 0);
        Values = [.. ColumnsOf(plan).Select(column => new ColumnValue(column.Field, batch[column][0]))];
        Missed = [.. MissedBy(plan, space, best)];
        Warnings = StepCheck.Of(plan, batch);

        Column[] bounded = [.. space.Ranges.Where((_, d) => best.Point[d] is 0 or 1)];
        SitsOnABound = bounded.Length > 0;
        Remarks.AddRange(bounded.Select(range => BoundRemark(range, batch[range][0])));
        AddStatusRemarks(plan, batch);
        if (!best.Settled)
        {
            Remarks.Add("the search was still improving when it stopped, so the answer may be off by more than 1e-6.");
        }
    }

    /// <summary>Whether it meets <c>where</c> and has an objective. If not, it is the nearest miss.</summary>
    public bool Feasible { get; }

    public long Evaluations { get; }

    public ColumnValue[] Values { get; }

    public Miss[] Missed { get; }

    public bool SitsOnABound { get; }

    public List<string> Remarks { get; } = [];

    /// <summary>Doubts about the steps of its marches.</summary>
    public List<string> Warnings { get; }

    /// <summary>The columns of an answer: the ranges, the axes, a row's columns and the objectives.</summary>
    public static IEnumerable<Column> ColumnsOf(Plan plan) => plan.Ranges
        .Concat(plan.Grid.Axes.SelectMany(axis => axis.Columns))
        .Union(plan.BestColumns)
        .Where(column => column.Role is not (Role.Id or Role.Internal))
        .OrderBy(column => column.Slot);

    private static Evaluator Compute(DesignSpace space, Candidate best, int scratch)
    {
        Evaluator batch = space.CreateEvaluator(scratch);
        for (int d = 0; d < space.Dimensions; d++)
        {
            space.Set(batch, d, [best.Point[d]]);
        }

        batch.Compute(1);
        return batch;
    }

    private static IEnumerable<Miss> MissedBy(Plan plan, DesignSpace space, Candidate best)
    {
        double ValueOf(FormulaStep step)
        {
            Evaluator batch = Compute(space, best, step.Scratch);
            step.Run(batch.Memory, 1);
            return batch[step.Result][0];
        }

        if (best.Fitness.Feasible || plan.Where is not { } where)
        {
            yield break;
        }

        foreach (Formula condition in where.Formula.Conditions())
        {
            var truth = new FormulaStep(condition, where.Result, name => plan.ColumnSet.Find(name)!);
            if (!FormulaStep.Holds(ValueOf(truth)))
            {
                yield return new Miss(condition.Text, ValueOf(Violation.Of(condition, plan)));
            }
        }
    }

    private static string BoundRemark(Column range, double value)
    {
        string side = value == ((RangeValue)range.Value!).Extremes.Max() ? "upper" : "lower";
        return $"{range.Name} sits on its {side} bound, so a wider range may do better.";
    }

    private void AddStatusRemarks(Plan plan, Evaluator batch)
    {
        ModelTally[] tallies = ModelTally.For(plan);
        Array.ForEach(tallies, tally => tally.Add(batch));
        foreach (string left in tallies.SelectMany(StatusText.RangesLeft))
        {
            Remarks.Add($"the answer is extrapolated: {left}.");
        }

        foreach (ModelStep step in tallies.Where(tally => tally.AnyFailed).Select(tally => tally.Step))
        {
            Remarks.Add(
                $"{step.Model.Name} fails at the answer. To rule that out, add {step.Status.Name} <= 1 to 'where'.");
        }
    }
}
