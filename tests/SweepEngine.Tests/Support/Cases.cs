using SweepEngine.Execution;
using SweepEngine.Planning;

namespace SweepEngine.Tests.Support;

/// <summary>A study's cases, computed in memory.</summary>
internal static class Cases
{
    public static Plan PlanOf(string study) => PlanOf(Study.Parse(study));

    public static Plan PlanOf(Study study) => study.MakePlan();

    public static Dictionary<string, double[]> Of(string study) => Of(PlanOf(study));

    public static Dictionary<string, double[]> Of(Plan plan)
    {
        var batch = new Evaluator(new Recipe(plan, plan.Columns, plan.Grid));
        var columns = plan.Named.ToDictionary(column => column.Name, _ => new double[plan.Grid.Count]);
        for (int first = 0; first < plan.Grid.Count; first += batch.Count)
        {
            batch.Load(first, plan.Grid.Count);
            foreach (Column column in plan.Named)
            {
                batch[column].CopyTo(columns[column.Name].AsSpan(first));
            }
        }

        return columns;
    }

    /// <summary>The values of <c>x</c> for a <c>[let]</c> key with this value.</summary>
    public static double[] Let(string value) => Of($"[let]\nx = {value}")["x"];
}
