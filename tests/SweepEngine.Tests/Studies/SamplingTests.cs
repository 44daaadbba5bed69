using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Planning.Sampling;

namespace SweepEngine.Tests.Studies;

public sealed class SamplingTests
{
    [Fact]
    public void Unscrambled_Sobol_points_equal_SciPys()
    {
        Dictionary<string, double[]> reference = Repository.Reference("sobol");
        var sampler = new SobolSampler(256, seed: null);
        double[] points = new double[reference["index"].Length];
        foreach (int dimension in Enumerable.Range(0, 40).Concat([63, 127, 200, 255]))
        {
            sampler.Fill(dimension, reference["index"], points);
            Assert.Equal(reference[$"d{dimension}"], points);
        }
    }

    [Theory]
    [InlineData("sobol", 1024)]
    [InlineData("lhs", 1)]
    [InlineData("lhs", 7)]
    [InlineData("lhs", 1500)]
    public void Each_slice_of_each_dimension_has_one_point(string method, int count)
    {
        Dictionary<string, double[]> cases = Cases.Of(Study(method, count, 3, 40));
        for (int dimension = 0; dimension < 40; dimension++)
        {
            IEnumerable<int> strata = cases[$"x{dimension}"].Select(x => (int)(x * count));
            Assert.Equal(Enumerable.Range(0, count), strata.Order());
        }
    }

    [Fact]
    public void Scrambling_keeps_the_first_two_dimensions_a_net()
    {
        Dictionary<string, double[]> cases = Cases.Of(Study("sobol", 1024, 5, 2));
        Assert.Equal(1024, cases["x0"].Zip(cases["x1"], (x, y) => ((int)(x * 32), (int)(y * 32))).Distinct().Count());
    }

    [Theory]
    [InlineData("sobol")]
    [InlineData("lhs")]
    [InlineData("random")]
    public void A_sample_is_uniform_uncorrelated_seeded_and_found_from_the_id_alone(string method)
    {
        Plan plan = Cases.PlanOf(Study(method, 20_000, 1, 3));
        Dictionary<string, double[]> cases = Cases.Of(plan);
        Assert.InRange(cases["x2"].Average(), 0.49, 0.51);
        Assert.InRange(cases["x0"].Zip(cases["x1"], (x, y) => 12 * (x - 0.5) * (y - 0.5)).Average(), -0.025, 0.025);
        Assert.Equal(cases["x1"], Cases.Of(Study(method, 20_000, 1, 3))["x1"]);
        Assert.Empty(cases["x1"].Intersect(Cases.Of(Study(method, 20_000, 2, 3))["x1"]));

        var batch = new Evaluator(new Recipe(plan, plan.Columns, plan.Grid));
        batch.Load([19_999, 0, 4097]);
        Assert.Equal([cases["x2"][19_999], cases["x2"][0], cases["x2"][4097]], batch[plan.Ranges[^1]].ToArray());
    }

    [Fact]
    public void A_log_range_is_uniform_in_its_logarithm()
    {
        double[] x = Cases.Of("[sampling]\ncount = 1024\n[let]\nx = { from = 1, to = 1e4, scale = \"log\" }")["x"];
        Assert.Equal([256, 256, 256, 256], x.CountBy(value => (int)Math.Log10(value)).Select(decade => decade.Value));
    }

    private static string Study(string method, int count, int seed, int dimensions) =>
        $"[sampling]\nmethod = \"{method}\"\ncount = {count}\nseed = {seed}\n[let]\n" + string.Concat(
            Enumerable.Range(0, dimensions).Select(d => $"x{d} = {{ from = 0, to = 1 }}\n"));
}
