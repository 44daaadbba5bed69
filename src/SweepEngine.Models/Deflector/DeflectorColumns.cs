using SweepEngine.Models.Kernels;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;

namespace SweepEngine.Models.Deflector;

/// <summary>The deflector's declaration, and the names by which its march reaches it.</summary>
internal static class DeflectorColumns
{
    /// <summary>The least Reynolds number that is taken as turbulent.</summary>
    public const double TurbulentRe = 4000;

    private static readonly Declarer Declare =
        new("deflector", "The gap behind a deflector insert that gives a blade's wall the cooling it needs")
        {
            Use = "the gap behind a blade's insert, for subsonic turbulent air",
            Evidence = "nothing yet: the paper has no worked case",
        };

    public static readonly InputRef Flow =
        Declare.Input("flow", "kg/s", "G, the air through one layer", Positive);
    public static readonly InputRef LayerHeight =
        Declare.Input("layer_height", "m", "Δz, the layer's height", Positive);
    public static readonly InputRef InletPressure =
        Declare.Input("inlet_pressure", "Pa", "static pressure at node 0", Positive);
    public static readonly InputRef InletTemperature =
        Declare.Input("inlet_temperature", "K", "air temperature at node 0", Positive);
    public static readonly InputRef InletGap =
        Declare.Input("inlet_gap", "m", "gap at node 0", Positive);
    public static readonly InputRef FrictionFactor =
        Declare.Input("friction_factor", "", "λf, Darcy's friction factor", NotNegative, byDefault: 0.03);
    public static readonly InputRef HtcScale =
        Declare.Input("htc_scale", "", "multiplies every α", Positive, byDefault: 1);

    // The ramps come last, because a profile puts the one input Layer in their place.
    public static readonly InputRef RampLength =
        Declare.Input("length", "m", "length of the contour", Positive);
    public static readonly InputRef HtcStart =
        Declare.Input("htc", "W/(m²·K)", "α that the wall needs at the inlet", Positive);
    public static readonly InputRef HtcEnd =
        Declare.InputLike(HtcStart, "htc_end", "α that it needs at the outlet");
    public static readonly InputRef WallStart =
        Declare.Input("wall_temperature", "K", "Tb at the inlet", Positive);
    public static readonly InputRef WallEnd =
        Declare.InputLike(WallStart, "wall_temperature_end", "Tb at the outlet");

    public static readonly InputRef Layer = RampLength;

    // The air's temperature depends on neither the pressure nor the gap.
    private static readonly InputRef[] Thermal =
        [Flow, LayerHeight, InletTemperature, HtcScale, RampLength, HtcStart, HtcEnd, WallStart, WallEnd];

    public static readonly OutputRef OutletPressure =
        Declare.Output("outlet_pressure", "Pa", "pressure at the last node");
    public static readonly OutputRef PressureLoss =
        Declare.Output("pressure_loss", "Pa", "inlet pressure less outlet pressure");
    public static readonly OutputRef OutletTemperature =
        Declare.Output("outlet_temperature", "K", "air temperature at the last node", reads: Thermal);
    public static readonly OutputRef OutletVelocity =
        Declare.Output("outlet_velocity", "m/s", "velocity at the last node");
    public static readonly OutputRef GapMin = Declare.Output("gap_min", "m", "narrowest gap after the inlet");
    public static readonly OutputRef GapMax = Declare.Output("gap_max", "m", "widest gap after the inlet");
    public static readonly OutputRef MachMax =
        Declare.Output("mach_max", "", "highest Mach number, the inlet's included");
    public static readonly OutputRef Heat = Declare.Output("heat", "W", "heat taken from the wall", reads: Thermal);
    public static readonly OutputRef FailedNode = Declare.Output(
        new ModelOutput("failed_node", "", "the node at which the march failed; null when solved")
        {
            Whole = true,
            Presence = Presence.OnlyWhenFailed,
        });

    public static readonly NodeColumnRef Node = Declare.NodeColumn("node", "", "i, from 0 at the inlet", whole: true);
    public static readonly NodeColumnRef NodeS = Declare.NodeColumn("s", "m", "distance along the contour");
    public static readonly NodeColumnRef NodeVelocity = Declare.NodeColumn("velocity", "m/s", "v");
    public static readonly NodeColumnRef NodePressure = Declare.NodeColumn("pressure", "Pa", "p");
    public static readonly NodeColumnRef NodeGap = Declare.NodeColumn("gap", "m", "δ, between wall and insert");
    public static readonly NodeColumnRef NodeTemperature = Declare.NodeColumn("temperature", "K", "T of the air");
    public static readonly NodeColumnRef NodeMach = Declare.NodeColumn("mach", "", "Mach number");
    public static readonly NodeColumnRef NodeRe = Declare.NodeColumn("re", "", "2G/(μ·Δz)");
    public static readonly NodeColumnRef NodeEntry =
        Declare.NodeColumn("entry", "", "1 in the entry region, 0 in developed flow", whole: true);

    public static readonly LimitRef SlowFlow = Declare.Limit("Re at a node", AtLeast(TurbulentRe));
    public static readonly LimitRef UnfittedAir = Declare.Limit("air temperature at a node", Air.Range);
    public static readonly LimitRef WideGap =
        Declare.Limit("gap at a node over the length of the march", Between(0, 1));
    public static readonly LimitRef ColdWall =
        Declare.Limit("wall temperature less air temperature at a node", NotNegative);
    public static readonly LimitRef PressureGain = Declare.Limit("pressure_loss", NotNegative);

    public static readonly CauseRef SonicInlet =
        Declare.Failure("sonic_inlet", "the flow is already sonic in the inlet gap");
    public static readonly CauseRef NoHead =
        Declare.Failure("no_head", "friction used up the pressure head");
    public static readonly CauseRef Sonic =
        Declare.Failure("sonic", "the air would have to be sonic to give the wall its coefficient");
    public static readonly CauseRef OutOfIterations =
        Declare.Failure("iterations", "the iterations ran out before the tolerance was met", Status.NotConverged);

    public static readonly CauseRef[] Causes = [CauseRef.Overflow, SonicInlet, NoHead, Sonic, OutOfIterations];

    /// <summary>The model with its wall as two ramps.</summary>
    public static Declaration WithRamps() => Declare.Build() with
    {
        Options =
        [
            Option.Steps("50"),
            new("method", "iterative", "how each node is solved") { Choices = ["iterative", "direct"] },
            new("tolerance", "1e-10", "relative error allowed in a node's velocity") { Valid = Positive },
            new("max_iterations", "50", "iterations allowed at a node") { Valid = Between(1, 10_000), Whole = true },
        ],
        NodePlot = new(
            "The deflector's gap along the contour",
            Remark: "The gap at s = 0 is the given inlet; the others are solved.",
            X: Declare.Axis(NodeS, "s [mm]", 1000),
            Ys: [Declare.Axis(NodeGap, "gap δ [mm]", 1000), Declare.Axis(NodeVelocity, "velocity [m/s]")]),
        StepSensitiveOutputs = [Declare.NameOf(PressureLoss), Declare.NameOf(GapMin)],
        Profile = WallProfile.Form,
        Revision = 2,
    };

    /// <summary>The same model with the input <c>layer</c> in place of the ramps.</summary>
    /// <param name="ramps">The model, with its options as they are.</param>
    /// <param name="keepSteps">Whether the option <c>steps</c> stays.</param>
    public static Declaration WithLayers(Declaration ramps, bool keepSteps) => ramps with
    {
        Inputs = [.. ramps.Inputs[..Layer.Index], WallProfile.Form.Layer],
        Outputs = [.. ramps.Outputs.Select(output => output.AlsoReading(WallProfile.Form.Layer))],
        Options = [.. ramps.Options.Where(option => keepSteps || option.Name != Option.StepsName)],
    };
}
