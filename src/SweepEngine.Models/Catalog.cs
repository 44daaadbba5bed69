using SweepEngine.Models.Deflector;

namespace SweepEngine.Models;

/// <summary>The built-in models, with their options at the defaults.</summary>
public static class Catalog
{
    private static readonly List<Model> Listed = [];

    /// <summary>From a swirl-cooled duct's hardware and flows to the film's dimensionless inputs.</summary>
    public static Model Duct { get; } = Add(Kernels.Duct.Create());

    /// <summary>Zone lengths and effectiveness of a swirled cooling film.</summary>
    public static Model Film { get; } = Add(Kernels.Film.Create());

    /// <summary>From a film's effectiveness to the adiabatic wall temperature.</summary>
    public static Model Wall { get; } = Add(Kernels.Wall.Create());

    /// <summary>The heat-transfer coefficient under a film, relative to a bare wall.</summary>
    public static Model Curtain { get; } = Add(Kernels.Curtain.Create());

    /// <summary>The same ratio from a radiantly heated test plate.</summary>
    public static Model Rig { get; } = Add(Kernels.Rig.Create());

    /// <summary>Heat transfer to air with water mist in a hot tube.</summary>
    public static Model Mist { get; } = Add(Kernels.Mist.Create());

    /// <summary>The length of hot tube in which a water mist dries out.</summary>
    public static Model Evaporation { get; } = Add(Kernels.Evaporation.Create());

    /// <summary>The gap behind a deflector insert that gives a blade's wall the cooling it needs.</summary>
    public static Model Deflector { get; } = Add(DeflectorModel.Create());

    /// <summary>Effectiveness, wall temperature and cooled length of a subsonic film from a slot.</summary>
    public static Model Slot { get; } = Add(Kernels.Slot.Create());

    /// <summary>All of them. Later releases may add more.</summary>
    public static IReadOnlyList<Model> All { get; } = Listed.AsReadOnly();

    private static Model Add(Model model)
    {
        Listed.Add(model);
        return model;
    }
}
