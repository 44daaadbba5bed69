using System.Runtime.InteropServices;

namespace SweepEngine.Models.Deflector;

/// <summary>
/// What the wall needs at one node of a profile. NaN stands for an empty cell. In memory it is one row of a
/// <see cref="ProfileLayer"/>, so its fields are in the order of <see cref="WallProfile.Form"/>.
/// </summary>
internal readonly record struct WallNode(double S, double Htc, double WallTemperature, double CoolantTemperature)
{
    /// <summary>The node at this share of the way from one row to the next.</summary>
    public static WallNode Between(WallNode from, WallNode to, double share) => new(
        from.S + ((to.S - from.S) * share),
        Between(from.Htc, to.Htc, share),
        Between(from.WallTemperature, to.WallTemperature, share),
        Between(from.CoolantTemperature, to.CoolantTemperature, share));

    // A layer's first row need not have values. The second row's then hold up to it.
    private static double Between(double from, double to, double share) =>
        from > 0 ? from + ((to - from) * share) : to;
}

/// <summary>A blade's wall, layer by layer. Each layer has at least two rows, with s rising from 0.</summary>
internal sealed class WallProfile
{
    private readonly WallLayer[] _cut;
    private readonly Dictionary<double, WallLayer> _complete = [];

    /// <summary>A profile whose rows are its nodes.</summary>
    public WallProfile(IReadOnlyList<(double Name, WallNode[] Nodes)> layers, bool hasCoolantTemperature)
        : this(layers, hasCoolantTemperature, [.. layers.Select(layer => WallLayer.Cut(layer.Nodes, 1))])
    {
    }

    private WallProfile(
        IReadOnlyList<(double Name, WallNode[] Nodes)> layers, bool hasCoolantTemperature, WallLayer[] cut)
    {
        Layers = layers;
        HasCoolantTemperature = hasCoolantTemperature;
        _cut = cut;
        MostSteps = cut.Max(layer => layer.Steps);
        for (int i = 0; i < cut.Length; i++)
        {
            // The first row only places the inlet.
            if (cut[i].Rows.Skip(1).All(IsComplete))
            {
                _complete.Add(layers[i].Name, cut[i]);
            }
        }
    }

    public static ProfileForm Form { get; } = new(
        "profile",
        "a table of s, htc, wall_temperature and optionally coolant_temperature and layer, in place of the ramps",
        [
            new("s", "m", Required: true),
            new("htc", "W/(m²·K)", Required: true),
            new("wall_temperature", "K", Required: true),
            new("coolant_temperature", "K", Required: false),
        ],
        new ModelInput("layer", "", "the layer of the profile"),
        Replaces: "ramps");

    /// <summary>The table's rows, however the layers are cut.</summary>
    public IReadOnlyList<(double Name, WallNode[] Nodes)> Layers { get; }

    public bool HasCoolantTemperature { get; }

    public long MostSteps { get; }

    /// <summary>Whether some layer is cut between a first row that lacks a value and its second row.</summary>
    public bool HoldsSecondRow => _complete.Values.Any(layer => layer.Cuts[0] > 1 && !IsComplete(layer.Rows[0]));

    public static WallProfile Of(ProfileTable table) => new(
        [.. table.Layers.Select(layer => (layer.Name, MemoryMarshal.Cast<double, WallNode>(layer.Values).ToArray()))],
        hasCoolantTemperature: table.HasColumn[^1]);

    public ProfileTable ToTable()
    {
        List<ProfileLayer> layers = [];
        foreach ((double name, WallNode[] rows) in Layers)
        {
            layers.Add(new ProfileLayer(name, rows.Length, MemoryMarshal.Cast<WallNode, double>(rows).ToArray()));
        }

        return new ProfileTable(layers, [.. Form.Columns.Select(column => column.Required || HasCoolantTemperature)]);
    }

    /// <summary>A layer, or null if there is no such layer or a value of it is missing.</summary>
    public WallLayer? Find(double layer) => _complete.GetValueOrDefault(layer);

    public WallProfile Cut(int steps) =>
        new(Layers, HasCoolantTemperature, [.. _cut.Select(layer => WallLayer.Cut(layer.Rows, steps))]);

    public WallProfile Finer(int factor) =>
        new(Layers, HasCoolantTemperature, [.. _cut.Select(layer => layer.Finer(factor))]);

    private bool IsComplete(WallNode row) =>
        row.Htc > 0 && row.WallTemperature > 0 && (!HasCoolantTemperature || row.CoolantTemperature > 0);
}
