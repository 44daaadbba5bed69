using System.Text.Json.Nodes;
using SweepEngine.Models;

namespace SweepEngine.Tests.Studies;

public sealed class LinkTests : Scratch
{
    private const string Duct = """
        [duct]
        gas_flow = 0.5
        coolant_fraction = 0.25
        throat_diameter = 0.02
        diameter = 0.03
        lip_thickness = [0, 0.001]
        vane_angle = 30
        coolant_temperature = 600

        """;

    private const string Chain = Duct + """
        [let]
        q = "= 1 * duct_q_ratio"
        [film]
        q_ratio = "= q"
        re = 2e5
        x_over_b = 40
        [wall]
        eta = "= film_eta"
        mixed_temperature = 2500

        """;

    [Fact]
    public void The_tutorial_with_warm_coolant_finds_a_wall_that_is_really_at_its_limit()
    {
        Outcome outcome = Sweep.Run(
            "optimize", Repository.Config("wall-limit"), "--json",
            "--set", "objective.minimize=duct_coolant_fraction",
            "--set", "output.where=wall_temperature <= 1200",
            "--set", "duct.coolant_temperature=600");
        outcome.Exited(0, "wall_coolant_temperature is linked to duct_coolant_temperature", "extrapolated");
        double fraction = (double)outcome.Json["duct_coolant_fraction"]!;
        double mixed = ((2175 * 3000) + (fraction * 1006 * 600)) / (2175 + (fraction * 1006));
        Assert.Equal(0.241, fraction, 0.0005);
        Assert.Equal(1200, mixed - ((double)outcome.Json["film_eta"]! * (mixed - 600)), 1e-6);
    }

    [Fact]
    public void A_link_is_as_if_the_study_had_its_formula()
    {
        string linked = Run(Chain);
        string stated = Run(Chain
            .Replace("x_over_b = 40", "x_over_b = 40\nswirl = '= duct_swirl'\nlip_ratio = '= duct_lip_ratio'")
            + "coolant_temperature = '= duct_coolant_temperature'\ngas_temperature = '= duct_gas_temperature'");
        Assert.Equal(Contents(stated), Contents(linked));
        Assert.Equal([0, 0.25], Arrow.Read(linked)["film_lip_ratio"].Select(ratio => Math.Round(ratio, 12)));
    }

    [Fact]
    public void Plan_lists_every_link_and_a_run_notes_those_that_change_a_value()
    {
        string study = Write("study.toml", Chain.Replace("[0, 0.001]", "0"));
        JsonObject links = Sweep.Run("plan", study, "--json").Json["links"]!.AsObject();
        string[] inputs = ["film_swirl", "film_lip_ratio", "wall_coolant_temperature", "wall_gas_temperature"];
        Assert.Equal(inputs, links.Select(link => link.Key));
        Sweep.Run("plan", study).Exited(0, "film_lip_ratio = duct_lip_ratio");

        string notes = Sweep.Run("run", study, "-o", PathOf("run")).Succeeded().Error;
        Assert.Equal([true, false, true, false], inputs.Select(notes.Contains));
    }

    [Fact]
    public void A_value_in_the_study_or_its_table_stands()
    {
        Write("t.csv", "film_swirl\n0.01\n");
        OrderedDictionary<string, double[]> rows =
            Arrow.Read(Run(Chain + "[cases]\nfile = 't.csv'", "--set", "wall.coolant_temperature=350"));
        Assert.Equal([0.01, 0.01], rows["film_swirl"]);
        Assert.Equal([350, 350], rows["wall_coolant_temperature"]);
    }

    [Theory]
    [InlineData("20")]
    [InlineData("'= 80 * duct_coolant_fraction'")]
    public void A_model_that_reads_no_output_of_the_other_stays_apart(string q) =>
        Assert.Equal([0, 0], Cases.Of(Duct + $"[film]\nq_ratio = {q}\nre = 2e5\nx_over_b = 40")["film_swirl"]);

    [Fact]
    public void A_model_of_ones_own_is_not_linked_by_its_name()
    {
        Study study = Study.Parse("duct.size = 20\n[film]\nq_ratio = '= duct_q'\nre = 2e5\nx_over_b = 40");
        Assert.Equal([0], Cases.Of(Cases.PlanOf(study.Add(new OwnDuct())))["film_swirl"]);
    }

    [Theory]
    [InlineData("p [barg]", "= p")]
    [InlineData("p [mm]", "= copy")]
    public void A_column_in_another_unit_is_not_taken_for_an_input(string header, string formula)
    {
        Write("t.csv", $"{header}\n4\n");
        string study = "[cases]\nfile = 't.csv'\n[let]\ncopy = '= p'\n" +
            $"[mist]\npressure = '{formula}'\nre = 2e4\nmoisture = 0.1\ndroplet_diameter = 5e-5\ntube_diameter = 0.02";
        AssertRefused(study, "mist.pressure", "this input is in Pa, but 'p' is in");
    }

    [Fact]
    public void A_length_taken_for_a_pure_number_gets_a_note()
    {
        string study = "let.station = '150 mm'\n[film]\nq_ratio = 20\nre = 2e5\nx_over_b = '= station'";
        Assert.Contains("pure number, but 'station' is in m", Assert.Single(Cases.PlanOf(study).Notes));
    }

    private sealed class OwnDuct() : Model("duct", [new("size", "", "")], [new("q", "", "")])
    {
        protected override void Compute(Block cases) => cases.Input(0).CopyTo(cases.Output(0));
    }
}
