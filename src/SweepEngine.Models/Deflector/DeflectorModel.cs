using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;

namespace SweepEngine.Models.Deflector;

/// <summary>The declaration of the deflector's inverse problem, with the wall as two ramps or as a measured profile.</summary>
internal sealed class DeflectorModel : Model
{
    /// <summary>The least Reynolds number that is taken as turbulent.</summary>
    public const double TurbulentRe = 4000;

    /// <summary>How many inputs come before those that describe the wall.</summary>
    public const int ChannelInputs = 7;

    /// <summary>The study's key for a profile's file.</summary>
    public const string ProfileKey = "profile";

    public const string ProfileMeaning = "a table of s, htc, wall_temperature and optionally coolant_temperature and layer, in place of the ramps";

    private DeflectorModel(Declaration declaration, WallProfile? profile)
        : base(declaration)
    {
        Profile = profile;
        Steps = profile is null ? (int)declaration.Option("steps").Number : (int)profile.MostSteps;
        Direct = declaration.Option("method").Value == "direct";
        Tolerance = declaration.Option("tolerance").Number;
        MaxIterations = (int)declaration.Option("max_iterations").Number;
    }

    /// <summary>The input that takes the place of the ramps when there is a profile.</summary>
    public static ModelInput Layer { get; } = new("layer", "", "the layer of the profile");

    public WallProfile? Profile { get; }

    public int Steps { get; }

    public bool Direct { get; }

    public double Tolerance { get; }

    public int MaxIterations { get; }

    internal override int NodeCount => Steps + 1;

    public static Model Create() => new DeflectorModel(
        new Declaration(
            "deflector",
            "The gap behind a deflector insert that gives a blade's wall the cooling it needs",
            [
                new("flow", "kg/s", "G, the air through one layer") { Valid = Positive },
                new("layer_height", "m", "Δz, the layer's height") { Valid = Positive },
                new("inlet_pressure", "Pa", "static pressure at node 0") { Valid = Positive },
                new("inlet_temperature", "K", "air temperature at node 0") { Valid = Positive },
                new("inlet_gap", "m", "gap at node 0") { Valid = Positive },
                new("friction_factor", "", "λf, Darcy's friction factor") { Default = 0.03, Valid = NotNegative },
                new("htc_scale", "", "multiplies every α") { Default = 1, Valid = Positive },
                new("length", "m", "length of the contour") { Valid = Positive },
                new("htc", "W/(m²·K)", "α that the wall needs at the inlet") { Valid = Positive },
                new("htc_end", "W/(m²·K)", "α that it needs at the outlet") { DefaultFrom = "htc", Valid = Positive },
                new("wall_temperature", "K", "Tb at the inlet") { Valid = Positive },
                new("wall_temperature_end", "K", "Tb at the outlet") { DefaultFrom = "wall_temperature", Valid = Positive },
            ],
            [
                new("outlet_pressure", "Pa", "pressure at the last node"),
                new("pressure_loss", "Pa", "inlet pressure less outlet pressure"),
                new("outlet_temperature", "K", "air temperature at the last node"),
                new("outlet_velocity", "m/s", "velocity at the last node"),
                new("gap_min", "m", "narrowest gap after the inlet"),
                new("gap_max", "m", "widest gap after the inlet"),
                new("mach_max", "", "highest Mach number, the inlet's included"),
                new("heat", "W", "heat taken from the wall"),
                new("failed_node", "", "the node at which the march failed; null when solved") { Whole = true, Presence = Presence.OnlyWhenFailed },
            ])
        {
            Options =
            [
                Option.Steps("50"),
                new("method", "iterative", "how each node is solved") { Choices = ["iterative", "direct"] },
                new("tolerance", "1e-10", "relative error allowed in a node's velocity") { Valid = Positive },
                new("max_iterations", "50", "iterations allowed at a node") { Valid = Between(1, 10_000), Whole = true },
            ],
            Limits =
            [
                new("Re at a node", AtLeast(TurbulentRe)),
                new("air temperature at a node", Air.Range),
                new("gap at a node over the length of the march", Between(0, 1)),
                new("wall temperature less air temperature at a node", NotNegative),
                new("pressure_loss", NotNegative),
            ],
            Failures =
            [
                new("sonic_inlet", Status.NoSolution, "the flow is already sonic in the inlet gap"),
                new("no_head", Status.NoSolution, "friction used up the pressure head"),
                new("sonic", Status.NoSolution, "the air would have to be sonic to give the wall its coefficient"),
                new("iterations", Status.NotConverged, "the iterations ran out before the tolerance was met"),
            ],
            StepSensitiveOutputs = ["pressure_loss", "gap_min"],
            Revision = 2,
            Nodes =
            [
                new("node", "", "i, from 0 at the inlet") { Whole = true },
                new("s", "m", "distance along the contour"),
                new("velocity", "m/s", "v"),
                new("pressure", "Pa", "p"),
                new("gap", "m", "δ, between wall and insert"),
                new("temperature", "K", "T of the air"),
                new("mach", "", "Mach number"),
                new("re", "", "2G/(μ·Δz)"),
                new("entry", "", "1 in the entry region, 0 in developed flow") { Whole = true },
            ],
        },
        null);

    /// <summary>This model with a profile and the input <c>layer</c> in place of the ramps.</summary>
    /// <param name="profile">The wall.</param>
    /// <param name="keepSteps">Whether the option <c>steps</c> stays, to cut the layers. If not, the rows are the nodes.</param>
    public DeflectorModel WithProfile(WallProfile profile, bool keepSteps = false) => new(
        Declaration with
        {
            Inputs = [.. Declaration.Inputs[..ChannelInputs], Layer],
            Options = [.. Declaration.Options.Where(o => keepSteps || o.Name != "steps")],
        },
        keepSteps ? profile.Cut(Steps) : profile);

    internal override Model? WithFinerSteps(int factor)
    {
        long steps = (long)Steps * factor;
        if (steps > NodeTable.MaxSteps)
        {
            return null;
        }

        return Profile is null ? With("steps", Numbers.Exact(steps)) : new DeflectorModel(Declaration, Profile.Finer(factor));
    }

    protected override void Compute(Block cases)
    {
        var work = new March(this, cases);
        Lanes.Run(ref work);
    }

    private protected override Model Configure(Declaration declaration)
    {
        Option? steps = Array.Find(declaration.Options, option => option.Name == "steps");
        return new DeflectorModel(declaration, steps is null ? Profile : Profile?.Cut((int)steps.Number));
    }
}
