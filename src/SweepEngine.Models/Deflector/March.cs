using System.Runtime.CompilerServices;
using SweepEngine.Models.Kernels;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;

namespace SweepEngine.Models.Deflector;

/// <summary>
/// The order of the deflector's march. A node is one long chain of dependent operations, so each stage runs over a
/// group of vectors before the next begins: the processor then always has independent work in hand.
/// </summary>
internal readonly ref struct March(DeflectorModel model, Block cases) : ILaneWork
{
    // Enough cases to hide the latency of a stage, and few enough that their state (18 kB) stays in the first-level cache.
    private const int GroupSize = 64;

    // Air that has reached the wall's temperature can lie a last bit above it.
    private const double RoundingAllowance = 1 + 1e-13;

    // Places in the declaration's causes.
    private const int Overflow = 0, SonicInlet = 1, NoHead = 2, Sonic = 3, Iterations = 4;

    private readonly Block _cases = cases;

    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        Span<Channel<T>> channels = Lanes.Aligned<Channel<T>>(stackalloc byte[Lanes.BytesFor<Channel<T>>(GroupSize / T.Count)]);
        for (int start = 0; start < _cases.Count; start += GroupSize)
        {
            int count = Math.Min(GroupSize, _cases.Count - start);
            RunGroup(channels[..((count + T.Count - 1) / T.Count)], _cases.Slice(start, count));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Start<T>(ref Channel<T> c, in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        c = default;
        c.FlowPerHeight = cases.Input(0) / cases.Input(1);
        c.NextPressure = cases.Input(2);
        c.NextTemperature = cases.Input(3);
        c.NextGap = cases.Input(4);
        c.HalfFriction = cases.Input(5) * 0.5;
        c.HtcScale = cases.Input(6);
        c.NextVelocity = c.FlowPerHeight * Air.R * c.NextTemperature / (c.NextPressure * c.NextGap);
        c.Compressibility = 0.5 / Air.R / c.NextTemperature;
        var air = new Air<T>(c.NextTemperature);
        c.HeatCapacity = air.HeatCapacity;
        c.Viscosity = air.Viscosity;
        c.Entry = ~(T)0;
        c.TemperatureMin = double.PositiveInfinity;
        c.FailedNode = double.NaN;
        c.Marching = cases.Alive;
    }

    /// <summary>Accepts a node or fails the march at it, and says whether any case marches on.</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool Accept<T>(Span<Channel<T>> channels, int node, bool direct)
        where T : unmanaged, ILanes<T>
    {
        T any = 0, index = node, pastInlet = index > 0;
        foreach (ref Channel<T> c in channels)
        {
            // A negative head or root term has left NaN or a negative number behind, which fails these comparisons too.
            T machSquared = MachSquared(in c);
            T sound = (machSquared < 1) & (c.NextPressure > 0) & (c.NextGap > 0) & LaneMath.IsFinite(c.NextGap + c.NextPressure + c.NextHeat);
            T solved = c.Marching & sound & ~c.Unconverged;
            T failed = c.Marching & ~solved;
            if (T.Any(failed))
            {
                c.FailedNode = T.Select(failed, index, c.FailedNode);
                c.Cause = T.Select(failed, CauseOfFailure(in c, node, direct), c.Cause);
            }

            c.Velocity = T.Select(solved, c.NextVelocity, c.Velocity);
            c.Pressure = T.Select(solved, c.NextPressure, c.Pressure);
            c.Temperature = T.Select(solved, c.NextTemperature, c.Temperature);
            c.Gap = T.Select(solved, c.NextGap, c.Gap);
            c.Heat = T.Select(solved, c.NextHeat, c.Heat);
            c.GapMin = T.Select(pastInlet, T.Min(c.GapMin, c.Gap), double.PositiveInfinity);
            c.GapMax = pastInlet & T.Max(c.GapMax, c.Gap);
            c.MachSquaredMax = T.Max(c.MachSquaredMax, solved & machSquared);
            c.TemperatureMin = T.Min(c.TemperatureMin, c.Temperature);
            c.TemperatureMax = T.Max(c.TemperatureMax, c.Temperature);
            c.ColdWall |= pastInlet & solved & (c.Temperature > c.WallTemperature * RoundingAllowance);
            c.Marching = solved & (index < c.LastNode);
            any |= c.Marching;
        }

        return T.Any(any);
    }

    [MethodImpl(Jit.Kernel)]
    private static T CauseOfFailure<T>(in Channel<T> c, int node, bool direct)
        where T : unmanaged, ILanes<T>
    {
        T machSquared = MachSquared(in c);
        if (node == 0)
        {
            return T.Select(machSquared >= 1, SonicInlet, Overflow);
        }

        // Both methods leave NaN for a velocity where there is no subsonic root.
        T sonic = ~(machSquared < 1) & LaneMath.IsFinite(c.Head) & (c.Drive > (direct ? 0 : 1e-300));
        T cause = T.Select(sonic, Sonic, Overflow);
        cause = T.Select(c.Head <= 0, NoHead, cause);
        return T.Select(c.Unconverged, Iterations, cause);
    }

    /// <summary>v²/(γRT) with γ = cp/(cp − R).</summary>
    [MethodImpl(Jit.Inline)]
    private static T MachSquared<T>(in Channel<T> c)
        where T : unmanaged, ILanes<T> => c.NextVelocity * c.NextVelocity * c.Compressibility * (2 - (2 * Air.R / c.HeatCapacity));

    [MethodImpl(Jit.Kernel)]
    private static void Record<T>(Span<Channel<T>> channels, int node, NodeTable nodes)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < channels.Length; i++)
        {
            ref Channel<T> c = ref channels[i];
            nodes.Write<T>(node, i * T.Count,
                [node, c.S, c.Velocity, c.Pressure, c.Gap, c.Temperature, T.Sqrt(MachSquared(in c)), 2 * c.FlowPerHeight / c.Viscosity, c.Entry & 1]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Finish<T>(in Channel<T> c, in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T failed = c.FailedNode >= 0;
        cases.Nodes?.SetRows(cases.Lane, cases.Alive & T.Select(failed, c.FailedNode, c.LastNode + 1));
        for (int cause = Overflow; cause <= Iterations; cause++)
        {
            Status status = cause == Iterations ? Status.NotConverged : Status.NoSolution;
            cases.Fail(failed & T.Equal(c.Cause, cause), status, cause);
        }

        // Air's viscosity rises with its temperature, so the hottest node has the lowest Reynolds number.
        cases.Outside(~failed & (2 * c.FlowPerHeight < DeflectorModel.TurbulentRe * new Air<T>(c.TemperatureMax).Viscosity), 0);
        cases.Outside(~failed & ((c.TemperatureMin < Air.Coldest) | (c.TemperatureMax > Air.Hottest)), 1);
        cases.Outside(~failed & (T.Max(c.GapMax, cases.Input(4)) > c.Length), 2);
        cases.Outside(~failed & c.ColdWall, 3);
        cases.Outside(~failed & (c.Pressure > cases.Input(2)), 4);
        cases.Output(0, c.Pressure);
        cases.Output(1, cases.Input(2) - c.Pressure);
        cases.Output(2, c.Temperature);
        cases.Output(3, c.Velocity);
        cases.Output(4, c.GapMin);
        cases.Output(5, c.GapMax);
        cases.Output(6, T.Sqrt(c.MachSquaredMax));
        cases.Output(7, c.Heat * cases.Input(1));
        cases.Output(8, c.FailedNode);
    }

    [MethodImpl(Jit.Kernel)]
    private void RunGroup<T>(Span<Channel<T>> channels, Block group)
        where T : unmanaged, ILanes<T>
    {
        WallProfile? profile = model.Profile;
        Layers layers = default;
        if (profile is not null)
        {
            WallNeeds.FindLayers(profile, group, layers);
        }

        for (int i = 0; i < channels.Length; i++)
        {
            Start(ref channels[i], new CaseVector<T>(group, i * T.Count));
        }

        WallNeeds.SetLastNodes(channels, group, profile is null ? default : (ReadOnlySpan<WallCursor>)layers, model.Steps);
        for (int node = 0; ; node++)
        {
            bool marching = Accept(channels, node, model.Direct);
            if (group.Nodes is { } nodes)
            {
                Record(channels, node, nodes);
            }

            if (!marching)
            {
                break;
            }

            if (profile is null)
            {
                WallNeeds.FromRamps(channels, group, node + 1, model.Steps);
            }
            else
            {
                WallNeeds.FromProfile(channels, layers);
            }

            Balances.Advance(channels, givenTemperature: profile?.HasCoolantTemperature == true);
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

        for (int i = 0; i < channels.Length; i++)
        {
            Finish(in channels[i], new CaseVector<T>(group, i * T.Count));
        }
    }

    /// <summary>The profile's nodes for each case of a group.</summary>
    [InlineArray(GroupSize)]
    private struct Layers
    {
        private WallCursor _first;
    }
}
