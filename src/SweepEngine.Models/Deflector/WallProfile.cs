namespace SweepEngine.Models.Deflector;

/// <summary>What the wall needs at one node of a profile. NaN stands for an empty cell.</summary>
internal readonly record struct WallNode(double S, double Htc, double WallTemperature, double CoolantTemperature);

/// <summary>A blade's wall, layer by layer. Each layer has at least two nodes, with s rising from 0.</summary>
internal sealed class WallProfile
{
    private readonly Dictionary<double, WallNode[]> _complete = [];

    public WallProfile(IReadOnlyList<(double Name, WallNode[] Nodes)> layers, bool hasCoolantTemperature)
    {
        Layers = layers;
        HasCoolantTemperature = hasCoolantTemperature;
        MostNodes = layers.Max(layer => layer.Nodes.Length);
        foreach ((double name, WallNode[] nodes) in layers)
        {
            // The first row only places the inlet.
            if (nodes.Skip(1).All(n => n.Htc > 0 && n.WallTemperature > 0 && (!hasCoolantTemperature || n.CoolantTemperature > 0)))
            {
                _complete.Add(name, nodes);
            }
        }
    }

    public IReadOnlyList<(double Name, WallNode[] Nodes)> Layers { get; }

    public bool HasCoolantTemperature { get; }

    public int MostNodes { get; }

    /// <summary>A layer's nodes, or null if there is no such layer or a value of it is missing.</summary>
    public WallNode[]? Find(double layer) => _complete.GetValueOrDefault(layer);
}
