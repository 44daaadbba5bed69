using System.Text.Json.Nodes;

namespace SweepEngine.Tests.Scenarios;

/// <summary>What the rest of the engine does with a study whose cases are designs.</summary>
public sealed class DesignTests : Scratch
{
    private const string Film = """
        [let]
        twice = "= 2 * film_eta"
        [film]
        q_ratio = [10, 20]
        re = [2e5, 2e6]
        x_over_b = 30

        """;

    private static string Vane => Repository.Config("vane");

    private static string Reducing(string reduce) => $"{Film}[reduce]\n{reduce}";

    [Theory]
    [InlineData("worst = '= max(film_eta)'", "'over' is missing")]
    [InlineData("over = []", "name an axis")]
    [InlineData("over = 'flim_re'", "Did you mean 'film_re'")]
    [InlineData("over = 'film_x_over_b'", "is a constant")]
    [InlineData("over = 'twice'", "is computed")]
    [InlineData("over = 'cases'", "no [cases]")]
    [InlineData("over = ['film_re', 'film_re']", "twice")]
    [InlineData("over = 'film_re'\nweights = '= 1'", "reserved")]
    [InlineData("over = 'film_re'\ncuont = 5", "Did you mean 'count'?")]
    [InlineData("over = 'film_re'\nx = 'max(film_eta)'", "\"= max(film_eta)\"")]
    [InlineData("over = 'film_re'\ntwice = '= max(film_eta)'", "given twice")]
    [InlineData("over = 'film_re'\nfilm_top = '= max(film_eta)'", "belong to the model")]
    [InlineData("over = 'film_re'\nx = '= film_eta - max(film_eta)'", "such as max(film_eta)")]
    [InlineData("over = 'film_re'\nx = '= quantile(film_eta, twice)'", "'twice' varies with the scenario")]
    [InlineData("over = 'film_re'\nx = '= quantile(film_eta, 99)'", "from 0 to 1")]
    [InlineData("over = 'film_re'\nx = '= mean(film_eta, 1)'", "one argument")]
    [InlineData("over = 'film_re'\nx = '= avg(film_eta)'", "Did you mean 'mean'?")]
    [InlineData("over = 'film_re'\nx = '= max(20[°C])'", "only be compared")]
    [InlineData("over = 'film_re'\nx = '= mean(film_eta - min(film_eta))'", "inside another")]
    [InlineData("over = 'film_re'\nx = '= min(twice)'\ny = '= 2 * x'\nz = '= sum(y)'", "'y' comes from a reduction")]
    [InlineData("over = 'film_re'\nx = '= y'\ny = '= x'", "cycle")]
    [InlineData("over = 'film_re'\n[output]\nwhere = 'twice > 1'", "such as max(twice)")]
    [InlineData("over = 'film_re'\n[output]\nwhere = 'max(twice) > 1'", "only a key of [reduce]")]
    [InlineData("over = 'film_re'\n[output]\ncolumns = 'film_re'", "varies with the scenario")]
    [InlineData("over = 'film_re'\n[objective]\nminimize = 'film_eta'", "varies with the scenario")]
    [InlineData("over = 'film_re'\nx = '= min(twice)'\n[wall]\neta = '= x'\nmixed_temperature = 900", "cannot read")]
    public void A_wrong_reduction_is_explained(string reduce, string hint) => AssertRefused(Reducing(reduce), hint);

    [Fact]
    public void A_quantile_of_too_many_scenarios_is_refused() => AssertRefused(
        "let.x = { from = 0, to = 1 }\nreduce = { over = 'x', count = 1e9, y = '= quantile(x, 0.5)' }", "100,000,000");

    [Fact]
    public void A_design_has_the_highest_status_and_counts_once_for_each_range_and_failure()
    {
        string run = Run("""
            [let]
            design = [0, 1, 2]
            scenario = [1, 2, 3]
            [film]
            q_ratio = "= if(design == 2 and scenario == 1, -1, 20)"
            re = "= if(design >= 1 and scenario >= 2, 2e6, 2e5)"
            x_over_b = 30
            [reduce]
            over = "scenario"
            sound = "= share(film_status == 0)"
            highest = "= film_status"
            [output]
            where = "film_status != 1"
            """);
        OrderedDictionary<string, double[]> rows = Arrow.Read(run);
        Assert.Equal(["case_id", "design", "film_status", "sound", "highest"], rows.Keys);
        Assert.Equal([0, 2], rows["highest"]);
        Assert.Equal([1, 0], rows["sound"]);
        Sweep.Run("run", PathOf("study.toml"), "-o", PathOf("again"))
            .Exited(0, "1 ok, 1 extrapolated, 1 invalid_input", "film_re is outside its range (100000…1000000) in 2");
    }

    [Fact]
    public void The_resolved_study_gives_the_same_run()
    {
        string run = RunFile(Repository.Config("tolerances"), "--set", "reduce.count=50", "--set", "let.bore_error=0");
        JsonNode manifest = ManifestOf(run);
        string again = RunFile(Write("resolved.json", manifest["study"]!.ToJsonString()));
        Assert.Equal(Arrow.Read(run), Arrow.Read(again));
        Assert.Equal(3069, (long)manifest["cases"]!);
        Sweep.Run("report", run, "--of", "hot").Succeeded();
        Assert.Contains("normal, mean 1800 kg/h, sd 54 kg/h", File.ReadAllText(Path.Combine(run, "report.html")));
        Sweep.Run("report", run, "--of", "wall_temperature").Exited(2, "reduction");
    }

    [Fact]
    public void Scenarios_are_the_sample_then_the_table_then_the_axes_and_label_the_nodes()
    {
        Write("rows.csv", "deflector_inlet_temperature\n600\n650\n");
        string study = $$"""
            zip = [["deflector_layer", "mark"]]
            cases.file = "rows.csv"
            [let]
            mark = [5, 6, 7]
            [deflector]
            profile = '{{Repository.PathOf("configs/vane-wall.csv")}}'
            flow = { from = "6 g/s", to = "9 g/s" }
            layer_height = ["9 mm", "10 mm"]
            inlet_pressure = "16 bar"
            inlet_gap = "1 mm"
            [output]
            nodes = "deflector"

            """;
        string plain = Run(study + "[sampling]\ncount = 4");
        string reduced = Run(study + "[reduce]\nover = ['mark', 'cases', 'deflector_flow']\ncount = 4");
        Assert.Equal(
            ["case_id", "scenario", "deflector_flow", "mark", "node"],
            Arrow.Read(reduced, "deflector_nodes").Keys.Take(5));

        // Without [reduce] the order is the table, the sample, the layers and the heights.
        double[] counts = Duck.Numbers($"""
            SELECT count(*), count(*) FILTER (a.gap = b.gap AND c.deflector_flow = b.deflector_flow AND c.mark = b.mark)
            FROM {Duck.Cases(plain, "deflector_nodes")} a JOIN {Duck.Cases(plain)} c USING (case_id)
            FULL JOIN {Duck.Cases(reduced, "deflector_nodes")} b ON a.node = b.node AND b.case_id = a.case_id % 2
            AND b.scenario = a.case_id // 6 % 4 * 6 + a.case_id // 24 * 3 + a.case_id // 2 % 3
            """);
        Assert.Equal(48 * 8, counts[0]);
        Assert.Equal(counts[0], counts[1]);
        Sweep.Run("report", reduced).Succeeded();
        Assert.Contains("case 1, scenario 0", File.ReadAllText(Path.Combine(reduced, "report.html")));
        AssertRefused(study.Replace("mark", "Gap") + "[reduce]\nover = ['Gap', 'deflector_flow']", "already has a");
    }

    [Fact]
    public void The_vane_needs_the_flow_of_its_hardest_layer()
    {
        JsonNode best = Sweep.Run("optimize", Vane, "--json").Json;
        Check.Close(9.62344e-3, (double)best["deflector_flow"]!, 1e-6);
        Check.Close(3 * 9.62344e-3, (double)best["air"]!, 1e-6);
        Assert.Empty(Study.Load(Vane).MakePlan().LayerAxes);
        Assert.Single(Study.Load(Repository.Config("blade")).MakePlan().LayerAxes);
    }

    [Fact]
    public void Too_few_steps_are_noticed_inside_the_scenarios()
    {
        string[] coarse = ["--set", "deflector.steps=7"];
        Sweep.Run(["optimize", Vane, .. coarse]).Exited(0, "too few steps");
        Sweep.Run(["run", Vane, "-o", PathOf("run"), "--set", "deflector.flow=0.01", .. coarse])
            .Exited(0, "too few steps");
    }

    /// <summary>In logarithms the model is linear in its exponent, so that fit has a closed form.</summary>
    [Fact]
    public void The_fit_finds_the_least_squares()
    {
        string study = Repository.Config("curtain-fit");
        double expected = Duck.Numbers($"""
            SELECT sum(ln(t) * ln(measured / (u / t)^0.8)) / sum(ln(t)^2) FROM (
                SELECT measured, curtain_velocity_ratio + (1 - curtain_velocity_ratio) * curtain_theta AS u,
                    curtain_temperature_ratio + (1 - curtain_temperature_ratio) * curtain_theta AS t
                FROM '{Repository.PathOf("configs/curtain-readings.csv")}')
            """)[0];
        string inLogarithms = "let.residual== ln(curtain_htc_ratio / measured)";
        JsonNode exact = Sweep.Run("optimize", study, "--json", "--set", inLogarithms).Json;
        Check.Close(expected, (double)exact["curtain_exponent"]!, 1e-6);
        Check.Close(expected, (double)Sweep.Run("optimize", study, "--json").Json["curtain_exponent"]!, 0.01);
    }

    [Fact]
    public void The_cooled_wall_is_in_balance()
    {
        OrderedDictionary<string, double[]> rows = Arrow.Read(RunFile(Repository.Config("cooled-wall")));
        foreach ((int row, double wall) in rows["temperature"].Index())
        {
            double taken = (rows["htc"][row] * (rows["adiabatic"][row] - wall)) + 1e5;
            Check.Close(rows["back_htc"][row] * (wall - 700), taken, 1e-9, scale: 1e5);
        }
    }

    [Fact]
    public void The_library_evaluates_and_analyses_designs()
    {
        var study = Study.Parse("""
            [let]
            a = { from = 0, to = 1 }
            b = { from = 0, to = 1 }
            scale = 1
            k = [1, 2, 3]
            y = "= scale * (k * a + b)"
            [reduce]
            over = "k"
            typical = "= mean(y)"
            """);
        double[] typical = new double[2];
        study.CreateFunction(["a", "b", "scale"], ["typical"]).Evaluate([1, 2, 5, 6, 1, 10], typical);
        Assert.Equal([7, 100], typical);
        Check.Close(0.8, study.Sensitivity("typical").Indices[0].Total, 0.01);
        Assert.Contains("max(y)", Assert.Throws<StudyException>(() => study.Sensitivity("y")).Message);
    }
}
