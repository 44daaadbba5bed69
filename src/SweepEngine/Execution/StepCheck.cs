using System.Globalization;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Planning.Scenarios;

namespace SweepEngine.Execution;

/// <summary>Marches a few cases again with finer steps, and warns if their results depend on the steps.</summary>
internal static class StepCheck
{
    private const int Factor = 4;
    private const double Tolerance = 0.01;
    private const int BestCasesTried = 16;
    private const int CasesTried = 64;
    private const int FewestScenariosTried = 4;

    /// <summary>The columns that a batch needs for <see cref="Of"/>.</summary>
    public static IEnumerable<Column> Targets(Plan plan) =>
        Marches(plan).SelectMany(march => IsInScenarios(march) ? march.Inputs : ColumnsOf(march));

    /// <summary>The warnings for the first of a run's best cases, and for others from all over its grid.</summary>
    public static List<string> OfRun(Plan plan, long[] bestIds)
    {
        if (!Marches(plan).Any())
        {
            return [];
        }

        var batch = new Evaluator(new Recipe(plan, Targets(plan), plan.Grid, batchSize: CasesTried));
        batch.Load([.. bestIds.Take(BestCasesTried).Union(plan.Grid.SpreadIds(CasesTried)).Take(batch.Capacity)]);
        return Of(plan, batch);
    }

    /// <summary>The warnings for the cases of a batch.</summary>
    public static List<string> Of(Plan plan, Evaluator batch) =>
        [.. Marches(plan).Select(march => Check(plan, march, batch)).OfType<string>()];

    private static IEnumerable<ModelStep> Marches(Plan plan) =>
        plan.Models.Where(step => step.Model.Declaration.StepSensitiveOutputs.Length > 0);

    private static bool IsInScenarios(ModelStep march) => march.Status.Producer is ReduceStep;

    private static Column[] ColumnsOf(ModelStep march) => [.. march.Inputs, .. march.Outputs];

    /// <summary>A march inside the scenarios is tried on a few of them for each design.</summary>
    private static string? Check(Plan plan, ModelStep march, Evaluator batch)
    {
        if (!IsInScenarios(march))
        {
            return Check(march, batch.Memory, batch.Count);
        }

        ScenarioSpace space = plan.Reduce!.Space;
        IEnumerable<int> designs = Enumerable.Range(0, Math.Min(batch.Count, CasesTried));
        long[] scenarios = [.. space.Grid.SpreadIds(Math.Max(FewestScenariosTried, CasesTried / batch.Count))];
        (int, long)[] pairs = [.. designs.SelectMany(design => scenarios.Select(scenario => (design, scenario)))];
        return Check(march, ScenarioBatch.Pick(space, ColumnsOf(march), batch.Memory, pairs), pairs.Length);
    }

    private static string? Check(ModelStep march, BatchMemory coarse, int count)
    {
        if (march.Model.WithFinerSteps(Factor) is not { } finer)
        {
            return null;
        }

        var fine = new Batch(finer, count);
        foreach ((ModelInput input, Column column) in finer.Inputs.Zip(march.Inputs))
        {
            coarse[column][..count].CopyTo(fine.Input(input.Name));
        }

        fine.Evaluate();
        List<string> changes = [.. finer.Declaration.StepSensitiveOutputs
            .Select(name => LargestMove(march.Output(name), coarse, fine.Output(name))).OfType<string>()];
        int lost = Enumerable.Range(0, count)
            .Count(i => coarse[march.Status][i] <= (int)Status.Extrapolated && fine.StatusOf(i) > Status.Extrapolated);
        if (lost > 0)
        {
            changes.Add($"{lost} of {Numbers.Count(count, "case")} tried cannot be solved");
        }

        return changes.Count == 0
            ? null
            : $"{march.Model.Name} has too few steps: with {Factor} times as many, {string.Join(", and ", changes)}. " +
              $"Set 'steps' in [{march.Model.Name}] to {finer.NodeCount - 1} or more, until this warning ends.";
    }

    private static string? LargestMove(Column output, BatchMemory batch, ReadOnlySpan<double> fine)
    {
        ReadOnlySpan<double> coarse = batch[output];
        double largest = Tolerance;
        int worst = -1;
        for (int i = 0; i < fine.Length; i++)
        {
            double move = Math.Abs(fine[i] - coarse[i]) / Math.Min(Math.Abs(fine[i]), Math.Abs(coarse[i]));
            if (move > largest)
            {
                largest = move;
                worst = i;
            }
        }

        return worst < 0 ? null : string.Create(
            CultureInfo.InvariantCulture,
            $"{output.Name} moves by {100 * largest:F1} % (from {Numbers.Brief(coarse[worst])} to " +
            $"{Numbers.Brief(fine[worst])} {output.Field.Unit})");
    }
}
