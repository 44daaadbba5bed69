using SweepEngine.Models.Numerics;
using SweepEngine.Planning.Sampling;

namespace SweepEngine.Tests.Scenarios;

public sealed class DistributionTests : Scratch
{
    /// <summary>The figures are the closed forms' values.</summary>
    [Theory]
    [InlineData("mean = 3, sd = 2", 3, 2, 3, 7.652696)]
    [InlineData("mean = -200, sd = '1 %'", -200, 2, -200, -195.347304)]
    [InlineData("mean = '20 °C', sd = '9 °F'", 293.15, 5, 293.15, 304.781739)]
    [InlineData("mean = 10, sd = 5, scale = 'log'", 10, 5, 8.944272, 26.841125)]
    [InlineData("mean = 1, sd = 1e-9, scale = 'log'", 1, 1e-9, 1, 1.000000002326348)]
    [InlineData("mean = 0, sd = 1, from = 0", 0.797885, 0.602810, 0.674490, 2.575829)]
    [InlineData("mean = 0, sd = 1, to = 0", -0.797885, 0.602810, -0.674490, -0.012533)]
    [InlineData("mean = 0, sd = 1, from = -1, to = 1", 0, 0.539560, 0, 0.972173)]
    [InlineData("mean = 0, sd = 1, from = 10", 10.098093, 0.097187, 10.068412, 10.446272)]
    [InlineData("mean = 10, sd = 5, scale = 'log', from = 0, to = 8.94427191", 6.366551, 1.601442, 6.503870, 8.891473)]
    public void A_distribution_has_its_moments_and_quantiles(
        string keys, double mean, double sd, double median, double top)
    {
        Dictionary<string, double[]> columns = Cases.Of($$"""
            let.x = { {{keys}} }
            [reduce]
            over = "x"
            count = 262_144
            mean = "= mean(x)"
            sd = "= sd(x)"
            median = "= quantile(x, 0.5)"
            top = "= quantile(x, 0.99)"
            """);
        Check.Close(mean, columns["mean"][0], 1e-4, "mean", sd);
        Check.Close(sd, columns["sd"][0], 1e-3, "sd");
        Check.Close(median, columns["median"][0], 1e-4, "median", sd);
        Check.Close(top, columns["top"][0], 2e-3, "99th percentile", sd);
    }

    /// <summary>The probabilities are erfc(−z/√2)/2.</summary>
    [Theory]
    [InlineData(0.6914624612740131, 0.5)]
    [InlineData(0.15865525393145707, -1)]
    [InlineData(0.9772498680518208, 2)]
    [InlineData(2.866515718791946e-07, -5)]
    [InlineData(7.619853024160593e-24, -10)]
    [InlineData(4.906713927148764e-198, -30)]
    public void The_normal_quantile_has_all_its_digits(double probability, double z)
    {
        NativeLanes found = NormalQuantile.Of<NativeLanes>(probability);
        Check.Close(z, Lanes.Of(ref found)[0], 1e-14);
        Check.Close(probability, NormalQuantile.ProbabilityBelow(z), 1e-12);
    }

    [Theory]
    [InlineData("mean = 1", "'sd' is missing")]
    [InlineData("mean = 1, sd = 0", "above zero")]
    [InlineData("mean = 1, sd = 1, count = 9", "[reduce] or [sampling]")]
    [InlineData("mean = 1, sd = 1, form = 0", "Did you mean 'from'?")]
    [InlineData("mean = 0, sd = '3 %'", "the mean is 0")]
    [InlineData("mean = '20 %', sd = '3 %'", "percentage points")]
    [InlineData("mean = '20 °C', sd = '3 %'", "in K")]
    [InlineData("mean = '1 mm', sd = '1 kg'", "unit of mass")]
    [InlineData("mean = 1, sd = 1, from = 2, to = 1", "below 'to'")]
    [InlineData("mean = 0, sd = 1, scale = 'log'", "above zero")]
    [InlineData("mean = 0, sd = 1, from = 50", "next to nothing")]
    [InlineData("mean = 0, sd = 1", "no cases to run")]
    public void A_wrong_distribution_is_explained(string keys, string hint) =>
        AssertRefused($"let.x = {{ {keys} }}", hint);

    [Fact]
    public void An_invalid_mean_is_an_error_and_an_invalid_draw_a_status()
    {
        const string Film = "sampling.count = 64\n[film]\nre = 2e5\nx_over_b = 9\n";
        AssertRefused(Film + "q_ratio = { mean = -1, sd = 1 }", "-1 is not valid");
        Assert.Equal(32, Cases.Of(Film + "q_ratio = { mean = 1e-9, sd = 1 }")["film_status"].Count(code => code == 2));
    }

    [Fact]
    public void Outside_over_it_is_sampled_and_analysed_but_not_optimised()
    {
        string study = Write("study.toml", """
            sampling.count = 4096
            objective.minimize = "y"
            [let]
            a = { mean = 5, sd = 1 }
            b = { mean = 0, sd = 2 }
            y = "= a + b"
            """);
        string run = RunFile(study);
        Check.Close(5, Duck.Numbers($"SELECT var_samp(y) FROM {Duck.Cases(run)}")[0], 0.01);
        Sweep.Run("report", run).Succeeded();
        Check.Close(0.8, Study.Load(study).Sensitivity("y").Indices[1].Total, 0.02);
        Sweep.Run("optimize", study).Exited(2, "'a' is a distribution", "[reduce]");
    }
}
