using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Tests.Studies;

public sealed class SlipTests : Scratch
{
    private const string Film = "[film]\nq_ratio = 10\nx_over_b = 30\n";

    [Theory]
    [InlineData("10,20", 10.2, "value 10.2.", "[10, 20]")]
    [InlineData("-1,5", -1.5, "value -1.5.", "[-1, 5]")]
    [InlineData("100,200,300", 100_200_300, "value 100200300.", "[100, 200, 300]")]
    [InlineData("1,5 mm", 0.0015, "value 1.5 mm.", "[\"1 mm\", \"5 mm\"]")]
    public void A_number_that_may_be_a_list_is_taken_with_a_note(string text, double value, string taken, string list)
    {
        Plan plan = new Study().Set("let.x", text).MakePlan();
        Assert.Equal([value], Cases.Of(plan)["x"]);
        Assert.EndsWith($"{taken} For several values write {list}.", Assert.Single(plan.Notes));
    }

    [Fact]
    public void The_note_is_given_by_set_by_eval_and_in_a_file()
    {
        string study = Write("study.toml", Film + "re = 1e5");
        Sweep.Run("plan", study, "--set", "film.q_ratio=10,20").Exited(0, "10.2", "[10, 20]");
        Sweep.Run("eval", "film", "q_ratio=10,20", "re=1e5", "x_over_b=30").Exited(0, "10.2", "[10, 20]");
        Sweep.Run("plan", Write("quoted.toml", "[let]\nx = '10,20'")).Exited(0, ":2: let.x", "10.2", "[10, 20]");
    }

    [Theory]
    [InlineData("'0,05'", 0.05)]
    [InlineData("'1,000,000'", 1e6)]
    [InlineData("'1 000,5'", 1000.5)]
    [InlineData("'1,5 mm'", 0.0015)]
    [InlineData("['1,5']", 1.5)]
    public void A_comma_that_cannot_part_a_list_gets_no_note(string text, double value)
    {
        Plan plan = Cases.PlanOf($"[let]\nx = {text}");
        Assert.Equal([value], Cases.Of(plan)["x"]);
        Assert.Empty(plan.Notes);
    }

    [Theory]
    [InlineData("10,20,30", "write [10, 20, 30].")]
    [InlineData("10, 20", "write [10, 20].")]
    [InlineData("0.5,1.5", "write [0.5, 1.5].")]
    [InlineData("1e5,2e5", "write [1e5, 2e5].")]
    [InlineData("100,200", "Write 100.200 or 100200. For several values write [100, 200].")]
    [InlineData("1,5 mm", "unit of length")]
    [InlineData("duct_re", "write \"= duct_re\".")]
    [InlineData("2*duct_re", "write \"= 2*duct_re\".")]
    [InlineData("max(duct_re, 1e4) / 2", "write \"= max(duct_re, 1e4) / 2\".")]
    [InlineData("n/a", "Write one like 0.5")]
    [InlineData("about ten", "Write one like 0.5")]
    public void A_refused_value_shows_how_to_write_it(string text, string hint) =>
        Sweep.Run("plan", Write("study.toml", Film), "--set", $"film.re={text}").Exited(2, "film.re", hint);

    [Theory]
    [InlineData("re = \"duct_re\"")]
    [InlineData("re = duct_re # as in the duct")]
    [InlineData("re = = duct_re")]
    public void A_formula_in_a_file_that_lacks_its_sign_or_quotes_is_shown_with_them(string line) =>
        AssertRefused(Film + line, "study.toml:4", "\"= duct_re\"");

    [Theory]
    [InlineData("wall_temp", "wall_eta wall_mixed_temperature wall_temperature", "'wall_temperature'")]
    [InlineData("wall_temp", "wall_eta deflector_wall_temperature", "'deflector_wall_temperature'")]
    [InlineData("wall_temprature", "wall_eta wall_temperature", "'wall_temperature'")]
    [InlineData("deflector_loss", "deflector_flow deflector_pressure_loss", "'deflector_pressure_loss'")]
    [InlineData("eta", "film_re film_eta wall_eta", "'film_eta' or 'wall_eta'")]
    [InlineData("gap", "gap_min gap_max flow", "'gap_min' or 'gap_max'")]
    [InlineData("qratio", "q_ratio re", "'q_ratio'")]
    [InlineData("re", "film_eta film_re", "'film_re'")]
    [InlineData("RE", "q_ratio re", "'re'")]
    [InlineData("maximise", "minimize maximize", "'maximize'")]
    [InlineData("sens", "run sensitivity", "'sensitivity'")]
    [InlineData("wall_temp", "wall_eta wall_status", null)]
    [InlineData("maximize", "minimize top", null)]
    [InlineData("film_l3_over_b", "film_l0_over_b film_l2_over_b film_x_over_b", null)]
    [InlineData("film_l1_over_b", "film_l2_over_b film_l1_over_d", null)]
    [InlineData("deflector_gap_max", "deflector_gap_min", null)]
    [InlineData("outlet_temperature", "inlet_temperature", null)]
    [InlineData("deflector_htc", "deflector_htc_end", null)]
    [InlineData("deflector_htc_end", "deflector_htc", null)]
    [InlineData("d", "film_l1_over_d film_re", null)]
    [InlineData("film_pr", "film_re", null)]
    [InlineData("tanh", "tan atan", null)]
    [InlineData("asin", "sin min", null)]
    [InlineData("exp2", "exp", null)]
    [InlineData("log2", "log10 ln", null)]
    public void A_suggestion_is_the_same_thing_or_there_is_none(string typed, string known, string? meant) =>
        Assert.StartsWith(
            meant is null ? "Choose from: " : $"Did you mean {meant}?",
            Wording.Suggest(typed, known.Split(' ')));

    [Theory]
    [InlineData("deflecter", "Did you mean 'deflector'?")]
    [InlineData("my-vane", "lists them all")]
    public void A_name_that_is_no_examples_gets_the_starter_and_a_hint(string name, string hint)
    {
        Sweep.Run("new", PathOf(name)).Exited(0, hint);
        Assert.Equal(File.ReadAllText(Repository.Config("film")), File.ReadAllText(PathOf(name + ".toml")));
    }
}
