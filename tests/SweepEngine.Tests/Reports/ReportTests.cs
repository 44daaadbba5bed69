using System.Text.RegularExpressions;
using System.Xml.Linq;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Tests.Reports;

public sealed partial class ReportTests : ReportScratch
{
    [Theory]
    [InlineData("deflector", "Pareto front", "gap δ [mm]", "deflector_flow [g/s]")]
    [InlineData("blade", "gap δ [mm]", "layer 2")]
    [InlineData("evaporation", "α [W/(m²·K)]", "evaporation_length [mm]")]
    [InlineData("liner", "curtain_temperature_ratio is outside its range", "wall_temperature [K]", "station [mm]")]
    [InlineData("least-coolant", "Best case", "A sample of 1,048,576 cases")]
    [InlineData("rig", "rig_htc_ratio over", " and rig_loss</figcaption>")]
    public void A_report_is_offline_and_has_its_plots(string example, params string[] pieces)
    {
        string html = Report(RunFile(Repository.Config(example)));
        Assert.All(pieces, piece => Assert.Contains(piece, System.Net.WebUtility.HtmlDecode(html)));
        Assert.DoesNotMatch("<link|<img|<image|href=|src=|NaN|Exception", html);
        Assert.InRange(html.Length, 1, 2_000_000);

        XElement[] plots = [.. Svg().Matches(html).Select(svg => XElement.Parse(svg.Value))];
        string[] ids = [.. plots.SelectMany(plot => plot.Descendants().Attributes("id")).Select(id => id.Value)];
        Assert.InRange(plots.Length, 4, 100);
        Assert.Equal(ids.Length, ids.Distinct().Count());
    }

    [Fact]
    public void The_plotted_figures_are_DuckDBs_and_know_which_cases_are_extrapolated()
    {
        string run = RunFile(
            Repository.Config("film"),
            "--set", "film.q_ratio={ from = 10, to = 400, count = 40 }",
            "--set", "film.x_over_b={ from = 0, to = 50, count = 70 }");
        Trend trend = FindingsOf(run).Trends
            .Single(t => t.Output.Name == "film_eta" && t.Input.Field.Name == "film_q_ratio");
        List<object?[]> expected = Duck.Query($"""
            SELECT film_q_ratio, count(film_eta)::DOUBLE, count(film_eta) FILTER (film_status = 0)::DOUBLE,
                min(film_eta), max(film_eta), avg(film_eta)
            FROM {Duck.Cases(run)} GROUP BY 1 ORDER BY 1
            """);
        Assert.Equal(40, trend.Pools.Length);
        foreach ((int bin, Pool pool) in trend.Pools.Index().Where(pool => pool.Item.Count > 0))
        {
            double[] plotted = [trend.Input.Centres[bin], pool.Count, pool.InRange, pool.Min, pool.Max, pool.Mean];
            Assert.All(expected[bin].Zip(plotted), pair => Check.Close((double)pair.First!, pair.Second, 1e-10));
        }

        Assert.Contains("247,207,143", Report(run));
    }

    [Fact]
    public void An_axis_is_drawn_to_its_end_though_its_last_cases_fail()
    {
        string html = Report(Run("""
            [let]
            x = { from = 100, to = 1000, step = 100 }
            y = [1, 2]
            f = '= if(x <= 300, y + x / 1000, 1 / 0)'
            """));
        Assert.Contains(">1000<", Figure(html, "f over x and y"));
    }

    [Fact]
    public void Users_text_is_escaped()
    {
        const string Attack = "<script>alert('x')</script>";
        Write("t.csv", $"label,x [</text>{Attack}],вход\n{Attack},1,3\n\u0001&amp;,2,4\n");
        string html = Report(Run($"""
            name = "</title>{Attack}"
            [cases]
            file = 't.csv'
            [let]
            y = "= x * вход"
            z = "= -y"
            [output]
            where = 'x<y'
            [objective]
            minimize = ['y', 'z']
            """), "--by", "label");
        Assert.Equal(2, html.Split("<script").Length);
        Assert.DoesNotContain(Attack, html);
        Assert.Contains("&lt;script&gt;", html);
        Assert.Contains(">вход<", html);
    }

    [Theory]
    [InlineData("output.rows=false", "stores no rows", "Each output against each input")]
    [InlineData("output.where=0", "No case meets the conditions", "<svg")]
    [InlineData("output.columns=[]", "deflector_flow [g/s]<small>G, the air", "Each output against each input")]
    [InlineData("deflector.inlet_pressure=1e4", "No case has a value for each objective", "Pareto front")]
    [InlineData("let.huge== (deflector_flow - 0.0045) * 1e308 * 1000", "too large to draw", "NaN")]
    [InlineData("let.tiny== 1 + deflector_flow * 1e-13", "\"tiny against deflector_flow", "NaN")]
    public void An_odd_run_still_has_a_report(string setting, string present, string absent)
    {
        string html = Report(RunFile(Repository.Config("deflector"), "--set", setting));
        Assert.Contains(present, html);
        Assert.DoesNotContain(absent, html);

        // The plotting library draws its own errors into the picture.
        Assert.DoesNotContain("Exception", html);
        Assert.DoesNotContain(present, Report(RunFile(Repository.Config("deflector"))));
    }

    [Theory]
    [InlineData("a * b", "c")]
    [InlineData("a * b + 0 * c", "c")]
    [InlineData("0 * a + b * c", "a")]
    [InlineData("a * c + 0 * b", "b")]
    [InlineData("if(b > 0, 1, 1) * c / abs(a)", "a, b")]
    [InlineData("a * b * c", null)]
    [InlineData("case_id + b", null)]
    public void A_column_is_said_not_to_change_only_with_what_it_does_not_depend_on(string formula, string? idle)
    {
        string html = Report(Run($$"""
            [let]
            a = [-1, 1]
            b = { from = -1, to = 1, count = 21 }
            c = [-2, 0, 2]
            y = "= {{formula}}"
            """));
        Assert.Equal(idle is null ? [] : [idle], Unchanging().Matches(html).Select(match => match.Groups[1].Value));
    }

    [Fact]
    public void A_models_output_is_said_not_to_change_with_an_input_that_it_ignores()
    {
        string html = Report(Run("""
            [film]
            q_ratio = [10, 20]
            re = 1e5
            x_over_b = { from = 1, to = 50, count = 200 }
            [output]
            columns = ["film_q_ratio", "film_x_over_b", "film_l2_over_b"]
            where = "film_q_ratio > 0"
            """));
        Assert.Contains("It does not change with film_x_over_b.", html);
    }

    [Theory]
    [InlineData("[5e-5, 6e-5]", "", "")]
    [InlineData("[2e-4, 3e-4]", "", ", extrapolated")]
    [InlineData("[5e-5, 2e-4]", "", ", ok or extrapolated")]
    [InlineData("[5e-5, 2e-4]", "[objective]\ntop = 1\nmaximize = ['evaporation_length']", ", extrapolated")]
    [InlineData("[5e-5, 2e-4]", "[objective]\ntop = 1\nminimize = ['evaporation_length']", "")]
    [InlineData("'= 5e-5 + 0 * film_eta'", "[film]\nq_ratio = [50, 60]\nre = 1e5\nx_over_b = 9", ", extrapolated")]
    public void Without_rows_a_march_is_drawn_as_sound_only_if_it_is_known_to_be(string size, string rest, string mark)
    {
        string html = Report(Run($"""
            [evaporation]
            droplet_diameter = {size}
            moisture = 0.1
            gas_flow = "25 kg/h"
            pressure = "5 atm"
            tube_diameter = "20 mm"
            wall_temperature = "700 °C"
            [output]
            rows = false
            nodes = ["evaporation"]
            {rest}
            """));
        string[] marks = [.. MarchKey().Matches(html).Select(key => key.Groups[1].Value)];
        Assert.Equal([mark], marks.Distinct());
        Assert.Equal(mark.Length > 0, html.Contains("stroke-dasharray"));
    }

    [Fact]
    public void The_heat_map_takes_chosen_columns_and_a_users_own_page_is_kept()
    {
        string run = RunFile(Repository.Config("film"));
        Assert.Contains("<figcaption>film_eta over film_x_over_b and ", Report(run));
        Assert.Contains("<figcaption>film_l1_over_d over film_re and film_swirl",
            Report(run, "--x-axis", "film_re", "--y-axis", "film_swirl", "--of", "film_l1_over_d"));
        Sweep.Run("report", run, "--x-axis", "film_swril").Exited(2, "Did you mean 'film_swirl'?");
        File.WriteAllText(Path.Combine(run, "report.html"), "mine");
        Sweep.Run("report", run).Exited(2, "not replaced");
        File.Delete(Arrow.Parts(run)[0]);
        Sweep.Run("report", run).Exited(1, "missing", "--resume");
    }

    [GeneratedRegex(@"It does not change with (.*?)\.</p>")]
    private static partial Regex Unchanging();

    [GeneratedRegex(@"</i>case \d+(?:, \w+ [\d.e+-]+(?: m)?)*(.*?)</span>")]
    private static partial Regex MarchKey();
}
