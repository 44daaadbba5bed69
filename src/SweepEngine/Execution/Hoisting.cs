using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>Computes a step that depends on few of the axes once for each distinct combination of them.</summary>
internal static class Hoisting
{
    /// <summary>The most memory for such results. A step that does not fit is computed for every case, to the same bits.</summary>
    private const long MemoryCap = 96 << 20;

    /// <summary>The steps worth computing beforehand, in the plan's order.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="cases">How many of its cases this process computes.</param>
    public static List<Step> Choose(Plan plan, long cases)
    {
        // The dearest steps get the memory first.
        HashSet<Step> chosen = [];
        long left = MemoryCap / sizeof(double);
        foreach (Step step in plan.Steps.OrderByDescending(step => (step as ModelStep)?.Model.NodeCount ?? 0))
        {
            long combinations = Combinations(plan, step).Count;
            if (combinations <= cases / 2 && combinations <= left / step.Outputs.Length)
            {
                left -= combinations * step.Outputs.Length;
                chosen.Add(step);
            }
        }

        return [.. plan.Steps.Where(chosen.Contains)];
    }

    public static Grid Combinations(Plan plan, Step step) => plan.Grid.Over(step.Outputs[0].Axes);

    public static Dictionary<Column, double[]> Compute(Plan plan, long cases, int threads, CancellationToken cancellation)
    {
        Dictionary<Column, double[]> known = [];
        foreach (Step step in Choose(plan, cases))
        {
            Grid grid = Combinations(plan, step);
            var recipe = new Recipe(plan, step.Outputs, grid, known);
            double[][] tables = [.. step.Outputs.Select(_ => new double[grid.Count])];
            Workers.Run((grid.Count + recipe.BatchSize - 1) / recipe.BatchSize, threads, () => new Evaluator(recipe), (evaluator, batch, _) =>
            {
                long first = batch * recipe.BatchSize;
                evaluator.Load(first, grid.Count);
                for (int i = 0; i < tables.Length; i++)
                {
                    evaluator[step.Outputs[i]].CopyTo(tables[i].AsSpan((int)first));
                }
            }, cancellation);

            for (int i = 0; i < tables.Length; i++)
            {
                known.Add(step.Outputs[i], tables[i]);
            }
        }

        return known;
    }
}
