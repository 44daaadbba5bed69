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
    // Enough cases to hide the latency of a pass, and few enough for their 20 kB to stay in the first-level cache.
    private const int GroupSize = 64;

    private readonly Block _cases = cases;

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
        c.HalfFriction = cases[FrictionFactor] * 0.5;
        c.HtcScale = cases[HtcScale];
        c.NextPressure = cases[InletPressure];
        c.NextTemperature = cases[InletTemperature];
        c.NextGap = cases[InletGap];
        c.NextVelocity = GapEquations<T>.K(in c) / (c.NextPressure * c.NextGap);
        c.Compressibility = GapEquations<T>.Compressibility(c.NextTemperature);
        var air = new Air<T>(c.NextTemperature);
        c.HeatCapacity = air.HeatCapacity;
        c.Viscosity = air.Viscosity;
        c.Entry = ~(T)0;

        // The inlet has no wall, so none that could be colder than the air.
        c.WallTemperature = double.PositiveInfinity;
        c.TemperatureMin = double.PositiveInfinity;
        c.FailedNode = double.NaN;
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
            WallNeeds.EndWithRamps(channels, group, model.Steps);
        }
        else
        {
            WallNeeds.EndWithLayers(channels, cursors);
        }

        for (int node = 1; AcceptAndRecord(channels, node - 1, group.Nodes); node++)
        {
            if (profile is null)
            {
                WallNeeds.FromRamps(channels, group, node, model.Steps);
            }
            else
            {
                WallNeeds.FromLayers(channels, cursors);
            }

            SolveNode(channels);
        }

        for (int i = 0; i < channels.Length; i++)
        {
            MarchResults.Finish(in channels[i], new CaseVector<T>(group, i * T.Count));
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
    private bool AcceptAndRecord<T>(Span<Channel<T>> channels, int node, NodeTable? nodes)
        where T : unmanaged, ILanes<T>
    {
        bool marching = MarchResults.Accept(channels, node, model.Direct);
        if (nodes is not null)
        {
            MarchResults.Record(channels, node, nodes);
        }

        return marching;
    }

    /// <summary>Where each case of a group is in its layer of the profile.</summary>
    [InlineArray(GroupSize)]
    private struct Cursors
    {
        private WallCursor _first;
    }
}
