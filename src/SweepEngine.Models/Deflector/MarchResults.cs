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

    /// <summary>Accepts a node or fails the march at it, and says whether any case marches on.</summary>
    [MethodImpl(Jit.Kernel)]
    public static bool Accept<T>(Span<Channel<T>> channels, int node, bool direct)
        where T : unmanaged, ILanes<T>
    {
        T any = 0;
        T index = node;
        T pastInlet = index > 0;
        foreach (ref Channel<T> c in channels)
        {
            // A negative head or root term has left NaN or a negative number behind, which fails these comparisons too.
            T machSquared = GapEquations<T>.MachSquared(in c);
            T physical = (machSquared < 1) & (c.NextPressure > 0) & (c.NextGap > 0);
            T finite = LaneMath.IsFinite(c.NextGap + c.NextPressure + c.NextHeat);
            T solved = c.Marching & physical & finite & ~c.Unconverged;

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
            c.ColdWall |= solved & (c.Temperature > c.WallTemperature * RoundingAllowance);

            T failed = c.Marching & ~solved;
            c.Marching = solved & (index < c.LastNode);
            any |= c.Marching;
            if (T.Any(failed))
            {
                NoteFailure(ref c, failed, node, direct);
            }
        }

        return T.Any(any);
    }

    [MethodImpl(Jit.Kernel)]
    public static void Record<T>(Span<Channel<T>> channels, int node, NodeTable nodes)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < channels.Length; i++)
        {
            ref Channel<T> c = ref channels[i];
            NodeRow<T> row = nodes.Row<T>(node, i * T.Count);
            row[Node] = node;
            row[NodeS] = c.S;
            row[NodeVelocity] = c.Velocity;
            row[NodePressure] = c.Pressure;
            row[NodeGap] = c.Gap;
            row[NodeTemperature] = c.Temperature;
            row[NodeMach] = T.Sqrt(GapEquations<T>.MachSquared(in c));
            row[NodeRe] = GapEquations<T>.Reynolds(in c);
            row[NodeEntry] = c.Entry & 1;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Finish<T>(in Channel<T> c, in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T failed = c.FailedNode >= 0;
        cases.Nodes?.SetRows(cases.Lane, cases.Alive & T.Select(failed, c.FailedNode, c.LastNode + 1));
        foreach (CauseRef cause in Causes)
        {
            cases.Fail(T.Equal(c.CauseFlag, cause.Flag), cause);
        }

        CheckRanges(in c, in cases, solved: ~failed);
        cases[OutletPressure] = c.Pressure;
        cases[PressureLoss] = cases[InletPressure] - c.Pressure;
        cases[OutletTemperature] = c.Temperature;
        cases[OutletVelocity] = c.Velocity;
        cases[GapMin] = c.GapMin;
        cases[GapMax] = c.GapMax;
        cases[MachMax] = T.Sqrt(c.MachSquaredMax);
        cases[Heat] = c.Heat * cases[LayerHeight];
        cases[FailedNode] = c.FailedNode;
    }

    [MethodImpl(Jit.Kernel)]
    private static void CheckRanges<T>(in Channel<T> c, in CaseVector<T> cases, T solved)
        where T : unmanaged, ILanes<T>
    {
        // Air's viscosity rises with its temperature, so the hottest node has the lowest Reynolds number.
        T mostViscosity = new Air<T>(c.TemperatureMax).Viscosity;
        cases.Outside(solved & (2 * c.FlowPerHeight < TurbulentRe * mostViscosity), SlowFlow);
        cases.Outside(solved & ((c.TemperatureMin < Air.Coldest) | (c.TemperatureMax > Air.Hottest)), UnfittedAir);
        cases.Outside(solved & (T.Max(c.GapMax, cases[InletGap]) > c.Length), WideGap);
        cases.Outside(solved & c.ColdWall, ColdWall);
        cases.Outside(solved & (c.Pressure > cases[InletPressure]), PressureGain);
    }

    [MethodImpl(Jit.Kernel)]
    private static void NoteFailure<T>(ref Channel<T> c, T failed, int node, bool direct)
        where T : unmanaged, ILanes<T>
    {
        T machSquared = GapEquations<T>.MachSquared(in c);
        T cause = CauseRef.Overflow.Flag;
        if (node == 0)
        {
            cause = T.Select(machSquared >= 1, SonicInlet.Flag, cause);
        }
        else
        {
            // Both methods leave NaN for the velocity where there is no subsonic root, and also after an overflow.
            T representable = direct ? c.X > 0 : c.COverP > IterativeMethod.LeastCOverP;
            T sonic = ~(machSquared < 1) & LaneMath.IsFinite(c.Head) & representable;
            cause = T.Select(sonic, Sonic.Flag, cause);
            cause = T.Select(c.Head <= 0, NoHead.Flag, cause);
            cause = T.Select(c.Unconverged, OutOfIterations.Flag, cause);
        }

        c.FailedNode = T.Select(failed, node, c.FailedNode);
        c.CauseFlag = T.Select(failed, cause, c.CauseFlag);
    }
}
