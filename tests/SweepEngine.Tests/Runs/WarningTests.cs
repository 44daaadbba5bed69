using System.Text.Json.Nodes;

namespace SweepEngine.Tests.Runs;

/// <summary>What a run says of marches that failed, or that have too few steps.</summary>
public sealed class WarningTests : Scratch
{
    private static string Vane => $"""
        [objective]
        minimize = ["deflector_flow"]
        [deflector]
        profile = '{Repository.PathOf("configs/vane-wall.csv")}'
        layer = 0
        flow = "3.65 g/s"
        layer_height = "10 mm"
        inlet_pressure = "16 bar"
        inlet_temperature = "350 °C"
        inlet_gap = "1 mm"
        """;

    [Fact]
    public void A_run_warns_of_coarse_steps_until_there_are_enough()
    {
        string study = Write("study.toml", Vane);
        Sweep.Run("run", study, "-o", PathOf("coarse"), "--quiet")
            .Exited(0, "warning: deflector has too few steps", "deflector_pressure_loss moves by", "from 50");
        Assert.Contains(Study.Load(study).Run(PathOf("library")).Notes, note => note.Contains("too few steps"));

        Assert.Empty(Sweep.Run("run", study, "-o", PathOf("fine"), "--set", "deflector.steps=400").Succeeded().Error);
        Assert.Equal(54_000, Arrow.Read(PathOf("fine"))["deflector_pressure_loss"][0], 500.0);
    }

    [Fact]
    public void Optimize_warns_of_coarse_steps_at_its_answer()
    {
        string[] optimize =
        [
            "optimize", Write("study.toml", Vane), "--json",
            "--set", "deflector.flow={ from = '1 g/s', to = '12 g/s' }",
            "--set", "output.where=deflector_pressure_loss <= 50000",
        ];
        Sweep.Run(optimize).Exited(0, "too few steps");
        Assert.DoesNotContain("too few", Sweep.Run([.. optimize, "--set", "deflector.steps=400"]).Succeeded().Error);
    }

    [Theory]
    [InlineData("blade")]
    [InlineData("deflector")]
    public void An_example_has_enough_steps(string example) =>
        Assert.Empty(Sweep.Run("run", Repository.Config(example), "-o", PathOf("run")).Succeeded().Error);

    [Fact]
    public void A_run_counts_its_failures_by_cause_and_where_can_keep_them()
    {
        string study = Write("study.toml", """
            [film]
            q_ratio = [400, 20]
            re = 1e6
            x_over_b = [0, 100]
            [output]
            where = "film_status >= 2 or film_eta < 0.6"
            """);
        Sweep.Run("run", study, "-o", PathOf("run")).Exited(0, "2 cases failed: ");
        Assert.Equal([0, 1, 3], Arrow.Read(PathOf("run"))["case_id"]);
        JsonObject causes = ManifestOf(PathOf("run"))["failures"]!["film"]!.AsObject();
        Assert.Equal(2, (long)Assert.Single(causes).Value!["cases"]!);
    }
}
