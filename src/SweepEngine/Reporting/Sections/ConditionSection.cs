using SweepEngine.Models;
using SweepEngine.Planning.Formulas;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;

namespace SweepEngine.Reporting.Sections;

/// <summary>The conditions of <c>where</c>, and which of them hold the answer back.</summary>
internal static class ConditionSection
{
    private const string Binding = "strong";

    public static void Write(Page page, Findings findings)
    {
        if (findings.Best is null || findings.Conditions.Length == 0)
        {
            return;
        }

        page.Heading("Conditions");
        Cell[][] rows = [.. findings.Conditions.Select(condition => Row(findings, condition))];
        page.Table("full figures", [], rows);
        page.Remark(Prose.If(
            !findings.Run.IsOptimum && rows.Any(row => row[1].Style == Binding),
            "A condition is said to bind within 1 % of its limit."));
    }

    private static Cell[] Row(Findings findings, Condition condition)
    {
        BestSet best = findings.Best!;
        string text = Prose.OnOneLine(condition.Text, 200);
        Inequality? limit = condition.Inequality;
        string value = limit is null || best.IsFront
            ? ""
            : $"at {findings.Displays[limit.Measure].Text(best.Choice[limit.Measure])}";
        int binding = CountBinding(findings, condition);
        if (binding > 0)
        {
            string share = Prose.If(best.IsFront, $" for {Numbers.Count(binding)} of {Numbers.Count(best.Count)}");
            return [text, new Cell($"binds{share}", value, Binding)];
        }

        if (limit is null)
        {
            bool isInequality = condition.Formula is Call { Operation: Operation.Less or Operation.LessOrEqual };
            return [text, new Cell("met", Prose.If(isInequality, "the rows lack a column to tell by how much"))];
        }

        Display display = findings.Displays[limit.Measure].AsDifference with { Digits = 3 };
        string spare = best.IsFront
            ? $"≥ {display.Text(best.Read(limit.Margin.Name).Min())}"
            : display.Text(best.Choice[limit.Margin]);
        return [text, new Cell($"{spare} to spare", value)];
    }

    /// <summary>For how many cases of the answer a condition binds. A search has found that out for itself.</summary>
    private static int CountBinding(Findings findings, Condition condition)
    {
        StoredRun run = findings.Run;
        BestSet best = findings.Best!;
        int found = run.Manifest.Optimum?.Cases.Count(one => one.Binding.Contains(condition.Text)) ?? 0;
        if (found > 0 || condition.Inequality is not { } limit)
        {
            return found;
        }

        return best.Read(limit.Margin.Name)
            .Zip(best.Read(limit.Bound.Name), (margin, bound) => margin <= limit.Tolerance(run, bound))
            .Take(best.IsFront ? best.Count : 1)
            .Count(binds => binds);
    }
}
