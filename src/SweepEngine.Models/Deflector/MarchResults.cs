using System.Runtime.CompilerServices;
using SweepEngine.Models.Kernels;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Deflector.DeflectorColumns;

namespace SweepEngine.Models.Deflector;

/// <summary>Judges each solved node, and turns the nodes into the node table, the outputs and the status.</summary>
internal static class MarchResults
{
    // Air that has reached the wall's temperature can lie a last bit above it.
    private const double RoundingAllowance = 1 + 1e-13;

    // A wider gap counts as an overflow.
    private const double WidestGap = 1e308;

    /// <summary>Takes a node into the extremes of its march, and says whether any case stops at it.</summary>
    [MethodImpl(Jit.Kernel)]
    public static bool Accept<T>(Span<Channel<T>> channels, int node)
        where T : unmanaged, ILanes<T>
    {
        T stops = 0;
        T index = node;
        foreach (ref Channel<T> c in channels)
        {
            T machSquared = GapEquations<T>.MachSquared(in c);
            c.MachSquaredMax = T.Max(c.MachSquaredMax, machSquared);
            c.TemperatureMin = T.Min(c.TemperatureMin, c.Temperature);
            c.TemperatureMax = T.Max(c.TemperatureMax, c.Temperature);
            if (node > 0)
            {
                c.InverseGapMin = T.Min(c.InverseGapMin, c.InverseGap);
                c.InverseGapMax = T.Max(c.InverseGapMax, c.InverseGap);
                c.ColdWall |= c.Temperature > c.WallTemperature * RoundingAllowance;
            }

            stops |= c.Marching & ~(IsSolved(in c, machSquared) & (index < c.LastNode));
        }

        return T.Any(stops);
    }

    /// <summary>Ends the marches that fail at this node or reach their last, and says whether any goes on.</summary>
    [MethodImpl(Jit.Kernel)]
    public static bool Stop<T>(Span<Channel<T>> channels, int node, in Block group, bool direct)
        where T : unmanaged, ILanes<T>
    {
        T any = 0;
        var cases = new CaseVector<T>(group);
        foreach (ref Channel<T> c in channels)
        {
            T failed = c.Marching & ~IsSolved(in c, GapEquations<T>.MachSquared(in c));
            if (T.Any(failed))
            {
                Fail(in c, in cases, failed, node, direct);
                c.SolvedNodes = T.Select(failed, node, c.SolvedNodes);
            }

            T finished = c.Marching & ~failed & (c.LastNode <= node);
            if (T.Any(finished))
            {
                CheckRanges(in c, in cases, finished);
                WriteOutputs(in c, in cases, finished);
                c.SolvedNodes = T.Select(finished, node + 1, c.SolvedNodes);
            }

            c.Marching &= ~(failed | finished);
            any |= c.Marching;
            cases.Advance();
        }

        return T.Any(any);
    }

    [MethodImpl(Jit.Kernel)]
    public static void Record<T>(Span<Channel<T>> channels, int node, in Block group, NodeTable nodes)
        where T : unmanaged, ILanes<T>
    {
        var cases = new CaseVector<T>(group);
        foreach (ref Channel<T> c in channels)
        {
            NodeRow<T> row = nodes.Row<T>(node, cases.Lane);
            row[Node] = node;
            row[NodeS] = c.S;
            row[NodeVelocity] = c.Velocity;
            row[NodePressure] = c.Pressure;
            row[NodeGap] = node == 0 ? cases[InletGap] : 1 / c.InverseGap;
            row[NodeTemperature] = c.Temperature;
            row[NodeMach] = T.Sqrt(GapEquations<T>.MachSquared(in c));
            row[NodeRe] = GapEquations<T>.Reynolds(in c);
            row[NodeEntry] = c.Entry & 1;
            cases.Advance();
        }
    }

    /// <summary>Tells the node table how many of each case's recorded nodes were solved.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void RecordLengths<T>(Span<Channel<T>> channels, NodeTable nodes)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < channels.Length; i++)
        {
            nodes.SetRows(i * T.Count, channels[i].SolvedNodes);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T IsSolved<T>(in Channel<T> c, T machSquared)
        where T : unmanaged, ILanes<T>
    {
        // A negative head or root term has left NaN or a negative number behind, which fails these comparisons too.
        T physical = (machSquared < 1) & (c.Pressure > 0) & (c.InverseGap > 1 / WidestGap);
        T finite = LaneMath.IsFinite(c.InverseGap + c.Pressure + c.Heat);
        return physical & finite & ~c.Unconverged;
    }

    [MethodImpl(Jit.Kernel)]
    private static void WriteOutputs<T>(in Channel<T> c, in CaseVector<T> cases, T solved)
        where T : unmanaged, ILanes<T>
    {
        Write(in cases, solved, OutletPressure, c.Pressure);
        Write(in cases, solved, PressureLoss, cases[InletPressure] - c.Pressure);
        Write(in cases, solved, OutletTemperature, c.Temperature);
        Write(in cases, solved, OutletVelocity, c.Velocity);
        Write(in cases, solved, GapMin, 1 / c.InverseGapMax);
        Write(in cases, solved, GapMax, 1 / c.InverseGapMin);
        Write(in cases, solved, MachMax, T.Sqrt(c.MachSquaredMax));
        Write(in cases, solved, Heat, c.Heat * cases[LayerHeight]);
        Write(in cases, solved, FailedNode, double.NaN);
    }

    /// <summary>Writes only some cases, because their neighbours may stop at other nodes.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Write<T>(in CaseVector<T> cases, T mask, OutputRef output, T value)
        where T : unmanaged, ILanes<T> => cases[output] = T.Select(mask, value, cases[output]);

    [MethodImpl(Jit.Kernel)]
    private static void CheckRanges<T>(in Channel<T> c, in CaseVector<T> cases, T solved)
        where T : unmanaged, ILanes<T>
    {
        // Air's viscosity rises with its temperature, so the hottest node has the lowest Reynolds number.
        T mostViscosity = new Air<T>(c.TemperatureMax).Viscosity;
        cases.Outside(solved & (2 * c.FlowPerHeight < TurbulentRe * mostViscosity), SlowFlow);
        cases.Outside(solved & ((c.TemperatureMin < Air.Coldest) | (c.TemperatureMax > Air.Hottest)), UnfittedAir);
        cases.Outside(solved & (T.Max(1 / c.InverseGapMin, cases[InletGap]) > c.Length), WideGap);
        cases.Outside(solved & c.ColdWall, ColdWall);
        cases.Outside(solved & (c.Pressure > cases[InletPressure]), PressureGain);
    }

    [MethodImpl(Jit.Kernel)]
    private static void Fail<T>(in Channel<T> c, in CaseVector<T> cases, T failed, int node, bool direct)
        where T : unmanaged, ILanes<T>
    {
        T machSquared = GapEquations<T>.MachSquared(in c);
        T flag = CauseRef.Overflow.Flag;
        if (node == 0)
        {
            flag = T.Select(machSquared >= 1, SonicInlet.Flag, flag);
        }
        else
        {
            // Both methods leave NaN for the velocity where there is no subsonic root, and also after an overflow.
            T representable = direct ? c.X > 0 : IterativeMethod.IsRepresentable(in c);
            T sonic = ~(machSquared < 1) & LaneMath.IsFinite(c.Head) & representable;
            flag = T.Select(sonic, Sonic.Flag, flag);
            flag = T.Select(c.Head <= 0, NoHead.Flag, flag);
            flag = T.Select(c.Unconverged, OutOfIterations.Flag, flag);
        }

        Write(in cases, failed, FailedNode, node);
        foreach (CauseRef cause in Causes)
        {
            cases.Fail(failed & T.Equal(flag, cause.Flag), cause);
        }
    }
}
