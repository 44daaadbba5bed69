using SweepEngine.Planning.Formulas;

namespace SweepEngine.Analysis;

/// <summary>How far a case is from meeting a condition. It leads a search to a small feasible region that no random point hits.</summary>
internal static class Violation
{
    /// <summary>A formula that shrinks towards zero as <paramref name="condition"/> nears the truth value <paramref name="wanted"/>.</summary>
    public static Formula Of(Formula condition, bool wanted = true) => condition switch
    {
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
