using System.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>Computes the steps that depend on few of the axes, once for each combination of those.</summary>
internal static class Hoisting
{
    /// <summary>The outputs of the steps that a cost model hoists, each for all the combinations of its axes.</summary>
    public static Dictionary<Column, double[]> Compute(
        Plan plan, CostModel costs, int threads, CancellationToken cancellation)
    {
        // What no design changes is computed here, while every thread is free for it.
        using Crew.Membership crew = Crew.Begin(threads, cancellation);
        plan.Reduce?.Recipe.SharedResults();

        // Steps with the same axes are computed together. A step reads only steps with the same axes or with fewer.
        Dictionary<Column, double[]> known = [];
        IEnumerable<IGrouping<ulong, Step>> groups =
            plan.Steps.Where(costs.Hoisted.Contains).GroupBy(step => step.Axes);
        foreach (IGrouping<ulong, Step> steps in groups.OrderBy(group => BitOperations.PopCount(group.Key)))
        {
            Grid grid = plan.Grid.Over(steps.Key);
            Column[] outputs = [.. steps.SelectMany(step => step.Outputs)];
            var recipe = new Recipe(plan, outputs, grid, known);
            foreach (Column output in outputs)
            {
                known.Add(output, new double[grid.Count]);
            }

            void ComputeBatch(Evaluator batch, long number, CancellationToken _)
            {
                long first = number * recipe.BatchSize;
                batch.Load(first, grid.Count);
                foreach (Column output in outputs)
                {
                    batch[output].CopyTo(known[output].AsSpan((int)first));
                }
            }

            long batches = (grid.Count + recipe.BatchSize - 1) / recipe.BatchSize;
            Workers.Run(batches, threads, () => new Evaluator(recipe), ComputeBatch, cancellation);
        }

        return known;
    }
}
