using System.Text.Json.Nodes;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;

namespace SweepEngine.Tests.Studies;

/// <summary>The subsonic slot in a study: its defaults of air, its ranges by form, and its links.</summary>
public sealed class SlotStudyTests : Scratch
{
    private const string Slot = """
        [slot]
        distance = 0.1
        height = 0.004
        gas_mass_flux = "40 kg/(m²·s)"
        blowing_ratio = 1
        pressure = 101325
        gas_temperature = 1000
        coolant_temperature = 320

        """;

    private const string Wall = "\n[wall]\neta = '= slot_eta'\n";

    /// <summary>The study on the model's page, which takes the slot's inputs from a duct.</summary>
    private static string FromDuct => StudyOn("docs/models/slot.md");

    [Theory]
    [InlineData("slot", "mixing")]
    [InlineData("slot-goldstein", "goldstein")]
    [InlineData("slot-lefebvre", "lefebvre")]
    public void The_reference_rows_give_the_same_bits_in_a_study_and_in_a_batch(string file, string form)
    {
        string table = Repository.PathOf($"tests/reference/{file}.csv");
        OrderedDictionary<string, double[]> rows = Arrow.Read(Run($"cases.file = '{table}'\nslot.form = '{form}'"));
        (Model model, Dictionary<string, double[]> expected) = Evaluation.Reference(file);
        IEnumerable<string> given = model.Inputs.Select(input => input.Name).Where(expected.ContainsKey);
        foreach ((string name, double[] values) in model.Over([.. given.Select(name => (name, expected[name]))]))
        {
            Check.SameBits(values, rows["slot_" + name]);
            Assert.All(expected[name].Zip(values), pair => Check.Close(pair.First, pair.Second, 1e-9, name));
        }
    }

    [Theory]
    [InlineData("", 0.5946552, 595.6345, 0.09768355, 0)]
    [InlineData("turbulence = 0.2", 0.4137735, 718.6340, 0.04705503, 0)]
    [InlineData("form = 'goldstein'", 0.7693466, 476.8443, 0.1771823, 1)]
    [InlineData("form = 'lefebvre'", 0.6157393, 581.2973, 0.1138225, 0)]
    public void The_worked_case_comes_out(string change, double eta, double wall, double length, int status)
    {
        Dictionary<string, double[]> results = Cases.Of(Slot + change);
        Check.Close(eta, results["slot_eta"][0], 1e-6);
        Check.Close(wall, results["slot_wall_temperature"][0], 1e-6);
        Check.Close(length, results["slot_cooled_length"][0], 1e-6);
        Assert.Equal([status], results["slot_status"]);
    }

    [Fact]
    public void The_resolved_study_keeps_airs_properties_tied_to_their_temperatures()
    {
        string run = Run(Slot);
        string resolved = Write("again.json", ManifestOf(run)["study"]!.ToJsonString());
        Assert.Equal(ContentsInSI(run), ContentsInSI(RunFile(resolved)));
        Assert.DoesNotContain("slot_gas_cp", Arrow.Read(run).Keys);

        string[] hotter = ["--set", "slot.gas_temperature=[900, 2500]"];
        OrderedDictionary<string, double[]> rows = Arrow.Read(Run(Slot, hotter));
        Assert.Equal(rows["slot_eta"], Arrow.Read(RunFile(resolved, hotter))["slot_eta"]);
        Assert.Equal([0, 1], rows["slot_status"]);
    }

    [Fact]
    public void A_caller_may_vary_a_temperature_or_a_property_that_the_study_leaves_constant()
    {
        double Eta(string input, double value)
        {
            double[] eta = [0];
            Study.Parse(Slot).CreateFunction([input], ["slot_eta"]).Evaluate([value], eta);
            return eta[0];
        }

        Assert.Equal(Cases.Of(Slot.Replace("= 1000", "= 1500"))["slot_eta"][0], Eta("slot_gas_temperature", 1500));
        Assert.Equal(Cases.Of(Slot + "gas_cp = 1300")["slot_eta"][0], Eta("slot_gas_cp", 1300));
    }

    [Fact]
    public void Each_instance_is_judged_by_the_ranges_of_its_own_form()
    {
        string study = Slot + Slot.Replace("[slot]", "[light]\nmodel = 'slot'\nform = 'goldstein'");
        Sweep.Run("plan", Write("both.toml", study)).Exited(0, "light_blowing_ratio is 1", "0.016…0.6");
        JsonNode outside = ManifestOf(Run(study))["outside_range"]!;
        Assert.Equal(0, (int?)outside["slot"]!["blowing_ratio"]?["cases"] ?? 0);
        Assert.Equal(1, (int)outside["light"]!["blowing_ratio"]!["cases"]!);
    }

    [Fact]
    public void Only_the_form_with_a_lip_needs_one()
    {
        Assert.Equal([0], Cases.Of(Slot + "lip_ratio = 0")["slot_status"]);
        Assert.Equal([2], Cases.Of(Slot + "lip_ratio = '= 0'\nform = 'lefebvre'")["slot_status"]);
        AssertRefused(Slot + "lip_ratio = 0\nform = 'lefebvre'", "slot.lip_ratio", "must be > 0");
    }

    [Fact]
    public void Wall_takes_the_slots_temperatures_before_the_ducts()
    {
        string study = FromDuct.Replace("\"= duct_coolant_temperature\"", "550")
            + Wall + "mixed_temperature = '= duct_gas_temperature'";
        Assert.Empty(Cases.PlanOf(study).Warnings);
        Dictionary<string, double[]> cases = Cases.Of(study);
        Assert.Equal([0, 0], cases["slot_status"]);
        Assert.Equal([550, 550], cases["wall_coolant_temperature"]);
        Check.Close(cases["slot_wall_temperature"][1], cases["wall_temperature"][1], 1e-14);
        Check.Close(cases["slot_theta"][1], cases["wall_theta"][1], 1e-14);
    }

    [Theory]
    [InlineData("= slot_eta", "= duct_mixed_temperature", true)]
    [InlineData("= 0.9 * slot_eta", "= duct_mixed_temperature - 5", true)]
    [InlineData("= slot_eta", "1300", true)]
    [InlineData("= slot_eta", "1400", false)]
    [InlineData("= slot_eta", "= slot_gas_temperature", false)]
    [InlineData("= 1 - (1 - slot_eta) * 900 / (duct_mixed_temperature - 500)", "= duct_mixed_temperature", false)]
    [InlineData("0.5", "= duct_mixed_temperature", false)]
    public void Walls_eta_from_a_slot_needs_the_gas_temperature(string eta, string mixed, bool warns)
    {
        string study = FromDuct + $"[wall]\neta = '{eta}'\nmixed_temperature = '{mixed}'";
        Assert.Equal(warns ? 1 : 0, Cases.PlanOf(study).Warnings.Count);
    }

    [Theory]
    [InlineData(1100, 0)]
    [InlineData(1090, 1)]
    public void Two_columns_of_a_table_are_compared_row_by_row(int mixed, int warnings)
    {
        string table = Write("t.csv", $"slot_gas_temperature,wall_mixed_temperature\n1000,1000\n1100,{mixed}\n");
        string study = $"cases.file = '{table}'\n" + Slot.Replace("gas_temperature = 1000", "") + Wall;
        Assert.Equal(warnings, Cases.PlanOf(study).Warnings.Count);
    }

    [Fact]
    public void The_warning_reaches_the_commands_and_the_library()
    {
        string study = Write("wall.toml", FromDuct + Wall + "mixed_temperature = '= duct_mixed_temperature'");
        const string Advice = "\"= slot_gas_temperature\"";
        string[] printed = Sweep.Run("run", study, "-o", PathOf("run")).Succeeded().Error.Split('\n');
        Assert.StartsWith("warning: ", Assert.Single(printed, line => line.Contains(Advice)));
        Sweep.Run("plan", study).Exited(0, "is duct_mixed_temperature", Advice);
        Assert.Contains(Study.Load(study).Run(PathOf("again")).Notes, note => note.Contains(Advice));
    }

    [Fact]
    public void The_scoring_study_on_the_validation_page_counts_the_points_in_range()
    {
        // The worked case has η = 0.5946552. The last point is beyond 35 slot heights.
        const string Temperatures = "slot_gas_temperature,slot_coolant_temperature";
        const string Streams = "0.004,40,1,101325,1000,320";
        Write("nasa-tn-d-7958.csv", $"""
            measured_eta,slot_distance,slot_height,slot_gas_mass_flux,slot_blowing_ratio,slot_pressure,{Temperatures}
            0.5646552,0.1,{Streams}
            0.6046552,0.1,{Streams}
            0.9,0.5,{Streams}
            """);
        OrderedDictionary<string, double[]> score = Arrow.Read(Run(StudyOn("docs/validation.md")));
        Assert.Equal([2], score["points"]);
        Assert.Equal(0.01, score["bias"][0], 1e-7);
        Assert.Equal(Math.Sqrt(0.0005), score["rms"][0], 1e-7);
    }

    [Theory]
    [InlineData("README.md", "docs/models/")]
    [InlineData("docs/models/README.md", "")]
    public void Every_list_of_the_models_gives_their_flow_and_evidence(string page, string folder)
    {
        string[][] index = ModelTables.Index();
        Assert.All(index, row => Assert.DoesNotContain("", row));
        Sweep.Run("models").Exited(0, [.. index.SelectMany(row => row)]);

        string[] Linked(string[] row) => [$"[{row[0]}]({folder}{row[0]}.md)", .. row[1..]];
        Repository.AssertTables(page, [[index[0], .. index[1..].Select(Linked)]]);
    }

    private static string StudyOn(string page) =>
        File.ReadAllText(Repository.PathOf(page)).Split("```toml")[1].Split("```")[0];
}
