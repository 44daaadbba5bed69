namespace SweepEngine.Planning.Formulas;

/// <summary>
/// Tells whether a plan's results can rest on <c>null or true</c> being true, or <c>null and false</c> being false.
/// Runs were also stored with both taken as null, and the parts of such a run must not be mixed with others.
/// </summary>
internal static class ThreeValuedLogic
{
    public static bool Matters(Plan plan)
    {
        HashSet<string> nullable = [.. plan.Named.Where(GivenMayBeNull).Select(column => column.Name)];
        bool MayBeNull(Formula formula) => formula.Terms().Any(term => term switch
        {
            Reference reference => nullable.Contains(reference.Name),
            Call call => SpanOperations.MayGiveNull(call.Operation),
            _ => false,
        });

        foreach (FormulaStep step in plan.Steps.OfType<FormulaStep>())
        {
            // 'where' drops a null as it does a false, so the 'and's that join its conditions mean the same either way.
            IEnumerable<Formula> parts = step == plan.Where ? step.Formula.Conditions() : [step.Formula];
            IEnumerable<Formula> terms = parts.SelectMany(part => part.Terms());
            if (terms.Any(term => term is Call { Operation: Operation.And or Operation.Or } && MayBeNull(term)))
            {
                return true;
            }

            if (MayBeNull(step.Formula))
            {
                nullable.Add(step.Result.Name);
            }
        }

        return false;
    }

    private static bool GivenMayBeNull(Column column) =>
        column.Role == Role.Output || (column.Role == Role.Table && column.KnownValues.Any(double.IsNaN));
}
