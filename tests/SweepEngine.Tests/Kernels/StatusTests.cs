using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;

namespace SweepEngine.Tests.Kernels;

/// <summary>A case that is not ok says which range it left, or why it failed.</summary>
public sealed class StatusTests
{
    private static readonly Dictionary<string, string> Sound = new()
    {
        ["duct"] = "gas_flow=0.5 coolant_fraction=0.25 throat_diameter=0.02 diameter=0.03",
        ["film"] = "q_ratio=20 re=1e5 x_over_b=30",
        ["mist"] = "re=15000 moisture=0.2 droplet_diameter=5e-5 tube_diameter=0.02 pressure=5e5",
        ["evaporation"] = "gas_flow=0.007 moisture=0.2 droplet_diameter=5e-5 tube_diameter=0.02 pressure=5e5 "
            + "wall_temperature=900",
        ["deflector"] = "flow=0.005 layer_height=0.01 inlet_pressure=1.5e6 inlet_temperature=650 inlet_gap=0.0008 "
            + "length=0.05 htc=1500 wall_temperature=1100",
    };

    [Theory]
    [InlineData("duct", "coolant_temperature=600", "duct_velocity_ratio is outside its range (0.27…0.33)")]
    [InlineData("duct", "gas_temperature=4000", "duct_velocity_ratio")]
    [InlineData("mist", "re=2e5 tube_diameter=0.002 pressure=101325", "Mach number")]
    [InlineData("mist", "tube_diameter=4.9e-4 pressure=2e6", "droplet over tube diameter")]
    [InlineData("mist", "moisture=1.8", "share of the volume")]
    [InlineData("evaporation", "moisture=2.3", "share of the volume")]
    [InlineData("evaporation", "gas_flow=1.3e-4 tube_diameter=4.9e-4 pressure=3e6", "droplet over tube diameter")]
    [InlineData("deflector", "wall_temperature=600 inlet_gap=0.003", "wall temperature less air temperature")]
    [InlineData("deflector", "wall_temperature_end=500 inlet_gap=0.003", "wall temperature less air temperature")]
    [InlineData("deflector", "inlet_gap=0.0002 length=0.01", "deflector_pressure_loss")]
    [InlineData("deflector", "inlet_gap=0.06", "gap at a node")]
    [InlineData("deflector", "htc=10 inlet_gap=0.049 friction_factor=200", "gap at a node")]
    public void A_range_that_is_left_is_named(string model, string changes, string note) =>
        Assert.Single(Notes(Eval(model, changes).Exited(0, "1 (extrapolated)", note)));

    [Theory]
    [InlineData("duct", "")]
    [InlineData("evaporation", "")]
    [InlineData("mist", "droplet_diameter=3e-5 tube_diameter=3e-4 pressure=4e6")]
    [InlineData("deflector", "wall_temperature=650 inlet_gap=0.003")]
    public void A_case_inside_its_ranges_or_on_their_ends_is_ok(string model, string changes) =>
        Assert.Empty(Notes(Eval(model, changes).Exited(0, "0 (ok)")));

    [Theory]
    [InlineData("deflector", "inlet_gap=1e-5", "failed at node 0: the flow is already sonic")]
    [InlineData("deflector", "friction_factor=1e4", "failed at node 1: friction used up")]
    [InlineData("deflector", "friction_factor=1e4 method=direct", "failed at node 1: friction used up")]
    [InlineData("deflector", "htc=1e5", "failed at node 1: the air would have to be sonic")]
    [InlineData("deflector", "htc=1e5 method=direct", "failed at node 1: the air would have to be sonic")]
    [InlineData("deflector", "htc=1e-100", "failed at node 1: a result overflows")]
    [InlineData("deflector", "max_iterations=1 tolerance=1e-14", "failed at node 1: the iterations ran out")]
    [InlineData("evaporation", "wall_temperature=400", "failed: the wall is not above the saturation temperature")]
    [InlineData("film", "form=printed", "failed: L2 ≤ L0")]
    [InlineData("duct", "gas_flow=1e308", "failed: a result overflows")]
    public void A_failure_names_its_one_cause(string model, string changes, string note) =>
        Assert.Single(Notes(Eval(model, changes).Exited(0, note)));

    [Fact]
    public void Causes_are_counted_apart_from_ranges()
    {
        Plan plan = Cases.PlanOf("[film]\nq_ratio = [20, 50, 400, 500]\nre = 1e6\nx_over_b = [1, 2]");
        var batch = new Evaluator(new Recipe(plan, plan.Columns, plan.Grid));
        batch.Load(0, plan.Grid.Count);
        var tally = new ModelTally(plan.Models[0]);
        tally.Add(batch);

        Assert.Equal([2, 2, 0, 4, 0], tally.ByStatus);
        Assert.Equal([6, 0, 0, 0], tally.Outside);
        Assert.Equal([("no_decay_zone", 4L)], tally.Failures.Select(failure => (failure.Cause.Name, failure.Cases)));
    }

    [Fact]
    public void An_input_follows_its_default_until_it_is_written()
    {
        var batch = new Batch(Catalog.Deflector, 4);
        foreach (string[] input in Sound["deflector"].Split(' ').Select(input => input.Split('=')))
        {
            batch.Input(input[0]).Fill(double.Parse(input[1], System.Globalization.CultureInfo.InvariantCulture));
        }

        batch.Evaluate();
        double level = batch.Output("heat")[0];
        Span<double> ends = batch.Input("htc_end");
        batch.Evaluate();
        Assert.Equal([level, level, level, level], batch.Output("heat").ToArray());

        ends[1] = 1500;
        ends[2] = double.NaN;
        ends[3] *= 1.1;
        batch.Input("htc").Fill(1200);
        batch.Evaluate();
        Assert.Equal((double)Eval("deflector", "htc=1200", "--json").Json["deflector_heat"]!, batch.Output("heat")[0]);
        Assert.InRange(batch.Output("heat")[1], 1.05 * batch.Output("heat")[0], level);
        Assert.Equal([Status.InvalidInput, Status.InvalidInput], [batch.StatusOf(2), batch.StatusOf(3)]);
    }

    private static string[] Notes(Outcome outcome) => outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static Outcome Eval(string model, string changes, params string[] flags)
    {
        IEnumerable<string> inputs = $"{changes} {Sound[model]}"
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .DistinctBy(input => input.Split('=')[0]);
        return Sweep.Run(["eval", model, .. inputs, .. flags]);
    }
}
