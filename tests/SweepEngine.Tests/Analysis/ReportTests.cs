using System.Text.RegularExpressions;
using System.Xml.Linq;
using SweepEngine.Reporting;

namespace SweepEngine.Tests.Analysis;

public sealed partial class ReportTests : Scratch
{
    [Theory]
    [InlineData("deflector", "Pareto front", "gap δ [mm]", "deflector_flow [kg/s]")]
    [InlineData("blade", "gap δ [mm]", "layer 2")]
    [InlineData("evaporation", "α [W/(m²·K)]", "evaporation_length [m]")]
    [InlineData("liner", "curtain_temperature_ratio is outside its range", "wall_temperature [K]", "station [m]")]
    [InlineData("least-coolant", "Best cases", "sampled")]
    [InlineData("rig", "rig_htc_ratio over", " and rig_loss</h2>")]
    public void A_report_is_offline_and_has_its_plots(string example, params string[] pieces)
    {
        string html = Report(RunFile(Repository.Config(example)));
        Assert.All(pieces, piece => Assert.Contains(piece, System.Net.WebUtility.HtmlDecode(html)));
        Assert.DoesNotMatch("<script|<link|<img|<image|href=|src=|NaN|Exception", html);

        XElement[] plots = [.. Svg().Matches(html).Select(svg => XElement.Parse(svg.Value))];
        string[] ids = [.. plots.SelectMany(plot => plot.Descendants().Attributes("id")).Select(id => id.Value)];
        Assert.InRange(plots.Length, 4, 200);
        Assert.Equal(ids.Length, ids.Distinct().Count());
    }

    [Fact]
    public void The_plotted_figures_are_DuckDBs_and_know_which_cases_are_extrapolated()
    {
        string run = RunFile(Repository.Config("film"), "--set",
            "film.q_ratio={ from = 10, to = 400, count = 40 }", "--set", "film.x_over_b={ from = 0, to = 50, count = 70 }");
        Trend trend = Trends.Gather(new StoredRun(run, CancellationToken.None))
            .Single(t => t.Output.Name == "film_eta" && t.Input.Field.Name == "film_q_ratio");
        List<object?[]> expected = Duck.Query($"""
            SELECT film_q_ratio, count(film_eta)::DOUBLE, count(film_eta) FILTER (film_status = 0)::DOUBLE, min(film_eta), max(film_eta), avg(film_eta) FROM {Duck.Cases(run)} GROUP BY 1 ORDER BY 1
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
        string html = Report(Run("[let]\nx = { from = 100, to = 1000, step = 100 }\ny = [1, 2]\nf = '= if(x <= 300, y + x / 1000, 1 / 0)'"));
        Assert.Equal(2, Svg().Matches(html).Count(plot => plot.Value.Contains(">1000<")));
    }

    [Fact]
    public void Users_text_is_escaped()
    {
        const string Attack = "<script>alert('x')</script>";
        Write("t.csv", $"label,x [</text>{Attack}],вход\n{Attack},1,3\n\u0001&amp;,2,4\n");
        string html = Report(Run($"name = \"</title>{Attack}\"\n[cases]\nfile = 't.csv'\n[let]\ny = \"= x * вход\"\nz = \"= -y\"\n[output]\nwhere = 'x<y'\n[objective]\nminimize = ['y', 'z']"));
        Assert.DoesNotContain("<script", html);
        Assert.Contains("&lt;script&gt;", html);
        Assert.Contains(">вход<", html);
    }

    [Theory]
    [InlineData("output.rows=false", "stores no rows")]
    [InlineData("output.where=0", "No case has any nodes")]
    [InlineData("output.columns=[]", "Pareto front")]
    [InlineData("deflector.inlet_pressure=1e4", "no_solution")]
    [InlineData("let.huge== (deflector_flow - 0.0045) * 1e308 * 1000", "huge")]
    [InlineData("let.tiny== 1 + deflector_flow * 1e-13", "tiny")]
    public void An_odd_run_still_has_a_report(string setting, string piece)
    {
        string html = Report(RunFile(Repository.Config("deflector"), "--set", setting));
        Assert.Contains(piece, html);
        Assert.DoesNotContain("Exception", html);
    }

    [Fact]
    public void The_heat_map_takes_chosen_columns_and_a_users_own_page_is_kept()
    {
        string run = RunFile(Repository.Config("film"));
        Assert.Contains("<h2>film_eta over film_x_over_b and ", Report(run));
        Assert.Contains("<h2>film_l1_over_d over film_re and film_swirl",
            Report(run, "--x-axis", "film_re", "--y-axis", "film_swirl", "--of", "film_l1_over_d"));
        Sweep.Run("report", run, "--x-axis", "film_swril").Exited(2, "Did you mean 'film_swirl'?");
        File.WriteAllText(Path.Combine(run, "report.html"), "mine");
        Sweep.Run("report", run).Exited(2, "not replaced");
        File.Delete(Arrow.Parts(run)[0]);
        Sweep.Run("report", run).Exited(1, "missing", "--resume");
    }

    private static string Report(string run, params string[] options)
    {
        Sweep.Run(["report", run, .. options]).Succeeded();
        return File.ReadAllText(Path.Combine(run, "report.html"));
    }

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Svg();
}
