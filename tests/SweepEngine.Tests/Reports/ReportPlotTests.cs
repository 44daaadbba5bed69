using OxyPlot;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Tests.Reports;

/// <summary>Families of curves, limits and the layers of a blade.</summary>
public sealed class ReportPlotTests : ReportScratch
{
    [Fact]
    public void A_family_is_the_rows_at_the_held_values_as_DuckDB_finds_them()
    {
        string run = RunFile(Repository.Config("mist"));
        Findings findings = FindingsOf(run);
        RunColumns columns = findings.Run.Columns;
        var groups = new CurveGroups(findings.Run, columns["mist_pressure"], findings.Displays);
        var family = new CurveFamily(
            findings.Run, columns["mist_sink"], columns["mist_beta"], groups, findings.Reference!.Id);
        List<object?[]> expected = Duck.Query($"""
            SELECT mist_sink, mist_beta, mist_status = 0 FROM {Duck.Cases(run)}
            WHERE mist_droplet_diameter = 60e-6 ORDER BY mist_pressure, mist_moisture
            """);
        Assert.Equal(["1", "5", "10"], groups.Labels);
        Assert.Equal(
            expected.Select(row => new CurvePoint((double)row[0]!, (double)row[1]!, (bool)row[2]!)),
            Enumerable.Range(0, 3).SelectMany(family.Curve));

        string html = Report(run, "--of", "mist_beta", "--x-axis", "mist_sink", "--by", "mist_pressure");
        AssertInOrder(
            Words(Figure(html, "mist_beta against mist_sink, by mist_pressure")),
            "mist_pressure [atm] 1 5 10",
            "At mist_droplet_diameter = 60 um. Along each curve, mist_moisture changes.");
    }

    [Theory]
    [InlineData("[1, 2, 5]", "", "k 1 2 5")]
    [InlineData("{ from = 0, to = 80, count = 81 }", "", "k 0 10 20 30 40 50 60 70 80 Only some of the values of k")]
    [InlineData("{ from = 0, to = 6 }", "[sampling]\ncount = 512", "k 0 … 1 1 … 2 2 … 3 3 … 4 4 … 5 5 … 6 Each point")]
    public void Any_input_can_tell_the_curves_apart(string values, string sampling, string legend)
    {
        string run = Run($"[let]\nk = {values}\nx = [1, 2, 3]\ny = '= k * x'\n{sampling}");
        Assert.Contains(legend, Words(Figure(Report(run, "--by", "k"), "y against x, by k")));
    }

    [Fact]
    public void A_text_column_can_tell_the_curves_apart_whatever_it_holds()
    {
        string cutInAnEmoji = new string('a', 23) + "😀\uffff";
        Write("t.csv", $"rig,x\nA & B,1\nA & B,2\n{cutInAnEmoji},1\n{cutInAnEmoji},3\n\uffff<b>,2\n,5\n");
        string html = Report(Run("[cases]\nfile = 't.csv'\n[let]\ny = '= x^2'"), "--by", "rig");
        AssertInOrder(Words(Figure(html, "y against x, by rig")), "rig A & B aaaa", "<b>");
        Assert.DoesNotContain("Exception", html);
    }

    [Theory]
    [InlineData("--by film_ree", "Did you mean 'film_re'?")]
    [InlineData("--by film_status", "not a column that varies")]
    [InlineData("--by film_re --x-axis film_re", "each curve would be one point")]
    [InlineData("--of film_re", "not an output")]
    public void A_choice_that_cannot_be_drawn_is_refused(string options, string cause) =>
        Sweep.Run(["report", RunFile(Repository.Config("film")), .. options.Split(' ')]).Exited(2, cause);

    [Fact]
    public void Every_choice_of_columns_gives_a_page_or_a_clear_error()
    {
        Write("t.csv", "name,w\np,1\nq,\nr,4\n");
        string run = Run("""
            [cases]
            file = "t.csv"
            [let]
            a = { from = 1, to = 100, count = 5, scale = "log" }
            s = { from = -1, to = 1 }
            root = "= sqrt(s) * a"
            step = "= a > 5"
            y = "= w * a + s"
            [sampling]
            count = 8
            [output]
            where = "y < 150"
            """);
        string[] columns = ["case_id", "name", "w", "a", "s", "root", "step", "y"];
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++)
        {
            string[] flags = [.. new[] { "--x-axis", "--y-axis", "--by", "--of" }.Where(_ => random.Next(2) == 0)];
            string[] options = [.. flags.SelectMany(flag => new[] { flag, columns[random.Next(columns.Length)] })];
            Outcome outcome = Sweep.Run(["report", run, .. options]);
            if (outcome.Error.Length > 0)
            {
                outcome.Exited(2, "--");
                continue;
            }

            Assert.DoesNotMatch("NaN|Exception", File.ReadAllText(Path.Combine(run, "report.html")));
        }
    }

    /// <summary>The rows are all inside the circle, and a cell is 0.05 or 0.1 wide.</summary>
    [Theory]
    [InlineData(", count = 41", "", 0.01)]
    [InlineData("", "[sampling]\ncount = 65536", 0.01)]
    [InlineData(", count = 41", "z = [0, 0.5]", 0.1)]
    public void The_contour_of_a_limit_lies_where_the_limit_is(string points, string rest, double tolerance)
    {
        string third = rest.StartsWith('z') ? " + z" : "";
        string run = Run($$"""
            [let]
            x = { from = -2, to = 2{{points}} }
            y = { from = -2, to = 2{{points}} }
            f = "= x + y"
            {{rest}}
            [output]
            where = "x^2 + y^2{{third}} <= 1 and f < 9"
            """);
        Findings findings = FindingsOf(run);
        RunColumns columns = findings.Run.Columns;
        Field[] margins = [.. findings.Limits.Select(limit => limit.Margin)];
        var map = new HeatMap(findings.Run, columns["x"], columns["y"], columns["f"], margins);
        List<(DataPoint From, DataPoint To)> circle = new LimitContour(findings.Run, map, margins[0]).Segments();
        Assert.All(circle, piece => Assert.Equal(1, double.Hypot(piece.From.X, piece.From.Y), tolerance));
        double length = circle.Sum(piece => double.Hypot(piece.To.X - piece.From.X, piece.To.Y - piece.From.Y));
        Assert.InRange(length / double.Tau, 0.97, 1 + (3 * tolerance));
        Assert.Empty(new LimitContour(findings.Run, map, margins[1]).Segments());
        Assert.Contains("<= 1", Words(Figure(Report(run, "--x-axis", "x", "--y-axis", "y"), "f over x and y")));
    }

    [Fact]
    public void A_limit_is_a_line_on_the_curves_of_its_column()
    {
        string run = RunFile(Repository.Config("film"), "--set", "output.where=0.5 < film_eta");
        string figure = Figure(Report(run, "--by", "film_re"), "film_eta against film_x_over_b, by film_re");
        Assert.Contains("0.5 < film_eta", Words(figure));
        Assert.Contains("194,24,91", figure);
    }

    [Theory]
    [InlineData("blade", "name=a", "3 layers, at flow 5 g/s.")]
    [InlineData("vane", "sampling.count=64", "narrowest >= 0.4[mm]")]
    public void A_blade_has_the_gap_of_every_layer_as_curves_and_as_a_map(string example, string setting, string said)
    {
        string html = Report(RunFile(Repository.Config(example), "--set", setting));
        Assert.Contains("layer 0 layer 1 layer 2", Words(Figure(html, "gap δ [mm] of each layer")));
        Assert.InRange(Figure(html, "gap δ [mm] over the wall").Split("<rect").Length, 300, 1000);
        AssertInOrder(Unfolded(html), "gap along the contour", said, "over the wall");
    }

    [Fact]
    public void The_nodes_of_each_layer_are_those_of_the_node_table()
    {
        string run = RunFile(Repository.Config("vane"), "--set", "sampling.count=64");
        Findings findings = FindingsOf(run);
        long best = findings.Best!.Choice.Id;
        List<March> marches = March.Read(findings.Run, "deflector_nodes", [best], ["gap"], "deflector_layer", most: 9);
        List<object?[]> expected = Duck.Query(
            $"SELECT gap FROM '{run}/deflector_nodes/*.parquet' WHERE case_id = {best} ORDER BY scenario, node");
        Assert.Equal(3, marches.Count);
        Assert.Equal(expected.Select(row => (double)row[0]!), marches.SelectMany(march => march.Nodes["gap"]));
    }
}
