using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Deflector;

/// <summary>The deflector's inverse problem, with the wall as two ramps or as a measured profile.</summary>
internal sealed class DeflectorModel : Model
{
    private DeflectorModel(Declaration declaration, WallProfile? profile)
        : base(declaration)
    {
        Profile = profile;
        Steps = (int)(profile?.MostSteps ?? declaration.Option(Option.StepsName).Number);
        Direct = declaration.Option("method").Value == "direct";
        Tolerance = declaration.Option("tolerance").Number;
        MaxIterations = (int)declaration.Option("max_iterations").Number;
    }

    public WallProfile? Profile { get; }

    /// <summary>The steps of the ramps, or of the layer that has the most.</summary>
    public int Steps { get; }

    public bool Direct { get; }

    public double Tolerance { get; }

    public int MaxIterations { get; }

    internal override int NodeCount => Steps + 1;

    internal override ProfileTable? ProfileTable => Profile?.ToTable();

    internal override IEnumerable<Remark> Remarks
    {
        get
        {
            if (Steps > NodeTable.MaxSteps)
            {
                yield return new Remark(
                    Option.StepsName,
                    $"every row of the profile stays a node, so this cuts a layer into {Numbers.Count(Steps)} steps. "
                        + $"The limit is {Numbers.Count(NodeTable.MaxSteps)}: give fewer.",
                    IsError: true);
            }

            if (Profile is { HoldsSecondRow: true })
            {
                yield return new Remark(
                    WallProfile.Form.Key,
                    "a layer's first row lacks a value above zero, so the steps up to its second row take that row's "
                        + "value.",
                    IsError: false);
            }
        }
    }

    public static Model Create() => new DeflectorModel(DeflectorColumns.WithRamps(), profile: null);

    /// <summary>The option <c>steps</c> cuts the layers only if it is given. If not, the rows are the nodes.</summary>
    internal override Model WithProfile(ProfileTable table, Func<string, bool> isGiven)
    {
        bool cut = isGiven(Option.StepsName);
        var profile = WallProfile.Of(table);
        return new DeflectorModel(DeflectorColumns.WithLayers(Declaration, cut), cut ? profile.Cut(Steps) : profile);
    }

    internal override Model? WithFinerSteps(int factor)
    {
        long steps = (long)Steps * factor;
        if (steps > NodeTable.MaxSteps)
        {
            return null;
        }

        return Profile is null
            ? With(Option.StepsName, Numbers.Exact(steps))
            : new DeflectorModel(Declaration, Profile.Finer(factor));
    }

    protected override void Compute(Block cases)
    {
        var work = new March(this, cases);
        Lanes.Run(ref work);
    }

    private protected override Model Configure(Declaration declaration)
    {
        Option? steps = Array.Find(declaration.Options, option => option.Name == Option.StepsName);
        return new DeflectorModel(declaration, steps is null ? Profile : Profile?.Cut((int)steps.Number));
    }
}
