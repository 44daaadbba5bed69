using System.Text.Json.Nodes;

namespace SweepEngine.Tests.Analysis;

public sealed class SensitivityTests : Scratch
{
    private static readonly string Ishigami =
        Ranges(3, -Math.PI, Math.PI) + "f = \"= OFFSET + sin(x0) + 7 * sin(x1)^2 + 0.1 * x2^4 * sin(x0)\"\n";

    [Theory]
    [InlineData("0")]
    [InlineData("1e9")]
    public void The_Ishigami_function_has_its_analytic_indices_whatever_its_mean(string offset)
    {
        double v1 = Math.Pow(1 + (0.1 * Math.Pow(Math.PI, 4) / 5), 2) / 2;
        double v2 = 49.0 / 8;
        double v13 = 0.01 * Math.Pow(Math.PI, 8) * 8 / 225;
        double v = v1 + v2 + v13;
        JsonNode indices = Analyse(Ishigami.Replace("OFFSET", offset)).Json;
        AssertIndices(indices, [v1 / v, v2 / v, 0], [(v1 + v13) / v, v2 / v, v13 / v]);
    }

    [Theory]
    [InlineData("sin(x0)^2 + cos(x0)^2", "1")]
    [InlineData("(x0 + 1) - x0", "1")]
    [InlineData("sin(x0)^2 + cos(x0)^2 - 1", "0")]
    [InlineData("1e30 * (sin(x0)^2 + cos(x0)^2 - 1) / x1", "0")]
    [InlineData("(x0 + 1e9) - 1e9 - x0", "0")]
    [InlineData("exp(ln(x0)) / x0", "1")]
    [InlineData("x0^x1 * x0^(-x1)", "1")]
    [InlineData("tan(x0) * cos(x0) - sin(x0)", "0")]
    [InlineData("sqrt(abs(one - 1))", "0")]
    [InlineData("if(x1 < 2, 5 * one, 5)", "5")]
    public void Rounding_errors_are_no_variance(string formula, string constant) =>
        Analyse(Ranges(2, 0, 7) + $"one = '= x0 / 3 / x1 * 3 * x1 / x0'\nf = '= {formula}'")
            .Exited(1, $"'f' is {constant} wherever", "rounding", "no variance");

    [Fact]
    public void A_models_output_that_only_rounding_moves_has_no_variance() =>
        Analyse(Ranges(1, 0, 7) + """
            f = "= film_l2_over_b"
            [film]
            q_ratio = "= 20 * (sin(x0)^2 + cos(x0)^2)"
            re = 1e5
            x_over_b = 30
            """).Exited(1, "no variance");

    [Theory]
    [InlineData("1e-20 * (x0 + 2 * x1)")]
    [InlineData("1 + 1e-13 * (x0 + 2 * x1)")]
    [InlineData("sin(x0)^2 + cos(x0)^2 - 1 + 1e-12 * (x0 + 2 * x1)")]
    [InlineData("sin(1e7 * x0) + 2 * sin(1e7 * x1)")]
    [InlineData("(x0 * 3 < 1.5) + if(x1 * 3 < 1.5, 2, 0)")]
    public void A_real_effect_keeps_its_indices_however_small_or_rough(string formula)
    {
        JsonNode indices = Analyse(Ranges(2, 0, 1) + $"f = '= {formula}'").Json;
        Assert.Equal(0.2, (double)indices["x0"]!["total"]!, 0.02);
        Assert.Equal(0.8, (double)indices["x1"]!["total"]!, 0.02);
    }

    [Fact]
    public void A_rare_effect_is_variance_though_the_first_points_miss_it()
    {
        JsonNode indices = Analyse(Ranges(1, 0, 1) + "f = '= sin(x0)^2 + cos(x0)^2 + (x0 > 0.99997)'").Json;
        Assert.Equal(1, (double)indices["x0"]!["total"]!, 0.01);
    }

    [Fact]
    public void The_g_function_has_its_analytic_indices()
    {
        double[] a = [0, 1, 4.5, 9, 99, 99, 99, 99];
        double[] parts = [.. a.Select(x => 1 / (3 * (1 + x) * (1 + x)))];
        double product = parts.Aggregate(1.0, (all, part) => all * (1 + part));
        double v = product - 1;
        string formula = string.Join(" * ", a.Select((x, i) => $"(abs(4 * x{i} - 2) + {x}) / {1 + x}"));
        AssertIndices(
            Analyse(Ranges(8, 0, 1) + $"f = '= {formula}'").Json,
            [.. parts.Select(part => part / v)],
            [.. parts.Select(part => part * product / (1 + part) / v)]);
    }

    [Fact]
    public void The_intervals_cover_about_95_percent_of_random_samples()
    {
        // For x0 + 2·x1 both indices of x1 are 0.8.
        string study = Ranges(2, 0, 1) + "f = '= x0 + 2 * x1'\n[sampling]\nmethod = 'random'\ncount = 1000\nseed = ";
        JsonNode[] results = [.. Enumerable.Range(0, 200).Select(seed => Analyse(study + seed).Json["x1"]!)];
        foreach (string index in new[] { "first", "total" })
        {
            bool Covers(JsonNode result) => Math.Abs((double)result[index]! - 0.8) <= (double)result[index + "_conf"]!;
            Assert.InRange(results.Count(Covers), 180, 198);
        }
    }

    [Fact]
    public void An_axis_is_an_input_and_threads_change_nothing()
    {
        string study = Ranges(1, 0, 3) + "x1 = [0, 1]\nf = \"= x0 + x1\"";
        AssertIndices(Analyse(study).Json, [0.75, 0.25], [0.75, 0.25]);
        Assert.Equal(Analyse(study, "--threads", "1").Out, Analyse(study, "--threads", "3").Out);
    }

    [Fact]
    public void Failed_cases_are_counted_and_reported()
    {
        Outcome outcome = Analyse(Ranges(2, -1, 3) + "f = \"= sqrt(x0) + x1\"");
        outcome.Exited(0, "65,536 of 262,144 cases failed");
        Assert.InRange((long)outcome.Json["x0"]!["failed"]!, 28_600, 28_750);
        Analyse(Ranges(1, 0, 1) + "f = \"= ln(-x0)\"").Exited(1, "is null in");
        Analyse(Ranges(1, 0, 1) + "f = 3").Exited(1, "no variance");
        Analyse(Ranges(1, 0, 1)).Exited(2, "--of", "no column 'f'");
    }

    private static string Ranges(int count, double from, double to) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $"x{i} = {{ from = {from}, to = {to} }}\n"));

    private static void AssertIndices(JsonNode indices, double[] first, double[] total)
    {
        Assert.Equal(first.Length, indices.AsObject().Count);
        for (int i = 0; i < first.Length; i++)
        {
            Assert.Equal(first[i], (double)indices[$"x{i}"]!["first"]!, 0.005);
            Assert.Equal(total[i], (double)indices[$"x{i}"]!["total"]!, 0.005);
            Assert.InRange((double)indices[$"x{i}"]!["total_conf"]!, 1e-9, 0.02);
        }
    }

    private Outcome Analyse(string let, params string[] options) =>
        Sweep.Run(["sensitivity", Write("study.toml", "[let]\n" + let), "--of", "f", "--json", .. options]);
}
