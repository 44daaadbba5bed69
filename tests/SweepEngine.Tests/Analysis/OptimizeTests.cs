using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Text;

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

    [Theory]
    [InlineData("1000 + (x - 0.00005)^2", 0.00005)]
    [InlineData("(x - 0.9999999)^2", 0.9999999)]
    public void An_optimum_beside_a_bound_is_not_on_it(string objective, double x)
    {
        string study = Ranges(["x"], 0, 1) + $"f = '= {objective}'";
        Optimize(study).Exited(0, "no input sits on a bound");
        Assert.Equal(x, (double)Optimize(study, "--json").Json["x"]!, 3e-8);
    }

    [Fact]
    public void A_side_of_or_leads_the_search_though_the_other_is_null()
    {
        const string Where = "sqrt(x) > 100 or (x + 4)^2 + y^2 <= 1e-6";
        string study = Ranges(["x", "y"], -5, 5) + $"f = '= (x - 1)^2 + y^2'\n[output]\nwhere = '{Where}'";
        Check.Close(-3.999, (double)Optimize(study, "--json").Json["x"]!, 1e-9);
    }

    [Theory]
    [InlineData(40, "")]
    [InlineData(3000, "each of the 3,000 rows of the cases table had a local search")]
    [InlineData(50_000, "has not tried all 50,000 rows of the cases table")]
    public void The_rows_of_a_table_are_choices_in_any_order(int rows, string remark)
    {
        // Each row is good only near its own x, and the best row has nothing in common with its neighbours.
        var random = new Random(rows);
        double[] floors = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];
        IEnumerable<string> lines = floors.Select((floor, row) => $"r{row},{floor},{random.NextDouble()}");
        Write("rows.csv", string.Join('\n', lines.Prepend("name,floor,centre")));
        string study = Ranges(["x"], 0, 1) + "f = '= floor + 100 * (x - centre)^2'\n[cases]\nfile = 'rows.csv'";
        Outcome outcome = Optimize(study, "--json").Exited(0, remark);
        Assert.Equal(remark == "", outcome.Error.Length == 0);
        Assert.Equal(floors.Min(), (double)outcome.Json["f"]!, remark.Contains("not tried") ? 0.01 : 1e-12);
    }

    [Fact]
    public void Layers_without_reduce_are_said_to_be_alternatives() =>
        Sweep.Run("optimize", Repository.Config("blade"), "--set", "objective.minimize=deflector_pressure_loss")
            .Exited(0, "deflector_layer are taken as alternatives", "[reduce]");

    [Theory]
    [InlineData("x + y", "x * y >= 0.3")]
    [InlineData("x + 3 * y", "x * y > 0.3 and x - y <= 1 / 7")]
    [InlineData("-x - y", "x + 2 * y <= pi and 3 * x + y <= 4.1")]
    [InlineData("x + y", "abs(x - 1 / 3) <= 1e-9 and y >= x")]
    public void A_printed_optimum_pasted_into_set_meets_its_inequalities(string objective, string where)
    {
        string let = Ranges(["x", "y"], 0, 2) + $"f = '= {objective}'\n[output]\nwhere = '{where}'";
        string[] lines = Optimize(let + "\n[sampling]\ncount = 100").Succeeded().Out.Split('\n');
        string Set(string name) => $"let.{name}={lines.Single(line => line.StartsWith($"{name}  ", default))[3..]}";
        JsonNode manifest = ManifestOf(RunFile(PathOf("study.toml"), "--set", Set("x"), "--set", Set("y")));
        Assert.Equal((1, 1), ((int)manifest["cases"]!, (int)manifest["rows"]!));
    }

    [Fact]
    public void With_nothing_feasible_it_shows_how_far_each_condition_is_missed()
    {
        string study = Ranges(["f"], 0, 1) + "[output]\nwhere = 'f >= 2.5 and f < 9 and ln(-f) > 0'";
        Optimize(study).Exited(1, "f = 1", "'f >= 2.5' is missed by 1.5", "'ln(-f) > 0' is null");

        Outcome outcome = Optimize(study, "--json", "-o", PathOf("run")).Exited(1, "nothing is feasible");
        Assert.Equal(
            """{"nearest":{"f":1},"missed":[{"condition":"f >= 2.5","by":1.5},{"condition":"ln(-f) > 0","by":null}]}""",
            JsonText.Of(JsonNode.Parse(outcome.Out)!, indented: false));
        Assert.False(Path.Exists(PathOf("run")));
    }

    [Fact]
    public void It_says_when_nothing_has_a_value_or_the_question_is_wrong()
    {
        Optimize("x = { from = 0, to = 1 }\nf = \"= ln(-x)\"").Exited(1, "nothing is feasible", "a value for f");
        Optimize("f = 1").Exited(2, "nothing varies");
        Optimize("f = [1, 2]", "--overwrite").Exited(2, "-o DIR");
        Sweep.Run("optimize", Repository.Config("film")).Exited(2, "[objective]");
        Sweep.Run("optimize", Repository.Config("deflector"), "--points", "1").Exited(2, "--points", "from 2 to");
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
