using System.Text.Json.Nodes;
using SweepEngine.Reporting.Data;

namespace SweepEngine.Tests.Reports;

/// <summary>A report shows values in the units that the study typed.</summary>
public sealed class ReportUnitTests : ReportScratch
{
    private const string Wall = """
        [let]
        lip = ["0.3397289 mm", "0.5 mm"]
        [wall]
        eta = ["20 %", "60 %"]
        mixed_temperature = { from = "1000 °C", to = "1200 °C", step = "100 K" }
        coolant_temperature = "0 °F"
        [objective]
        minimize = ["wall_temperature"]
        """;

    [Fact]
    public void Inputs_keep_their_units_and_a_result_takes_one_of_them() => AssertInOrder(
        Unfolded(Report(Run(Wall, "--set", "wall.coolant_temperature=0 °C"))),
        "wall_temperature = 400 °C",
        "lip [mm] 0.3397289, 0.5 mm 0.339729",
        "wall_eta [%] 20, 60 % 60",
        "wall_mixed_temperature [°C] 1000 … 1200 °C, 3 points 1000");

    [Theory]
    [InlineData("wall_temperature < 2000", "wall_temperature = 662.5 K")]
    [InlineData("wall_temperature < 3000[°F]", "wall_temperature = 732.8 °F")]
    public void A_limited_result_is_shown_in_the_unit_of_its_limit(string where, string said) =>
        AssertInOrder(Unfolded(Report(Run(Wall, "--set", $"output.where={where}"))), said, " 0 °F");

    [Fact]
    public void A_reduction_of_temperatures_is_in_Celsius_only_if_it_is_a_temperature() => AssertInOrder(
        Words(Report(Run("""
            [let]
            t = ["10 °C", "30 °C"]
            [reduce]
            over = ["t"]
            middle = "= mean(t)"
            total = "= sum(t)"
            spread = "= sd(t)"
            """))),
        "middle [°C] = mean(t) 20",
        "total [K] = sum(t) 586.3",
        "= sd(t) 14.14");

    [Fact]
    public void A_table_gives_its_columns_the_units_of_its_headers()
    {
        Write("t.csv", "gap [мм],load [furlong]\n0.8,1\n1.2,2\n");
        string run = Run("[cases]\nfile = 't.csv'\n[let]\ny = '= 2 * gap'");
        Assert.Equal(["gap"], ManifestOf(run)["typed_units"]!.AsObject().Select(unit => unit.Key));
        Assert.Contains("gap [мм] 0.8 1.2", Unfolded(Report(run)));
    }

    [Fact]
    public void A_run_without_typed_units_is_shown_in_SI()
    {
        CopyIn("tests/fixtures/format-1");
        Assert.Contains("deflector_flow [kg/s]", Unfolded(Report(PathOf("run"))));
    }

    [Fact]
    public void The_typed_units_change_no_other_file_and_a_resumed_run_keeps_its_own()
    {
        string inMetres = Run("[let]\nx = ['0.001 m', '0.002 m']");
        string inMillimetres = Run("[let]\nx = ['1 mm', '2 mm']");
        Assert.StartsWith("manifest.json ", Assert.Single(Contents(inMetres).Except(Contents(inMillimetres))));

        File.Delete(Arrow.Parts(inMetres)[0]);
        Sweep.Run("run", PathOf("study.toml"), "-o", inMetres, "--resume").Succeeded();
        JsonNode manifest = ManifestOf(inMetres);
        Assert.Equal("m", (string?)manifest["typed_units"]!["x"]);
        Assert.Equal((string?)ManifestOf(inMillimetres)["fingerprint"], (string?)manifest["fingerprint"]);
    }

    [Theory]
    [InlineData(0.33972894, "0.3397")]
    [InlineData(123456.7, "123457")]
    [InlineData(5e5, "5e5")]
    [InlineData(123456789, "1.235e8")]
    [InlineData(-1.23456e-7, "-1.235e-7")]
    [InlineData(double.NaN, "null")]
    public void A_number_has_four_digits_and_no_false_zeros(double value, string shown) =>
        Assert.Equal(shown, new Display("x").Number(value));

    [Fact]
    public void A_column_of_little_spread_gets_the_digits_to_show_it() => Assert.Contains(
        "y runs from 1000.00012 to 1000.00123",
        Unfolded(Report(Run("[let]\nx = [1, 10]\ny = '= 1000 + x * 1.23456e-4'"))));
}
