using SweepEngine.Analysis.Search;

namespace SweepEngine.Tests.Analysis;

public sealed class KnownOptimumTests
{
    [Theory]
    [InlineData(2, -10, 10, "(1 - x1)^2", "10 * (x2 - x1^2)", "1", 0)]
    [InlineData(2, -10, 10, "ln(1 + x1^2) - x2", "(1 + x1^2)^2 + x2^2 - 4", "1", -1.7320508)]
    [InlineData(4, 1, 5, "x1*x4*(x1+x2+x3) + x3", "x1^2+x2^2+x3^2+x4^2 - 40", "x1*x2*x3*x4 >= 25", 17.0140173)]
    public void Hock_and_Schittkowskis_problems_6_7_and_71_are_solved_with_any_seed(
        int inputs, double from, double to, string objective, string zero, string inequality, double least)
    {
        Study study = TestProblem.Of(inputs, from, to, objective)
            .Set("let.zero", $"= {zero}")
            .Set("output.where", $"zero == 0 and {inequality}");
        foreach (int seed in Enumerable.Range(0, 10))
        {
            IReadOnlyDictionary<string, double> best = study.Solve(seed).Cases[0].Values;
            Assert.Equal(least, best["f1"], 1e-6);
            Assert.Equal(0, best["zero"], 1e-9);
        }
    }

    [Theory]
    [InlineData(2, "x1 + x2", "x1^2 + x2^2 == 1", -1.414213562373095)]
    [InlineData(3, "x1 + x2 + x3^2", "x1^2 + x2^2 == 1 and 2 * x1^2 + 2 * x2^2 == 2", -1.414213562373095)]
    [InlineData(4, "-x1 * x2 * x3 * x4", "x1^3 + x2^2 == 1 and x1^2 * x4 == x3 and x4^2 == x2", -0.25)]
    [InlineData(3, "abs(x1) + abs(x2) + abs(x3 - 0.1)", "x1 + 2 * x2 + x3 + 0.1 * x1^2 == 1", 0.45)]
    [InlineData(2, "max(x1^2 + x2^4, (2 - x1)^2 + (2 - x2)^2, 2 * exp(x2 - x1))", "1", 1.9522244939)]
    [InlineData(3, "x1 + x2 + x3 + 0 * sqrt(3 - x1^2 - x2^2 - x3^2)", "1", -3)]
    [InlineData(3, "(x1 - 1)^2 + (x2 - x1)^2 + x3^2 + 1e-9 * sin(1e9 * x1 * x2)", "1", 0)]
    [InlineData(2, "1e-12 * (x1 - 1)^2 + 1e6 * (x2 - 1e-4)^2 + 1", "1e9 * x1 >= 1e12 * x2", 1)]
    public void Equalities_kinks_nulls_noise_and_bad_scales_leave_the_answer_exact(
        int inputs, string objective, string where, double least)
    {
        Optimum optimum = TestProblem.Of(inputs, -2, 2, objective).Set("output.where", where).Solve(seed: 1);
        Assert.Equal(least, optimum.Cases[0].Values["f1"], 1e-8);
    }

    [Fact]
    public void The_lowest_of_Rastrigins_many_valleys_is_found()
    {
        string objective = TestProblem.Sum("10 + (# - 1)^2 - 10 * cos(2 * pi * #)", 1, 6);
        Assert.Equal(0, TestProblem.Of(6, -5.12, 5.12, objective).Solve(seed: 0).Cases[0].Values["f1"], 1e-12);
    }

    [Fact]
    public void A_quadratic_program_meets_the_conditions_of_Karush_Kuhn_and_Tucker()
    {
        var random = new Random(5);
        double[] Vector(int length) => [.. Enumerable.Range(0, length).Select(_ => (2 * random.NextDouble()) - 1)];
        for (int round = 0; round < 300; round++)
        {
            int size = random.Next(2, 7);
            double[] diagonal = [.. Vector(size).Select(x => 1.1 + x)];
            double[] gradient = [.. Vector(size).Select(x => 4 * x)];

            // Every constraint holds at zero, so the program is feasible.
            LinearConstraint Draw(int index) => new(Vector(size), index == 0 ? 0 : -random.NextDouble(), index == 0);
            LinearConstraint[] constraints = [.. Enumerable.Range(0, random.Next(10)).Select(Draw)];
            double[][] root = new Curvature(diagonal).InverseRoot()!;
            double[] lower = [.. diagonal.Select(_ => -1.0)];
            double[] upper = [.. diagonal.Select(_ => 0.5)];
            (double[] x, double[] multipliers) = QuadraticProgram.Solve(root, gradient, constraints, lower, upper)!;

            double[] force = [.. gradient.Select((g, j) => g + (diagonal[j] * x[j]))];
            foreach ((LinearConstraint constraint, double multiplier) in constraints.Zip(multipliers))
            {
                double value = Vectors.Dot(constraint.Slope, x) + constraint.Value;
                Assert.InRange(value, constraint.IsEquality || multiplier > 0 ? -1e-10 : double.MinValue, 1e-10);
                Assert.True(constraint.IsEquality || multiplier >= 0);
                Vectors.AddTo(force, multiplier, constraint.Slope);
            }

            Assert.All(force, (left, j) => Assert.Equal(x[j], Math.Clamp(x[j] - left, -1, 0.5), 1e-9));
        }
    }
}
