using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Analysis;

/// <summary>How far a case is from meeting a condition. It leads a search to a small feasible region that no random point hits.</summary>
internal sealed class Violation
{
    private readonly Dictionary<string, Column> _columns;

    // Conditions that are columns of their own are looked into, but only so many: they may refer to each other over and over.
    private int _expansionsLeft = 64;

    private Violation(Plan plan) => _columns = plan.Named.ToDictionary(column => column.Name);

    /// <summary>A step that replaces the result of <paramref name="where"/> by its violation.</summary>
    public static FormulaStep Of(FormulaStep where, Plan plan)
    {
        var violation = new Violation(plan);
        return new FormulaStep(violation.Of(where.Formula, wanted: true), where.Result, name => violation._columns[name]);
    }

    /// <summary>A formula that shrinks towards zero as <paramref name="condition"/> nears the truth value <paramref name="wanted"/>.</summary>
    private Formula Of(Formula condition, bool wanted) => condition switch
    {
        Reference named when _columns[named.Name].Producer is FormulaStep step && _expansionsLeft-- > 0 => Of(step.Formula, wanted),
        Call { Operation: Operation.Not, Arguments: [var a] } => Of(a, !wanted),
        Call { Operation: Operation.And or Operation.Or, Arguments: [var a, var b] } call =>
            new Call(call.Operation == Operation.And == wanted ? Operation.Add : Operation.Min, Of(a, wanted), Of(b, wanted)),
        Call { Operation: Operation.Less or Operation.LessOrEqual, Arguments: [var a, var b] } =>
            new Call(Operation.Max, wanted ? new Call(Operation.Subtract, a, b) : new Call(Operation.Subtract, b, a), new Literal(0)),
        Call { Operation: Operation.Equal or Operation.NotEqual, Arguments: [var a, var b] } call when call.Operation == Operation.Equal == wanted =>
            new Call(Operation.Abs, new Call(Operation.Subtract, a, b)),
        _ => new Call(wanted ? Operation.Equal : Operation.NotEqual, condition, new Literal(0)),
    };
}
