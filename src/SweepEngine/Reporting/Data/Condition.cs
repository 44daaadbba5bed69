using System.Text.RegularExpressions;
using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Reporting.Data;

/// <summary>An inequality of <c>where</c>: a measure that must stay below or above a bound.</summary>
/// <param name="Measure">The side that the study computes.</param>
/// <param name="Bound">The other side.</param>
/// <param name="Margin">How far the measure is on the allowed side of the bound.</param>
/// <param name="Stated">The bound, if it was typed as a number or a quantity.</param>
internal sealed record Inequality(Field Measure, Field Bound, Field Margin, Literal? Stated)
{
    // A grid or a sample seldom has a case right on the bound. A search does.
    private const double BindingShareInSweep = 0.01;
    private const double BindingShareInSearch = 1e-6;

    /// <summary>The bound, if it is the same for all the rows.</summary>
    public double? Level(StoredRun run)
    {
        double level = Stated?.Value ?? run.Columns.Constant(Bound.Name) ?? run.Columns.Figures(Bound).Min;
        return double.IsNaN(level) || (Stated is null && run.Columns.Varies(Bound)) ? null : level;
    }

    /// <summary>The greatest margin at which the condition is said to bind.</summary>
    public double Tolerance(StoredRun run, double bound)
    {
        if (run.IsOptimum)
        {
            return BindingShareInSearch * (bound == 0 ? 1 : Math.Abs(bound));
        }

        double size = bound == 0 ? run.Columns.Figures(Margin).Max : Math.Abs(bound);
        return double.IsNaN(size) ? 0 : BindingShareInSweep * size;
    }
}

/// <summary>One of the conditions that <c>where</c> joins with <c>and</c>.</summary>
/// <param name="Text">As it was typed.</param>
/// <param name="Formula">As it was parsed.</param>
/// <param name="Inequality">Its sides, if it is an inequality and the rows have all that it reads.</param>
internal sealed partial record Condition(string Text, Formula Formula, Inequality? Inequality)
{
    private const int MostConditions = 24;

    public static Condition[] AllOf(StoredRun run)
    {
        if (run.Study.Where is not { } where)
        {
            return [];
        }

        IEnumerable<Formula> all = Expand(run.Study, RunColumns.Parse(where), seen: []).Take(MostConditions);
        return [.. all.Select(formula => new Condition(formula.Text, formula, Compare(run, formula)))];
    }

    /// <summary>A condition that is only a name stands for that column's own conditions.</summary>
    private static IEnumerable<Formula> Expand(StoredStudy study, Formula formula, HashSet<string> seen)
    {
        foreach (Formula condition in formula.Conditions())
        {
            string? name = (condition as Reference)?.Name;
            string? text = name is null || study.Reduce?[name] is not null ? null : study.FormulaOf(name);
            bool expands = text is not null && seen.Count < MostConditions && seen.Add(name!);
            foreach (Formula part in expands ? Expand(study, RunColumns.Parse(text!), seen) : [condition])
            {
                yield return part;
            }
        }
    }

    private static Inequality? Compare(StoredRun run, Formula formula)
    {
        if (formula is not Call { Operation: Operation.Less or Operation.LessOrEqual } comparison
            || !formula.Names().All(run.Columns.CanRead))
        {
            return null;
        }

        // The parser has turned a > b into b < a.
        Match typed = TwoSides().Match(formula.Text);
        bool turned = typed.Groups["sign"].Value is ">" or ">=" or "≥";
        Formula left = comparison.Arguments[turned ? 1 : 0];
        Formula right = comparison.Arguments[turned ? 0 : 1];
        Field Side(Formula side, string group) => side is Reference reference
            ? run.Columns[reference.Name]
            : run.Columns.Derive(SideName(typed, group, formula.Text), side)!;

        var margin = new Call(Operation.Subtract, comparison.Arguments[1], comparison.Arguments[0]);
        Field marginField = run.Columns.Derive($"margin of {formula.Text}", margin)!;
        bool leftIsFixed = left.Names().All(name => run.Columns.Constant(name) is not null);
        return leftIsFixed
            ? new Inequality(Side(right, "right"), Side(left, "left"), marginField, left as Literal)
            : new Inequality(Side(left, "left"), Side(right, "right"), marginField, right as Literal);
    }

    private static string SideName(Match typed, string group, string whole)
    {
        string text = typed.Groups[group].Value.Trim();
        bool balanced = text.Count('(') == text.Count(')');
        return typed.Success && balanced ? text : $"{group} side of {whole}";
    }

    [GeneratedRegex(@"^(?<left>[^<>≤≥]+)(?<sign>[<>]=?|[≤≥])(?<right>[^<>≤≥]+)$")]
    private static partial Regex TwoSides();
}
