using System.Text.Json.Nodes;
using SweepEngine.Planning;

namespace SweepEngine.Tests.Analysis;

public sealed class FrontTests
{
    // The stretches of f1 on which ZDT3's curve is the front.
    private static readonly (double From, double To)[] Zdt3Pieces =
        [(0, 0.083002), (0.182228, 0.257763), (0.409313, 0.453883), (0.618396, 0.652512), (0.823331, 0.851833)];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_front_of_ZDT1_is_exact_whole_and_even(int seed)
    {
        double[][] front = Costs(Zdt("1 - sqrt(x1 / g)").Solve(seed));
        Assert.Equal(100, front.Length);
        Assert.All(front, point => Assert.Equal(1 - Math.Sqrt(point[0]), point[1], 1e-6));
        Assert.Equal(0, front[0][0], 1e-6);
        Assert.Equal(1, front[^1][0], 1e-6);
        AssertEven(front, ratio: 1.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_front_of_ZDT3_has_its_five_pieces_and_nothing_between(int seed)
    {
        double[][] front = Costs(Zdt("1 - sqrt(x1 / g) - x1 / g * sin(10 * pi * x1)").Solve(seed));
        static double Curve(double f1) => 1 - Math.Sqrt(f1) - (f1 * Math.Sin(10 * Math.PI * f1));
        Assert.All(front, point => Assert.Equal(Curve(point[0]), point[1], 1e-6));

        int[] counts = [.. Zdt3Pieces.Select(piece => front.Count(p => p[0] >= piece.From && p[0] <= piece.To))];
        Assert.Equal(100, counts.Sum());
        Assert.All(counts, count => Assert.InRange(count, 10, 30));
        AssertEven(front, ratio: 1.2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_front_of_DTLZ2_covers_an_eighth_of_the_unit_sphere(int seed)
    {
        string[] objectives = ["r * cos(a) * cos(x2 * pi / 2)", "r * cos(a) * sin(x2 * pi / 2)", "r * sin(a)"];
        double[][] front = Costs(TestProblem.Of(12, 0, 1, objectives)
            .Set("let.a", "= x1 * pi / 2")
            .Set("let.r", $"= 1 + {TestProblem.Sum("(# - 0.5)^2", 3, 12)}")
            .Solve(seed));
        Assert.Equal(100, front.Length);
        Assert.All(front, point => Assert.Equal(1, Distance(point, [0, 0, 0]), 1e-5));
        AssertEven(front, ratio: 1.8);

        var random = new Random(seed);
        for (int probe = 0; probe < 200; probe++)
        {
            double[] direction = [random.NextDouble(), random.NextDouble(), random.NextDouble()];
            double[] onSphere = [.. direction.Select(x => x / Distance(direction, [0, 0, 0]))];
            Assert.InRange(front.Min(point => Distance(point, onSphere)), 0, 0.13);
        }
    }

    [Fact]
    public void A_front_keeps_to_an_equality_and_has_the_points_asked_for()
    {
        Study study = TestProblem.Of(3, -2, 2, "x1", "x2").Set("output.where", "x1^2 + x2^2 + x3^2 == 1");
        double[][] front = Costs(study.Solve(seed: 0, points: 7));
        Assert.Equal(7, front.Length);
        Assert.All(front, (point, i) => Assert.Equal(-Math.Cos(i * Math.PI / 12), point[0], 1e-3));
        Assert.All(front, point => Assert.Equal(1, Distance(point, [0, 0]), 1e-9));
    }

    [Fact]
    public void Each_point_has_its_best_choice_though_that_gains_less_than_the_spacing()
    {
        Study study = TestProblem.Of(2, 0, 1, "x1", "1 - x1 + (x2 - k / 10)^2 + 0.02 * (x1 - k / 9)^2");
        foreach (OptimumCase point in study.SetList("let.k", [3, 9, 0, 5, 1, 8, 2, 7, 4, 6]).Solve(seed: 0).Cases)
        {
            Assert.InRange((9 * point.Values["x1"]) - point.Values["k"], -0.51, 0.51);
        }
    }

    [Fact]
    public void Objectives_that_do_not_conflict_give_one_point()
    {
        Optimum optimum = TestProblem.Of(2, -2, 2, "(x1 - 1)^2 + x2^2", "1 + (x1 - 1)^4 + 3 * x2^2").Solve(seed: 0);
        Assert.Equal(1, Assert.Single(optimum.Cases).Values["x1"], 1e-6);
        Assert.Contains("one case is the best in every objective.", optimum.Notes);
    }

    [Fact]
    public void Without_ranges_the_points_are_among_the_exact_front()
    {
        Study study = TestProblem.Of(0, 0, 0, "a", "1 - a^2 + b").SetRange("let.a", 0, 1, 501).SetList("let.b", [2, 0]);
        double[][] front = Costs(study.Solve(seed: 0, points: 20));
        Assert.Equal((20, 0, 1), (front.Length, front[0][0], front[^1][0]));
        Assert.All(front, point => Assert.Equal(1 - (point[0] * point[0]), point[1]));
        AssertEven(front, ratio: 1.6);
    }

    [Fact]
    public void No_case_of_a_dense_sweep_beats_the_front_of_a_duct_with_six_ranges()
    {
        Study study = Study.Load(Repository.Config("wall-limit"))
            .Set("duct.throat_diameter", "{ from = 0.016, to = 0.024 }")
            .Set("duct.diameter", "{ from = 0.026, to = 0.04 }")
            .Set("duct.lip_thickness", "{ from = 0.0001, to = 0.001 }")
            .Set("duct.coolant_temperature", "{ from = 300, to = 600 }");
        Plan sweep = study.MakePlan();
        Dictionary<string, double[]> cases = Cases.Of(sweep);
        foreach (OptimumCase point in study.Solve(seed: 0, points: 30).Cases)
        {
            IEnumerable<double> withNoMoreCoolant = cases["wall_temperature"]
                .Where((_, id) => cases["duct_coolant_fraction"][id] <= point.Values["duct_coolant_fraction"]);
            Assert.DoesNotContain(withNoMoreCoolant, temperature => temperature < point.Values["wall_temperature"]);
        }
    }

    [Fact]
    public void The_command_prints_a_list_that_threads_do_not_change()
    {
        string[] command = ["optimize", Repository.Config("wall-limit"), "--points", "12"];
        Sweep.Run(command).Exited(0, "12 points", "wall_temperature [K]", "extrapolated at");

        JsonNode front = Sweep.Run([.. command, "--json", "--threads", "1"]).Json;
        Assert.Equal(12, front.AsArray().Count);
        Assert.Equal(front.ToJsonString(), Sweep.Run([.. command, "--json", "--threads", "5"]).Json.ToJsonString());
    }

    private static Study Zdt(string shape) => TestProblem.Of(30, 0, 1, "x1", $"g * ({shape})")
        .Set("let.g", $"= 1 + 9 * {TestProblem.Sum("#", 2, 30)} / 29");

    private static double[][] Costs(Optimum optimum)
    {
        string[] names = [.. optimum.Cases[0].Values.Keys.Where(name => name[0] == 'f')];
        return [.. optimum.Cases.Select(point => names.Select(name => point.Values[name]).ToArray())];
    }

    private static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>Compares the points' distances to their nearest neighbours, in shares of the front's extent.</summary>
    private static void AssertEven(double[][] front, double ratio)
    {
        double[] extents = [.. front[0].Select((_, k) => front.Max(point => point[k]) - front.Min(point => point[k]))];
        double[][] scaled = [.. front.Select(point => point.Zip(extents, (cost, extent) => cost / extent).ToArray())];
        double[] nearest = [.. scaled.Select(a => scaled.Where(b => b != a).Min(b => Distance(a, b)))];
        Assert.InRange(nearest.Max() / nearest.Min(), 1, ratio);
    }
}
