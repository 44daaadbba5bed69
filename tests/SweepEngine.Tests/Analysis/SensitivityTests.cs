using System.Text.Json.Nodes;

namespace SweepEngine.Tests.Analysis;

public sealed class SensitivityTests : Scratch
{
    private static readonly string Ishigami = Ranges(3, -Math.PI, Math.PI) + "f = \"= OFFSET + sin(x0) + 7 * sin(x1)^2 + 0.1 * x2^4 * sin(x0)\"\n";

    [Theory]
    [InlineData("0")]
    [InlineData("1e9")]
    public void The_Ishigami_function_has_its_analytic_indices_whatever_its_mean(string offset)
    {
        double v1 = Math.Pow(1 + (0.1 * Math.Pow(Math.PI, 4) / 5), 2) / 2, v2 = 49.0 / 8, v13 = 0.01 * Math.Pow(Math.PI, 8) * 8 / 225, v = v1 + v2 + v13;
        AssertIndices(Analyse(Ishigami.Replace("OFFSET", offset)).Json, [v1 / v, v2 / v, 0], [(v1 + v13) / v, v2 / v, v13 / v]);
    }

    [Fact]
    public void The_g_function_has_its_analytic_indices()
    {
        double[] a = [0, 1, 4.5, 9, 99, 99, 99, 99], parts = [.. a.Select(x => 1 / (3 * (1 + x) * (1 + x)))];
        double product = parts.Aggregate(1.0, (all, part) => all * (1 + part)), v = product - 1;
        JsonNode indices = Analyse(Ranges(8, 0, 1) + $"f = \"= {string.Join(" * ", a.Select((x, i) => $"(abs(4 * x{i} - 2) + {x}) / {1 + x}"))}\"").Json;
        AssertIndices(indices, [.. parts.Select(part => part / v)], [.. parts.Select(part => part * product / (1 + part) / v)]);
    }

    [Fact]
    public void The_intervals_cover_about_95_percent_of_random_samples()
    {
        // For x0 + 2·x1 both indices of x1 are 0.8.
        JsonNode[] results = [.. Enumerable.Range(0, 200)
            .Select(seed => Analyse(Ranges(2, 0, 1) + $"f = \"= x0 + 2 * x1\"\n[sampling]\nmethod = \"random\"\ncount = 1000\nseed = {seed}").Json["x1"]!)];
        Assert.All(new[] { "first", "total" },
            index => Assert.InRange(results.Count(r => Math.Abs((double)r[index]! - 0.8) <= (double)r[index + "_conf"]!), 180, 198));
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
        Outcome outcome = Analyse(Ranges(2, -1, 3) + "f = \"= sqrt(x0) + x1\"").Exited(0, "65,536 of 262,144 cases failed");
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
