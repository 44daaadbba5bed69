using SweepEngine.Reporting.Data;

namespace SweepEngine.Tests.Reports;

/// <summary>What a report says first: the answer, the conditions, the trust and the ranking.</summary>
public sealed class ReportAnswerTests : ReportScratch
{
    private const string Box = """
        [let]
        a = { from = 0, to = 10, step = 0.5 }
        b = { from = 0, to = 10, step = 0.5 }
        cap = 40
        gain = "= 3 * a + b"
        [objective]
        maximize = ["gain"]
        """;

    [Fact]
    public void The_question_and_the_answer_come_first_and_the_formulas_are_not_folded() => AssertInOrder(
        Unfolded(Report(Run(Box, "--set", "output.where=a <= 4 and a + b < cap"))),
        "Which case gives the greatest gain, where a <= 4 and a + b < cap?",
        "441 cases, of which 189 meet the conditions",
        "gain = 22",
        "b 0 … 10, 21 points 10 at max",
        "a <= 4 binds at 4",
        "a + b < cap 26 to spare at 14",
        "What moves gain most",
        "gain over",
        "Formulas and links gain = 3 * a + b");

    [Theory]
    [InlineData("4 >= a", "4 >= a binds at 4")]
    [InlineData("a - 4 <= 0", "binds at 0")]
    [InlineData("(a * a ≤ 16)", "binds at 16")]
    [InlineData("b >= 2 * a", "b >= 2 * a binds at 10")]
    [InlineData("b > 1", "b > 1 9 to spare at 10")]
    [InlineData("a < 2 or b < 2", "a < 2 or b < 2 met")]
    [InlineData("fits", "a <= 4 binds at 4 b > 1 9 to spare")]
    public void A_condition_is_understood_however_it_is_written(string where, string said) => Assert.Contains(
        said,
        Unfolded(Report(Run(Box, "--set", $"output.where={where}", "--set", "let.fits== a <= 4 and b > 1"))));

    [Fact]
    public void A_condition_on_a_column_that_is_not_stored_is_computed_from_those_that_are_or_left_open()
    {
        string[] settings = ["--set", "let.area== a * b", "--set", "output.where=area <= 50"];
        string Stored(string columns) =>
            Unfolded(Report(Run(Box, [.. settings, "--set", $"output.columns={columns}"])));
        Assert.Contains("area <= 50 binds at 50", Stored("['a', 'b', 'gain']"));
        Assert.Contains("area <= 50 met the rows lack a column", Stored("['a', 'gain']"));
    }

    [Fact]
    public void A_front_shows_its_ends_and_a_compromise_over_the_other_cases()
    {
        string html = Report(Run("""
            [let]
            x = { from = 0, to = 1, count = 11 }
            waste = [0, 0.1, 0.2]
            y = "= (1 - x) + waste"
            [objective]
            minimize = ["x", "y"]
            """));
        AssertInOrder(
            Unfolded(html),
            "A front of 11 cases: y goes from 1 to 0 as x goes from 0 to 1",
            "one end case 0 compromise case 15 other end case 30",
            "y = (1 - x) + waste 1 0.5 0");
        string plot = Svg().Match(html).Value;
        Assert.InRange(plot.LastIndexOf("195,202,211"), 0, plot.LastIndexOf("18,80,123"));
    }

    [Theory]
    [InlineData("[10, 20]", "This case is within the fitted ranges of film.")]
    [InlineData("[10, 50]", "film_q_ratio is 50, and was fitted for 5…40.")]
    [InlineData("[2, 20]", "within the fitted ranges of film. Of all the cases, film is extrapolated in 50 %.")]
    public void The_verdict_is_on_the_best_case(string ratios, string said)
    {
        string run = Run($"""
            [film]
            q_ratio = {ratios}
            re = 1e5
            x_over_b = 30
            [objective]
            minimize = ["film_eta"]
            """);
        Assert.Contains(said, Unfolded(Report(run)));
    }

    /// <summary>For uniform inputs, the variances of 3a, 2b and c are as 9 : 4 : 1.</summary>
    [Theory]
    [InlineData(", count = 11", "")]
    [InlineData("", "[sampling]\nmethod = 'random'\ncount = 50000")]
    public void The_ranking_gives_the_analytic_shares_of_the_variance(string points, string sampling)
    {
        Findings findings = FindingsOf(Run($$"""
            [let]
            c = { from = 0, to = 1{{points}} }
            a = { from = 0, to = 1{{points}} }
            b = { from = 0, to = 1{{points}} }
            y = "= 1e9 + 3 * a - 2 * b + c"
            {{sampling}}
            """));
        Influence[] ranked = findings.InfluencesOn(findings.Subjects[0]);
        Assert.Equal(["a", "b", "c"], ranked.Select(influence => influence.Input.Name));
        Assert.All(ranked.Zip([9, 4, 1]), pair => Assert.Equal(pair.Second / 14.0, pair.First.Share, 0.01));
    }

    [Fact]
    public void In_a_sample_no_plot_is_drawn_against_an_input_that_an_output_does_not_read()
    {
        string html = Report(Run("""
            [film]
            q_ratio = { from = 5, to = 40 }
            re = { from = 1e5, to = 1e6 }
            x_over_b = { from = 0, to = 100 }
            [sampling]
            count = 1024
            """));
        Assert.Contains("\"film_eta against film_x_over_b\"", html);
        Assert.DoesNotContain("\"film_l2_over_b against film_x_over_b\"", html);
        Assert.Contains("It does not change with film_re, film_x_over_b.", html);
    }

    [Theory]
    [InlineData("liner", "curtain_htc_ratio")]
    [InlineData("own-correlation", "ratio")]
    [InlineData("wall", "celsius")]
    [InlineData("blade", "deflector_pressure_loss")]
    public void Without_an_objective_the_subject_is_the_last_output_of_the_chain(string example, string subject) =>
        Assert.Equal(subject, FindingsOf(RunFile(Repository.Config(example))).Subjects[0].Name);

    [Fact]
    public void Links_that_the_study_left_to_the_engine_are_shown() => Assert.Contains(
        "film_swirl = duct_swirl",
        Unfolded(Report(RunFile(Repository.Config("tolerances"), "--set", "reduce.count=4"))));

    [Fact]
    public void A_reduced_run_shows_its_designs_and_its_scenarios() => AssertInOrder(
        Unfolded(Report(RunFile(Repository.Config("tolerances"), "--set", "reduce.count=16"))),
        "3,069 designs",
        "in 16 draws",
        "A front of 33 designs",
        "hot [K] = quantile(wall_temperature, 0.99)",
        "hot against duct_coolant_fraction, by bore",
        "normal, mean 1800 kg/h, sd 54 kg/h");

    [Fact]
    public void A_run_from_optimize_shows_its_optimum_and_has_nothing_to_rank()
    {
        string run = PathOf("vane");
        Sweep.Run("optimize", Repository.Config("vane"), "-o", run).Succeeded();
        string words = Unfolded(Report(run));
        AssertInOrder(
            words,
            "Found by sweep optimize",
            "Optimum",
            "deflector_flow [g/s] 1 … 12 g/s 9.62344",
            "narrowest >= 0.4[mm] 0.471 mm to spare",
            "worst_loss <= 50[kPa] binds at 50 kPa",
            "3 layers, at flow 9.62344 g/s",
            "deflector_layer from the profile over the scenarios");
        Assert.DoesNotContain("What moves", words);
        Sweep.Run("report", run, "--by", "deflector_flow").Exited(2, "holds only an optimum");
    }

    [Fact]
    public void A_front_from_optimize_draws_only_the_inputs_that_change_along_it()
    {
        string study = Write("front.toml", """
            [let]
            x = { from = 0, to = 1 }
            gap = { from = "1 mm", to = "2 mm" }
            f = "= x"
            g = "= (1 - x)^2 + 1000 * gap"
            [objective]
            minimize = ["f", "g"]
            """);
        Sweep.Run("optimize", study, "-o", PathOf("front"), "--points", "9").Succeeded();
        string html = Report(PathOf("front"));
        AssertInOrder(Unfolded(html), "A front of 9 cases", "at min", "All along the front, gap = 1 mm.");
        Assert.Contains("\"x against f\"", html);
        Assert.DoesNotContain("\"gap [mm] against f\"", html);
    }

    [Fact]
    public void A_further_instance_of_a_model_is_read_as_that_model()
    {
        string study = File.ReadAllText(Repository.Config("deflector"))
            .Replace("[deflector]", "[insert]\nmodel = 'deflector'")
            .Replace("\"deflector", "\"insert");
        AssertInOrder(
            Unfolded(Report(Run(study))),
            "insert_pressure_loss [bar] inlet pressure less outlet pressure",
            "The deflector's gap along the contour (insert)");
    }

    [Fact]
    public void A_run_of_one_case_shows_its_results() => AssertInOrder(
        Unfolded(Report(Run("[film]\nq_ratio = 20\nre = 1e5\nswirl = 0.05\nx_over_b = 30"))),
        "One case was computed",
        "film_eta η, the film's effectiveness 0.7317");
}
