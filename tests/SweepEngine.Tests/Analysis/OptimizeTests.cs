using System.Text.Json.Nodes;
using SweepEngine.Models;

namespace SweepEngine.Tests.Analysis;

public sealed class OptimizeTests : Scratch
{
    private static string LeastCoolant => Repository.Config("least-coolant");

    [Fact]
    public void The_least_coolant_is_where_the_best_swirl_just_gives_the_length()
    {
        // At any share of coolant the vanes are best at duct_best_vane_angle, so the answer is one equation's root.
        double low = 0.1;
        double high = 0.4;
        while (high - low > 1e-14)
        {
            double middle = (low + high) / 2;
            bool isEnough = CoolLength(Duct(middle)) >= 0.18;
            low = isEnough ? low : middle;
            high = isEnough ? middle : high;
        }

        JsonNode best = Sweep.Run("optimize", LeastCoolant, "--json").Json;
        Check.Close(high, (double)best["duct_coolant_fraction"]!, 1e-9);
        Check.Close(Duct(high)["best_vane_angle"], (double)best["duct_vane_angle"]!, 1e-6);
        Assert.True((double)best["film_l2_over_b"]! * (double)best["duct_slot_width"]! >= 0.18);

        JsonNode onOneThread = Sweep.Run("optimize", LeastCoolant, "--json", "--threads", "1").Json;
        Assert.Equal(best.ToJsonString(), onOneThread.ToJsonString());
    }

    [Theory]
    [InlineData("100 * (y - x^2)^2 + (1 - x)^2", "1", 1, 1)]
    [InlineData("20 + (x - 1)^2 - 10 * cos(2 * pi * (x - 1)) + (y + 2)^2 - 10 * cos(2 * pi * (y + 2))", "1", 1, -2)]
    [InlineData("x + y", "x^2 + y^2 <= 2", -1, -1)]
    [InlineData("x", "not ((x - 3)^2 + (y - 4)^2 > 1e-10)", 2.99999, 4)]
    [InlineData("-x - y", "x + 2 * y <= 4 and (3 * x + y <= 7 or x > 100)", 2, 1)]
    [InlineData("sqrt(x - 4.9) + (y - 1)^2", "1", 4.9, 1)]
    public void A_known_optimum_is_found_to_a_millionth(string objective, string where, double x, double y)
    {
        string study = Ranges(["x", "y"], -5, 5) + $"f = '= {objective}'\n[output]\nwhere = '{where}'";
        JsonNode best = Optimize(study, "--json").Json;
        Check.Close(x, (double)best["x"]!, 1e-6);
        Check.Close(y, (double)best["y"]!, 1e-6);
    }

    [Fact]
    public void A_curved_valley_in_ten_dimensions_is_followed_to_its_end()
    {
        string ranges = Ranges(Enumerable.Range(0, 10).Select(i => $"x{i}"), -3, 4);
        IEnumerable<string> terms = Enumerable.Range(0, 9).Select(i => $"100 * (x{i + 1} - x{i}^2)^2 + (1 - x{i})^2");
        JsonNode best = Optimize(ranges + $"f = '= 1 + {string.Join(" + ", terms)}'", "--json").Json;
        Assert.All(best.AsObject(), column => Check.Close(1, (double)column.Value!, 1e-6, column.Key));
    }

    [Theory]
    [InlineData("k = [5, 2, 7]\nx = { from = 0, to = 10 }")]
    [InlineData("k = { from = -500, to = 500, step = 1 }\nx = { from = 0.01, to = 10, scale = \"log\" }")]
    [InlineData("k = { from = -500, to = 500, step = 1 }\nx = { from = 0, to = 10, step = 0.1 }")]
    public void Axes_are_discrete_choices(string inputs)
    {
        JsonNode best = Optimize(inputs + "\nf = \"= (k - 2.3)^2 + (x - k)^2\"", "--json").Json;
        Assert.Equal(2, (double)best["k"]!);
        Check.Close(2, (double)best["x"]!, 1e-6);
    }

    [Fact]
    public void A_small_feasible_corner_is_found_through_a_named_condition_with_any_seed()
    {
        string study = Ranges(["x", "y", "z"], 0, 1) + """
            f = "= x + y + z"
            ok = "= x > 0.98 and y > 0.98 and z > 0.98"
            [output]
            where = "ok"
            """;
        Check.Close(2.94, (double)Optimize(study, "--json", "--set", "sampling.seed=7").Json["f"]!, 1e-9);
    }

    [Fact]
    public void It_says_which_bounds_the_answer_sits_on()
    {
        const string Study = """
            a = { from = 0.1, to = 0.7 }
            b = { from = 300, to = 3, scale = "log" }
            c = { from = 0, to = 1 }
            f = "= a - b + (c - 0.5)^2"
            """;
        Outcome outcome = Optimize(Study).Exited(0, "a sits on its lower bound", "b sits on its upper bound");
        Assert.DoesNotContain("c sits", outcome.Out);
        JsonNode best = Optimize(Study, "--json").Json;
        Assert.Equal((0.1, 300), ((double)best["a"]!, (double)best["b"]!));
    }

    [Fact]
    public void It_says_when_nothing_is_feasible_or_the_question_is_wrong()
    {
        Outcome outcome = Optimize("f = { from = 0, to = 1 }\n[output]\nwhere = \"f > 2\"", "--json");
        Assert.Empty(outcome.Exited(1, "nothing is feasible", "f = 1").Out);
        Optimize("x = { from = 0, to = 1 }\nf = \"= ln(-x)\"").Exited(1, "nothing is feasible");
        Optimize("f = 1").Exited(2, "nothing varies");
        Sweep.Run("optimize", Repository.Config("film")).Exited(2, "[objective]");
        Sweep.Run("optimize", Repository.Config("deflector")).Exited(2, "one objective");
    }

    [Fact]
    public void It_says_when_the_answer_is_extrapolated() =>
        Sweep.Run("optimize", LeastCoolant, "--set", "output.where=film_l2_over_b > 20")
            .Exited(0, "extrapolated: film_q_ratio");

    private static Dictionary<string, double> Duct(double coolant) => Catalog.Duct.Of(
        ("gas_flow", 0.5), ("coolant_fraction", coolant), ("throat_diameter", 0.02), ("diameter", 0.03));

    private static double CoolLength(Dictionary<string, double> duct)
    {
        Dictionary<string, double> film = Catalog.Film.Of(
            ("q_ratio", duct["q_ratio"]), ("re", duct["re"]), ("swirl", duct["best_swirl"]), ("x_over_b", 0));
        return film["l2_over_b"] * duct["slot_width"];
    }

    private static string Ranges(IEnumerable<string> names, double from, double to) =>
        string.Concat(names.Select(name => $"{name} = {{ from = {from}, to = {to} }}\n"));

    private Outcome Optimize(string let, params string[] options) =>
        Sweep.Run(["optimize", Write("study.toml", $"[objective]\nminimize = [\"f\"]\n[let]\n{let}"), .. options]);
}
