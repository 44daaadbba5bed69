using System.Text.Json.Nodes;
using SweepEngine.Planning;

namespace SweepEngine.Tests.Runs;

/// <summary>Parts, batches and the size estimate follow the work that a run really does.</summary>
public sealed class CostTests : Scratch
{
    [Fact]
    public void A_march_that_is_computed_once_changes_neither_the_parts_nor_the_batches()
    {
        string study = File.ReadAllText(Repository.Input("one-march.toml"));
        Plan with = Cases.PlanOf(study);
        Plan without = Cases.PlanOf(study[..study.IndexOf("[deflector]", StringComparison.Ordinal)]);
        Assert.Equal(PartLayout.For(without), PartLayout.For(with));
        Assert.Equal(without.Costs.BatchSize, with.Costs.BatchSize);

        Plan everyCase = Cases.PlanOf(study.Replace("htc=1500", "htc='= 1500 + a + b'"));
        Assert.InRange(PartLayout.For(everyCase).Parts, 6000, 7000);
    }

    [Fact]
    public void A_wide_table_has_parts_of_few_row_groups_however_many_its_cases()
    {
        string formulas = string.Concat(Enumerable.Range(0, 1100).Select(i => $"f{i} = '= a + {i}'\n"));
        Plan plan = Cases.PlanOf("[let]\na = { from = 0, to = 1, count = 1e7 }\nb = [1, 2, 3, 4, 5]\n" + formulas);
        Assert.InRange(PartLayout.For(plan).CasesPerPart, 1024, 16_384);
    }

    [Fact]
    public void The_estimate_of_one_march_beside_a_cheap_grid_is_fair() =>
        AssertFairEstimate(Repository.Input("one-march.toml"), "--set", "let.a.count=5");

    [Theory]
    [InlineData("x == 777")]
    [InlineData("y == 3 and x < 60")]
    [InlineData("x < 0")]
    public void The_estimate_counts_the_study_in_each_footer(string condition)
    {
        string points = string.Join(", ", Enumerable.Range(0, 20_000));
        string study = $"[let]\ny = {{ from = 1, to = 60, step = 1 }}\nx = [{points}]\n[output]\nwhere = '{condition}'";
        AssertFairEstimate(Write("study.toml", study));
    }

    private void AssertFairEstimate(string study, params string[] options)
    {
        JsonNode plan = Sweep.Run(["plan", study, "--json", .. options]).Json;
        double actual = Arrow.Parts(RunFile(study, options)).Sum(part => new FileInfo(part).Length);
        Assert.InRange((double)plan["estimated_bytes"]! / actual, 0.7, 1.4);
    }
}
