using SweepEngine.Analysis;

namespace SweepEngine;

/// <summary>One input's shares of a column's variance.</summary>
public sealed class SobolIndex
{
    private readonly InputEffect _effect;

    internal SobolIndex(InputEffect effect) => _effect = effect;

    /// <summary>The name of the range or the axis.</summary>
    public string Input => _effect.Input;

    /// <summary>The share that the input causes alone.</summary>
    public double First => _effect.First;

    /// <summary>The half-width of the 95 % interval of <see cref="First"/>.</summary>
    public double FirstConfidence => _effect.FirstConfidence;

    /// <summary>The share in which the input has any part.</summary>
    public double Total => _effect.Total;

    /// <summary>The half-width of the 95 % interval of <see cref="Total"/>.</summary>
    public double TotalConfidence => _effect.TotalConfidence;

    /// <summary>The base points left out of these estimates because a case gave null.</summary>
    public long Failed => _effect.Failed;
}
