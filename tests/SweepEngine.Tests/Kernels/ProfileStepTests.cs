using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

/// <summary>The option <c>steps</c> beside a profile, and the finer march that checks it.</summary>
public sealed class ProfileStepTests : Scratch
{
    private const string Header = "s,htc,wall_temperature\n";
    private const string OneFlow = "deflector.flow=0.005";

    private static readonly (string, double)[] Channel =
    [
        ("flow", 0.005), ("layer_height", 0.01), ("inlet_pressure", 1.6e6), ("inlet_temperature", 620),
        ("inlet_gap", 0.0008), ("htc_scale", 1.1),
    ];

    [Fact]
    public void A_straight_profile_in_steps_is_the_same_as_ramps()
    {
        Write("blade-profile.csv", Header + "0,1500,1100\n0.01,1600,1090\n0.05,2000,1050");
        string run = Run(MarchTests.BladeWithoutSteps, "--set", OneFlow, "--set", "deflector.steps=50");
        OrderedDictionary<string, double[]> cut = Arrow.Read(run);
        Dictionary<string, double> ramps = Catalog.Deflector.Of(
        [
            .. Channel, ("length", 0.05), ("htc", 1500), ("htc_end", 2000),
            ("wall_temperature", 1100), ("wall_temperature_end", 1050),
        ]);
        Assert.All(ramps, output => Check.Close(output.Value, cut["deflector_" + output.Key][0], 1e-10, output.Key));
    }

    [Fact]
    public void Each_interval_is_cut_by_its_share_of_the_layer()
    {
        Write("blade-profile.csv", Header + "0,,\n0.03,1600,1100\n0.031,1600,1100\n0.04,1600,1100");
        string run = Run(MarchTests.BladeWithoutSteps, "--set", OneFlow, "--set", "deflector.steps=4");
        double[] s = Arrow.Read(run, "deflector_nodes")["s"];
        Assert.Equal([0, 0.01, 0.02, 0.03, 0.031, 0.04], s.Select(x => Math.Round(x, 12)));
        Assert.Equal(4, (int)ManifestOf(run)["study"]!["deflector"]!["steps"]!);
        Sweep.Run("plan", PathOf("study.toml"), "--set", "deflector.steps=4").Exited(0, "take that row's value");

        string uncut = Run(MarchTests.BladeWithoutSteps, "--set", OneFlow);
        Assert.Equal([0, 0.03, 0.031, 0.04], Arrow.Read(uncut, "deflector_nodes")["s"]);
        Assert.Null(ManifestOf(uncut)["study"]!["deflector"]!["steps"]);
    }

    [Fact]
    public void A_cut_layer_keeps_to_the_limit_of_steps()
    {
        Write("blade-profile.csv", Header + "0,1600,1100\n0.01,1600,1100\n0.03,1600,1100");
        string study = MarchTests.BladeWithoutSteps.Replace("[deflector]", "[deflector]\nsteps = 100000");
        AssertRefused(study, "steps", "100,001 steps");
    }

    [Fact]
    public void Finer_steps_cut_every_step_up_to_the_limit()
    {
        Write("blade-profile.csv", Header + "0,1600,1100\n0.01,1600,1100\n0.03,1600,1100");
        Model rows = Study.Load(Write("study.toml", MarchTests.BladeWithoutSteps)).MakePlan().Models[0].Model;
        Assert.Equal(9, rows.WithFinerSteps(4)!.NodeCount);
        Assert.Equal(201, Catalog.Deflector.WithFinerSteps(4)!.NodeCount);
        Assert.NotNull(Catalog.Deflector.With("steps", "25000").WithFinerSteps(4));
        Assert.Null(Catalog.Deflector.With("steps", "25001").WithFinerSteps(4));
        Assert.Null(Catalog.Film.WithFinerSteps(4));
    }

    [Fact]
    public void The_blade_example_has_enough_steps()
    {
        Model model = Study.Load(Repository.Config("blade")).MakePlan().Models[0].Model;
        Model finer = model.WithFinerSteps(4)!;
        Assert.Equal(["pressure_loss", "gap_min"], model.Declaration.StepSensitiveOutputs);
        foreach (double flow in new[] { 0.004, 0.005, 0.006 })
        {
            foreach (int layer in new[] { 0, 1, 2 })
            {
                (string, double)[] inputs = [.. Channel, ("flow", flow), ("layer", layer)];
                Assert.Equal(0, model.Of(inputs)["status"]);
                Assert.All(
                    model.Declaration.StepSensitiveOutputs,
                    name => Check.Close(finer.Of(inputs)[name], model.Of(inputs)[name], 0.01, name));
            }
        }
    }
}
