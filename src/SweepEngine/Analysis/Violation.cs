using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Analysis;

/// <summary>
/// How far a case is from meeting a condition. It leads a search to a small feasible region that no random point hits.
/// </summary>
internal sealed class Violation
{
    private readonly Dictionary<string, Column> _columns;

    // Conditions that are columns of their own are looked into, but only so many: they may name each other many times.
    private int _expansionsLeft = 64;

    private Violation(Plan plan) =>
        _columns = plan.Named.Concat(plan.Reduce?.Results ?? []).ToDictionary(column => column.Name);

    /// <summary>A step that replaces the result of <c>where</c> by the violation of a condition.</summary>
    public static FormulaStep Of(Formula condition, Plan plan)
    {
        var violation = new Violation(plan);
        Formula distance = violation.Distance(condition, wanted: true);
        return new FormulaStep(distance, plan.Where!.Result, name => violation._columns[name]);
    }

    private static Call Excess(Formula a, Formula b) =>
        new(Operation.Max, new Call(Operation.Subtract, a, b), new Literal(0));

    /// <summary>A formula that shrinks towards zero as a condition nears the wanted truth value.</summary>
    private Formula Distance(Formula condition, bool wanted)
    {
        if (condition is Reference named && _columns[named.Name].Producer is FormulaStep step && _expansionsLeft > 0)
        {
            _expansionsLeft--;
            return Distance(step.Formula, wanted);
        }

        Formula[] sides = (condition as Call)?.Arguments ?? [];
        return ((condition as Call)?.Operation, wanted) switch
        {
            (Operation.Not, _) => Distance(sides[0], !wanted),
            (Operation.And, true) or (Operation.Or, false) => Join(Operation.Add, sides, wanted),
            (Operation.And, false) or (Operation.Or, true) => Join(Operation.Min, sides, wanted),
            (Operation.Less or Operation.LessOrEqual, true) => Excess(sides[0], sides[1]),
            (Operation.Less or Operation.LessOrEqual, false) => Excess(sides[1], sides[0]),
            (Operation.Equal, true) or (Operation.NotEqual, false) =>
                new Call(Operation.Abs, new Call(Operation.Subtract, sides)),
            _ => new Call(wanted ? Operation.Equal : Operation.NotEqual, condition, new Literal(0)),
        };
    }

    private Call Join(Operation operation, Formula[] sides, bool wanted) =>
        new(operation, Distance(sides[0], wanted), Distance(sides[1], wanted));
}
