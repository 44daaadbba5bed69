using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Deflector;

/// <summary>The state of one vector of marches, handed from pass to pass. Each field has one meaning.</summary>
internal struct Channel<T>
    where T : unmanaged, ILanes<T>
{
    // Fixed for a case.

    /// <summary>G/Δz.</summary>
    public T FlowPerHeight;

    /// <summary>λf/2.</summary>
    public T HalfFriction;
    public T HtcScale;
    public T LastNode;

    /// <summary>s at the last node.</summary>
    public T Length;

    // What the wall needs at the node being solved.
    public T S;
    public T Step;
    public T Htc;
    public T WallTemperature;

    // The node being solved.

    /// <summary>P, the head left after friction.</summary>
    public T Head;
    public T NextTemperature;

    /// <summary>1/(2RT), so that v²/(2RT) is the velocity head over the pressure.</summary>
    public T Compressibility;
    public T Viscosity;
    public T HeatCapacity;

    // The factors of Demand. See Balances.FindDemand.
    public T DemandFactor;
    public T PowerBase;
    public T LogPowerBase;

    /// <summary>α/(λ·Φ), 1/m: the wall's coefficient as a Nusselt number per metre, without Φ.</summary>
    public T Demand;

    /// <summary>C/P, in the iterative method.</summary>
    public T COverP;

    /// <summary>X = Re^0.8·Φ·λ/α, in the direct method.</summary>
    public T X;
    public T NextVelocity;
    public T NextPressure;
    public T NextGap;
    public T NextHeat;

    /// <summary>Mask: the node is in the entry region.</summary>
    public T Entry;

    /// <summary>Mask: the iteration has not reached its tolerance.</summary>
    public T Unconverged;

    // The last node solved.
    public T Velocity;
    public T Pressure;
    public T Temperature;
    public T Gap;

    // Over the march so far.

    /// <summary>Mask: the case is valid, has not failed, and has nodes left.</summary>
    public T Marching;

    /// <summary>The heat taken up, per metre of the layer's height.</summary>
    public T Heat;
    public T GapMin;
    public T GapMax;
    public T MachSquaredMax;
    public T TemperatureMin;
    public T TemperatureMax;

    /// <summary>Mask: the air was hotter than the wall at some node.</summary>
    public T ColdWall;

    /// <summary>The node at which the march failed, or NaN.</summary>
    public T FailedNode;

    /// <summary>The flag of the cause for which it failed, or zero.</summary>
    public T CauseFlag;
}
