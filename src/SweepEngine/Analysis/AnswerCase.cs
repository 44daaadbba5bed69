using SweepEngine.Analysis.Search;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Analysis;

/// <summary>A condition of <c>where</c> that a case does not meet, and how far it is from that.</summary>
internal sealed record Miss(string Condition, double By);

/// <summary>One case of an answer: its columns, and what it misses or what holds it back.</summary>
internal sealed class AnswerCase
{
    // A condition binds if it fails within this share of some range. A front's points are found less exactly.
    private const double Reach = 1e-6;
    private const double ReachOnFront = 1e-5;

    private readonly OrderedDictionary<Column, ColumnValue> _values = [];

    public AnswerCase(Landscape landscape, Trial trial)
    {
        Problem problem = landscape.Problem;
        Scorer scorer = problem.Borrow();
        scorer.Compute([trial.Point]);
        foreach (Column column in Answer.ColumnsOf(problem.Plan))
        {
            _values.Add(column, new ColumnValue(column.Field, scorer.Batch[column][0]));
        }

        problem.GiveBack(scorer);
        Missed = [.. MissedBy(problem, trial).Select(c => new Miss(c.Text, c.Requirement.MissedBy(trial.Excess)))];
        Bounds = [.. problem.Space.Ranges.Where((_, d) => trial.Point[d] is 0 or 1).Select(BoundOf)];
        if (trial.Feasible)
        {
            Binding = FindBinding(landscape, trial);
            var rounding = new InputRounding(landscape, trial.Point, column => this[column].Value);
            foreach ((Column column, double rounded) in rounding.Find())
            {
                _values[column] = this[column] with { Rounded = rounded };
            }
        }
    }

    public IEnumerable<ColumnValue> Values => _values.Values;

    public Miss[] Missed { get; }

    /// <summary>The conditions on whose edge it lies.</summary>
    public string[] Binding { get; } = [];

    public Bound[] Bounds { get; }

    public ColumnValue this[Column column] => _values[column];

    private static IEnumerable<Condition> MissedBy(Problem problem, Trial trial) =>
        problem.Constraints.Conditions.Where(condition => condition.Requirement.Violation(trial.Excess) > 0);

    private static string[] FindBinding(Landscape landscape, Trial trial)
    {
        Problem problem = landscape.Problem;
        double reach = problem.Plan.Goals.Count > 1 ? ReachOnFront : Reach;
        double[] Beside(int range, double offset) => Vectors.Moved(trial.Point, [.. new double[range], offset]);
        IEnumerable<int> ranges = Enumerable.Range(0, problem.Plan.Where is null ? 0 : problem.Ranges);
        Trial[] around = landscape.Try([.. ranges.SelectMany(d => new[] { Beside(d, -reach), Beside(d, reach) })]);
        IEnumerable<Condition> failing = around.SelectMany(other => MissedBy(problem, other));
        return [.. problem.Constraints.Conditions.Intersect(failing).Select(condition => condition.Text).Distinct()];
    }

    private Bound BoundOf(Column range) => new(range.Name, IsUpper: this[range].Value == range.Value!.Extremes.Max());
}
