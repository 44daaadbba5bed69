using System.Runtime.CompilerServices;
using SweepEngine.Models.Kernels;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Deflector.DeflectorColumns;

namespace SweepEngine.Models.Deflector;

/// <summary>
/// The order of the deflector's march. A node is one long chain of dependent operations, so it is cut into passes, and
/// each pass runs over a group of vectors before the next begins. The processor then always has independent work.
/// </summary>
internal readonly ref struct March(DeflectorModel model, Block cases) : ILaneWork
{
    // Enough cases to hide the latency of a pass, and few enough for their 25 kB to stay in the first-level cache.
    private const int GroupSize = 64;

    private readonly Block _cases = cases;

    [SkipLocalsInit]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        Span<byte> stack = stackalloc byte[Lanes.BytesFor<Channel<T>>(GroupSize / T.Count)];
        Span<Channel<T>> channels = Lanes.Aligned<Channel<T>>(stack);
        for (int start = 0; start < _cases.Count; start += GroupSize)
        {
            int count = Math.Min(GroupSize, _cases.Count - start);
            int vectors = (count + T.Count - 1) / T.Count;
            RunGroup(channels[..vectors], _cases.Slice(start, count));
        }
    }

    /// <summary>Makes the inlet the node being solved.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Start<T>(ref Channel<T> c, in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        c = default;
        c.FlowPerHeight = cases[Flow] / cases[LayerHeight];
        c.TwoOverFlowPerHeight = 2 / c.FlowPerHeight;
        c.HalfFriction = cases[FrictionFactor] * 0.5;
        c.HtcScale = cases[HtcScale];
        c.Pressure = cases[InletPressure];
        c.Temperature = cases[InletTemperature];
        c.InversePressure = 1 / c.Pressure;
        c.InverseGap = 1 / cases[InletGap];
        c.Velocity = GapEquations<T>.K(in c) / (c.Pressure * cases[InletGap]);
        c.Compressibility = GapEquations<T>.Compressibility(1 / c.Temperature);
        c.HeadRatio = GapEquations<T>.HeadRatio(in c, c.Velocity);
        var air = new Air<T>(c.Temperature);
        c.HeatCapacity = air.HeatCapacity;
        c.TwoOverGamma = GapEquations<T>.TwoOverGamma(1 / c.HeatCapacity);
        c.Viscosity = air.Viscosity;
        c.Entry = ~(T)0;
        c.TemperatureMin = double.PositiveInfinity;
        c.InverseGapMin = double.PositiveInfinity;
        c.Marching = cases.Alive;
    }

    [MethodImpl(Jit.Kernel)]
    private void RunGroup<T>(Span<Channel<T>> channels, Block group)
        where T : unmanaged, ILanes<T>
    {
        WallProfile? profile = model.Profile;
        Cursors cursors = default;
        if (profile is not null)
        {
            WallNeeds.FindLayers(profile, group, cursors);
        }

        for (int i = 0; i < channels.Length; i++)
        {
            Start(ref channels[i], new CaseVector<T>(group, i * T.Count));
        }

        if (profile is null)
        {
            WallNeeds.ReadRamps(channels, group, model.Steps);
        }
        else
        {
            WallNeeds.EndWithLayers(channels, cursors);
        }

        for (int node = 1; AcceptAndRecord(channels, node - 1, group); node++)
        {
            if (profile is null)
            {
                WallNeeds.FromRamps(channels, node, model.Steps);
            }
            else
            {
                WallNeeds.FromLayers(channels, cursors);
            }

            SolveNode(channels);
        }

        if (group.Nodes is not null)
        {
            MarchResults.RecordLengths(channels, group.Nodes);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void SolveNode<T>(Span<Channel<T>> channels)
        where T : unmanaged, ILanes<T>
    {
        Balances.Advance(channels, givenTemperature: model.Profile is { HasCoolantTemperature: true });
        Balances.FindDemand(channels);
        if (model.Direct)
        {
            DirectMethod.Solve(channels);
        }
        else
        {
            IterativeMethod.Solve(channels, model.Tolerance, model.MaxIterations);
        }
    }

    /// <summary>Says whether any case marches on.</summary>
    [MethodImpl(Jit.Inline)]
    private bool AcceptAndRecord<T>(Span<Channel<T>> channels, int node, in Block group)
        where T : unmanaged, ILanes<T>
    {
        if (group.Nodes is not null)
        {
            MarchResults.Record(channels, node, group, group.Nodes);
        }

        // A group without a valid case has none to stop, and must end at its inlet.
        if (MarchResults.Accept(channels, node) || node == 0)
        {
            return MarchResults.Stop(channels, node, group, model.Direct);
        }

        return true;
    }

    /// <summary>Where each case of a group is in its layer of the profile.</summary>
    [InlineArray(GroupSize)]
    private struct Cursors
    {
        private WallCursor _first;
    }
}
