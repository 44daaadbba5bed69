using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using SweepEngine.Models;

namespace SweepEngine.Tests.Studies;

/// <summary>A model that runs more than once, under names of the study's choosing.</summary>
public sealed class InstanceTests : Scratch
{
    private const string FilmKeys = "q_ratio = 20\nre = 2e5\nx_over_b = 40\n";
    private const string Film = "[film]\n" + FilmKeys;
    private const string Baseline = "[baseline]\nmodel = 'film'\n" + FilmKeys;
    private const string DuctKeys = "coolant_fraction = 0.25\nthroat_diameter = 0.02\ndiameter = 0.03\n";

    private const string MarchKeys = """
        flow = 0.005
        layer_height = 0.01
        inlet_pressure = 1.6e6
        inlet_temperature = 620
        inlet_gap = 0.0008

        """;

    private const string Ramps = MarchKeys + "length = 0.05\nhtc = 1500\nwall_temperature = 1100\n";
    private const string Vane = "output.nodes = ['vane']\n[vane]\nmodel = 'deflector'\n" + Ramps;

    [Fact]
    public void Each_instance_gives_what_its_model_gives_alone()
    {
        string run = Run(
            Film + "swirl = 0.05\n" + Baseline + "form = 'printed'\n[let]\ngain = '= film_eta - baseline_l1_over_d'",
            "--set", "baseline.q_ratio=[2, 10]");
        OrderedDictionary<string, double[]> rows = Arrow.Read(run);
        Dictionary<string, double[]> alone = Cases.Of(Film.Replace("= 20", "= [2, 10]") + "form = 'printed'");
        foreach (string output in Catalog.Film.Outputs.Select(output => output.Name).Append("status"))
        {
            Check.SameBits(alone["film_" + output], rows["baseline_" + output]);
        }

        Assert.Equal(Cases.Of(Film + "swirl = 0.05")["film_eta"][0], rows["film_eta"][1]);
        JsonNode manifest = ManifestOf(run);
        Assert.Equal(["film", "baseline"], manifest["versions"]!["models"]!.AsObject().Select(model => model.Key));
        Assert.Equal(2, (int)manifest["status_counts"]!["film"]!["ok"]!);
        Assert.Equal(1, (int)manifest["status_counts"]!["baseline"]!["no_solution"]!);
    }

    [Fact]
    public void The_study_in_the_docs_shows_a_gain()
    {
        string section = File.ReadAllText(Repository.PathOf("docs/studies.md")).Split("### Running a model twice")[1];
        double[] gains = Cases.Of(section.Split("```toml")[1].Split("```")[0])["gain"];
        Assert.Equal([true, true, true], gains.Select(gain => gain > 0));
    }

    [Fact]
    public void A_cases_table_gives_an_instance_its_inputs()
    {
        Write("t.csv", "Baseline_Re,film_b_re\n1e5,3e5\n");
        string study = "cases.file = 't.csv'\n" + (Baseline + Baseline.Replace("baseline", "film_b"))
            .Replace("re = 2e5\n", "");
        OrderedDictionary<string, double[]> rows = Arrow.Read(Run(study + Film));
        Assert.True(rows["baseline_eta"][0] > rows["film_eta"][0]);
        Assert.True(rows["film_eta"][0] > rows["film_b_eta"][0]);
    }

    [Fact]
    public void The_resolved_study_gives_the_same_run_and_fits_the_schema()
    {
        string run = Run(Vane + Baseline + Film);
        string resolved = ManifestOf(run)["study"]!.ToJsonString();
        Assert.Equal(Contents(run), Contents(RunFile(Write("again.json", resolved))));

        var options = new BuildOptions { SchemaRegistry = new SchemaRegistry() };
        var schema = JsonSchema.FromText(Sweep.Run("schema").Out, options);
        bool Takes(string json) => schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;
        Assert.True(Takes(resolved));
        Assert.False(Takes("""{"baseline": {"re": 1e5}}"""));
        Assert.False(Takes("""{"baseline": {"model": "flim"}}"""));
        Assert.False(Takes("""{"baseline": {"model": "wall", "re": 1e5}}"""));
    }

    [Fact]
    public void Naming_a_sections_own_model_changes_nothing() =>
        Assert.Equal(Contents(Run(Film)), Contents(Run(Film + "model = 'Film'")));

    [Fact]
    public void A_name_may_be_another_models_with_a_note()
    {
        var plan = Cases.PlanOf(Baseline.Replace("baseline", "mist"));
        Assert.Contains("[mist] runs the model film", Assert.Single(plan.Notes));
        Assert.Equal(Cases.Of(Film)["film_eta"], Cases.Of(plan)["mist_eta"]);
    }

    [Theory]
    [InlineData("[b]\nmodel = 'flim'", "b.model", "Did you mean 'film'?")]
    [InlineData("[b]\nmodel = ['film', 'wall']", "b.model", "single value")]
    [InlineData("[b]\nmodel = 'film'\nre = 1e5", "[b] needs a value", "'sweep models film'")]
    [InlineData("[b]\nre = 1e5", "unknown table", "model = \"film\"")]
    [InlineData(Baseline + "[b]\nmodel = 'baseline'", "b.model", "a section of this study")]
    [InlineData("baseline_swirl = 0.1\n" + Baseline, "unknown table or key", "'baseline.swirl'")]
    [InlineData(Baseline + "[basline]\nre = 1", "unknown table or key", "Did you mean 'baseline'?")]
    [InlineData(Baseline + "[let]\nbaseline_swirl = 1", "let.baseline_swirl", "belong to the model [baseline]")]
    [InlineData("['../b']\nmodel = 'film'", "'../b'", "cannot name")]
    [InlineData("[output]\nmodel = 'film'", "output.model", "own keys")]
    [InlineData("[let]\nmodel = 'film'", "let.model", "own keys")]
    [InlineData(Film + "[Film]\nmodel = 'film'", "[film] and [Film]", "letter case")]
    [InlineData("[duct_best]\nmodel = 'film'\n[duct]", "'duct_best_swirl'", "Give [duct_best] another name")]
    public void A_bad_instance_is_refused(string study, string subject, string cause) =>
        AssertRefused(study, subject, cause);

    [Fact]
    public void Eval_takes_no_second_model() => Sweep.Run("eval", "film", "model=wall").Exited(2, "not an input");

    [Fact]
    public void Links_go_to_the_instance_that_is_read()
    {
        string study = $"[duct]\ngas_flow = 0.5\nvane_angle = 45\n{DuctKeys}"
            + $"[old]\nmodel = 'duct'\ngas_flow = 0.5\nvane_angle = 10\n{DuctKeys}"
            + Film.Replace("20", "'= duct_q_ratio'")
            + Baseline.Replace("20", "'= old_q_ratio'");
        Dictionary<string, double[]> cases = Cases.Of(study);
        Assert.Equal(cases["duct_swirl"], cases["film_swirl"]);
        Assert.Equal(cases["old_swirl"], cases["baseline_swirl"]);
        Assert.NotEqual(cases["film_swirl"], cases["baseline_swirl"]);
    }

    [Theory]
    [InlineData("30", "30", true)]
    [InlineData("[10, 30]", "'= duct_vane_angle'", true)]
    [InlineData("'= 2 * angle'", "'= 2*angle'", true)]
    [InlineData("30", "20", false)]
    [InlineData("30", "0", false)]
    [InlineData("[10, 30]", "[10, 30]", false)]
    public void Two_instances_that_are_both_read_must_agree(string first, string second, bool agree)
    {
        string study = "let.angle = [5, 10]\n"
            + "[film]\nq_ratio = '= duct_q_ratio'\nx_over_b = 40\nre = '= old_re'\n"
            + $"[duct]\ngas_flow = 0.5\nvane_angle = {first}\n{DuctKeys}"
            + $"[old]\nmodel = 'duct'\ngas_flow = 0.7\nvane_angle = {second}\n{DuctKeys}";
        if (!agree)
        {
            AssertRefused(study, "film.swirl", "duct_swirl or to old_swirl", "Give it a value");
            study = study.Replace("x_over_b = 40", "x_over_b = 40\nswirl = '= old_swirl'");
        }

        Dictionary<string, double[]> cases = Cases.Of(study);
        Assert.Equal(cases["old_swirl"], cases["film_swirl"]);
    }

    [Fact]
    public void An_instance_has_its_own_profile_and_node_table()
    {
        string profile = $"profile = '{Repository.PathOf("configs/blade-profile.csv")}'\n";
        string both = Run(
            $"output.nodes = ['blade', 'deflector']\n[blade]\nmodel = 'deflector'\n{MarchKeys}{profile}" +
            $"[deflector]\n{Ramps}");
        string alone = Run($"output.nodes = ['deflector']\n[deflector]\n{MarchKeys}{profile}");
        double[] gaps = Arrow.Read(alone, "deflector_nodes")["gap"];
        Check.SameBits(gaps, Arrow.Read(both, "blade_nodes")["gap"]);
        Assert.NotEqual(gaps, Arrow.Read(both, "deflector_nodes")["gap"]);

        Sweep.Run("report", both).Succeeded();
        Assert.Contains("(blade)</h2>", File.ReadAllText(Path.Combine(both, "report.html")));
        File.Delete(Arrow.Parts(both, "blade_nodes")[0]);
        Sweep.Run("verify", both).Exited(1, "blade_nodes");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Overwriting_removes_an_instances_node_table_and_keeps_a_copy_of_it(bool manifestIsLost)
    {
        string run = Run(Vane);
        string copy = Path.Combine(run, "saved_nodes", "part-00000.parquet");
        File.Copy(Arrow.Parts(run, "vane_nodes")[0], Write(copy, ""), overwrite: true);
        if (manifestIsLost)
        {
            File.Delete(Path.Combine(run, "manifest.json"));
        }

        Sweep.Run("run", Write("film.toml", Film), "-o", run, "--overwrite").Succeeded();
        Assert.False(Directory.Exists(Path.Combine(run, "vane_nodes")));
        Assert.True(File.Exists(copy));
    }

    [Fact]
    public void Messages_use_the_name_of_the_instance()
    {
        string study = Write("study.toml", Vane + "steps = 2\n" + Baseline.Replace("= 20", "= 50"));
        Sweep.Run("run", study, "-o", PathOf("run")).Exited(0, "Set 'steps' in [vane]", "baseline_q_ratio is outside");
    }

    [Fact]
    public void A_model_of_ones_own_runs_twice()
    {
        Study study = Study.Parse("twice.size = 2\n[other]\nmodel = 'twice'\nsize = 5").Add(new Twice("size"));
        Dictionary<string, double[]> cases = Cases.Of(Cases.PlanOf(study));
        Assert.Equal([4], cases["twice_result"]);
        Assert.Equal([10], cases["other_result"]);
    }

    [Fact]
    public void An_input_called_model_stays_an_input()
    {
        Study study = Study.Parse("twice.model = '= 1 + 2'").Add(new Twice("model"));
        Assert.Equal([6], Cases.Of(Cases.PlanOf(study))["twice_result"]);

        Study renamed = Study.Parse("other.model = 'twice'").Add(new Twice("model"));
        Assert.Contains("runs only as [twice]", Assert.Throws<StudyException>(() => Cases.PlanOf(renamed)).Message);
    }

    private sealed class Twice(string input) : Model("twice", [new(input, "", "")], [new("result", "", "")])
    {
        protected override void Compute(Block cases)
        {
            for (int i = 0; i < cases.Count; i++)
            {
                cases.Output(0)[i] = 2 * cases.Input(0)[i];
            }
        }
    }
}
