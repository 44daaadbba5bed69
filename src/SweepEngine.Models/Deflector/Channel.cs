using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Deflector;

/// <summary>The state of one vector of marches, handed from pass to pass. Each field has one meaning.</summary>
/// <remarks>
/// A value is that of the node before until a pass finds it for this one. A case that has stopped goes on computing
/// numbers that mean nothing, which costs less than holding it still: its outputs are written as it stops.
/// </remarks>
internal struct Channel<T>
    where T : unmanaged, ILanes<T>
{
    // Fixed for a case.

    /// <summary>G/Δz.</summary>
    public T FlowPerHeight;

    /// <summary>2Δz/G.</summary>
    public T TwoOverFlowPerHeight;

    /// <summary>λf/2.</summary>
    public T HalfFriction;
    public T HtcScale;
    public T LastNode;

    /// <summary>s at the last node.</summary>
    public T Length;

    // The ends of the ramps, with α scaled.
    public T HtcStart;
    public T HtcEnd;
    public T WallStart;
    public T WallEnd;

    // What the wall needs at the node being solved.
    public T S;
    public T Step;
    public T Htc;
    public T WallTemperature;

    /// <summary>The air's temperature, where the profile gives it.</summary>
    public T GivenTemperature;

    // The node being solved.

    /// <summary>P, the head left after friction.</summary>
    public T Head;
    public T Temperature;

    /// <summary>1/(2RT).</summary>
    public T Compressibility;
    public T Viscosity;
    public T HeatCapacity;
    public T Conductivity;

    /// <summary>1/λ.</summary>
    public T Resistivity;

    /// <summary>2/γ.</summary>
    public T TwoOverGamma;

    /// <summary>(α/λ)·Pr^−0.01.</summary>
    public T DemandFactor;

    /// <summary>log₂(Pr·T/Tb).</summary>
    public T LogPowerBase;

    /// <summary>α/(λ·Φ), 1/m: the wall's coefficient as a Nusselt number per metre, without Φ.</summary>
    public T Demand;

    /// <summary>u, the iterative method's unit of velocity. See <see cref="IterativeMethod"/> for a, b and z.</summary>
    public T U;
    public T A;
    public T B;
    public T Z;

    // 1/P and 1/p, with which the iterative method saves a division.
    public T InverseHead;
    public T InversePressure;

    /// <summary>X = Re^0.8·Φ·λ/α, in the direct method.</summary>
    public T X;
    public T Velocity;
    public T Pressure;

    /// <summary>1/δ, which the march needs more often than δ, and finds without a division.</summary>
    public T InverseGap;

    /// <summary>v²/(2RT), the velocity head over the pressure.</summary>
    public T HeadRatio;

    /// <summary>Mask: the node is in the entry region.</summary>
    public T Entry;

    /// <summary>Mask: the iteration has not reached its tolerance.</summary>
    public T Unconverged;

    // Over the march so far.

    /// <summary>Mask: the case is valid, has not failed, and has nodes left.</summary>
    public T Marching;

    /// <summary>The heat taken up, per metre of the layer's height.</summary>
    public T Heat;
    public T InverseGapMin;
    public T InverseGapMax;
    public T MachSquaredMax;
    public T TemperatureMin;
    public T TemperatureMax;

    /// <summary>Mask: the air was hotter than the wall at some node.</summary>
    public T ColdWall;

    /// <summary>How many nodes were solved, once the march has stopped.</summary>
    public T SolvedNodes;
}
