using SweepEngine.Models.Deflector;

namespace SweepEngine.Models;

/// <summary>The built-in models, with their options at the defaults.</summary>
public static class Catalog
{
    /// <summary>From a swirl-cooled duct's hardware and flows to the film's dimensionless inputs.</summary>
    public static Model Duct { get; } = Kernels.Duct.Create();

    /// <summary>Zone lengths and effectiveness of a swirled cooling film.</summary>
    public static Model Film { get; } = Kernels.Film.Create();

    /// <summary>From a film's effectiveness to the adiabatic wall temperature.</summary>
    public static Model Wall { get; } = Kernels.Wall.Create();

    /// <summary>The heat-transfer coefficient under a film, relative to a bare wall.</summary>
    public static Model Curtain { get; } = Kernels.Curtain.Create();

    /// <summary>The same ratio from a radiantly heated test plate.</summary>
    public static Model Rig { get; } = Kernels.Rig.Create();

    /// <summary>Heat transfer to air with water mist in a hot tube.</summary>
    public static Model Mist { get; } = Kernels.Mist.Create();

    /// <summary>The length of hot tube in which a water mist dries out.</summary>
    public static Model Evaporation { get; } = Kernels.Evaporation.Create();

    /// <summary>The gap behind a deflector insert that gives a blade's wall the cooling it needs.</summary>
    public static Model Deflector { get; } = DeflectorModel.Create();

    /// <summary>All of them. Later releases may add more.</summary>
    public static IReadOnlyList<Model> All { get; } = [Duct, Film, Wall, Curtain, Rig, Mist, Evaporation, Deflector];
}
