using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;

namespace SweepEngine.Tests.Studies;

/// <summary>A step is computed once for the cases that share its inputs, and that changes no result.</summary>
public sealed class StreakTests : Scratch
{
    [Theory]
    [InlineData("{ from = 0, to = 100, count = 21 }")]
    [InlineData("'= x - 30'")]
    public void A_film_in_stages_gives_the_rows_of_the_whole_model(string distance)
    {
        string study = $$"""
            [film]
            q_ratio = { from = 5, to = 400, count = 130 }
            re = { from = 1e5, to = 2e6, count = 200 }
            x_over_b = {{distance}}
            [let]
            x = [0, 40, 80]
            """;
        Assert.Equal(2, Cases.PlanOf(study).Steps.OfType<StagedStep>().Count());
        string run = Run(study);
        OrderedDictionary<string, double[]> rows = Arrow.Read(run);
        string[] inputs = ["q_ratio", "re", "x_over_b"];
        Dictionary<string, double[]> whole =
            Catalog.Film.Over([.. inputs.Select(name => (name, rows["film_" + name]))]);
        Assert.All(whole, column => Check.SameBits(column.Value, rows["film_" + column.Key]));
        Assert.Equal(
            Statuses.Names.Select((_, code) => (long)whole["status"].Count(code)),
            ManifestOf(run)["status_counts"]!["film"]!.AsObject().Select(count => (long)count.Value!));
    }

    [Fact]
    public void A_step_with_too_many_results_to_keep_is_computed_once_for_each_streak()
    {
        var model = new Counting();
        Study study = new Study().Add(model).SetRange("counting.x", 0, 1, 100_000).SetList("let.fast", [1, 2, 3, 4])
            .Set("let.y", "= counting_twice * fast");
        Assert.Empty(Cases.PlanOf(study).Costs.Hoisted);
        study.Run(PathOf("run"));

        Assert.Equal(100_000, model.Computed);
        OrderedDictionary<string, double[]> rows = Arrow.Read(PathOf("run"));
        Assert.Equal(rows["counting_x"].Zip(rows["fast"], (x, fast) => 2 * x * fast), rows["y"]);
    }

    [Fact]
    public void Cases_picked_by_id_get_their_own_streaks_values()
    {
        Plan plan = Cases.PlanOf(
            "[let]\na = [1, 2, 3]\nb = [10, 20]\nc = [0, 1]\nf = '= a * a'\ng = '= f + b'\nh = '= g + c'");
        Column last = plan.ColumnSet.Find("h")!;
        var batch = new Evaluator(new Recipe(plan, [last], plan.Grid));
        batch.Load([11, 0, 5, 6, 2, 9, 8]);
        Assert.Equal([30, 11, 15, 24, 21, 20, 19], batch[last].ToArray());
    }

    private sealed class Counting() : Model("counting", [new("x", "", "")], [new("twice", "", "")])
    {
        private int _computed;

        public int Computed => _computed;

        protected override void Compute(Block cases)
        {
            Interlocked.Add(ref _computed, cases.Count);
            for (int i = 0; i < cases.Count; i++)
            {
                cases.Output(0)[i] = 2 * cases.Input(0)[i];
            }
        }
    }
}
