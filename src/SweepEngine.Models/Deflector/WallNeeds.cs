using System.Runtime.CompilerServices;
using SweepEngine.Models.Kernels;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Deflector.DeflectorColumns;

namespace SweepEngine.Models.Deflector;

/// <summary>Where a node is, and the coefficient and temperature of the wall there.</summary>
internal static class WallNeeds
{
    [MethodImpl(Jit.Kernel)]
    public static void ReadRamps<T>(Span<Channel<T>> channels, in Block group, int steps)
        where T : unmanaged, ILanes<T>
    {
        var cases = new CaseVector<T>(group);
        foreach (ref Channel<T> c in channels)
        {
            c.LastNode = steps;
            c.Length = cases[RampLength];
            c.HtcStart = c.HtcScale * cases[HtcStart];
            c.HtcEnd = c.HtcScale * cases[HtcEnd];
            c.WallStart = cases[WallStart];
            c.WallEnd = cases[WallEnd];
            cases.Advance();
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void FromRamps<T>(Span<Channel<T>> channels, int node, int steps)
        where T : unmanaged, ILanes<T>
    {
        T done = (double)node / steps;
        T left = (double)(steps - node) / steps;
        foreach (ref Channel<T> c in channels)
        {
            T s = c.Length * done;
            c.Step = s - c.S;
            c.S = s;
            c.Htc = T.Fma(c.HtcStart, left, c.HtcEnd * done);
            c.WallTemperature = T.Fma(c.WallStart, left, c.WallEnd * done);
        }
    }

    /// <summary>Looks up each case's layer. A case whose layer is unknown or has an empty cell is invalid.</summary>
    public static void FindLayers(WallProfile profile, Block group, Span<WallCursor> cursors)
    {
        ReadOnlySpan<double> names = group.Input(Layer.Index);
        for (int i = 0; i < names.Length; i++)
        {
            cursors[i] = new WallCursor(profile.Find(names[i]));
            if (cursors[i].Layer is null)
            {
                group.Fail(i, Status.InvalidInput);
            }
        }
    }

    /// <summary>Ends each march where its layer ends. Layers may differ in their length and their steps.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void EndWithLayers<T>(Span<Channel<T>> channels, ReadOnlySpan<WallCursor> cursors)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < channels.Length; i++)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                WallLayer? layer = cursors[(i * T.Count) + lane].Layer;
                Lanes.Of(ref channels[i].LastNode)[lane] = layer?.Steps ?? 0;
                Lanes.Of(ref channels[i].Length)[lane] = layer?.Length ?? 0;
            }
        }
    }

    /// <summary>Gathers the next node of each case's layer.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void FromLayers<T>(Span<Channel<T>> channels, Span<WallCursor> cursors)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < channels.Length; i++)
        {
            ref Channel<T> c = ref channels[i];
            T previous = c.S;
            for (int lane = 0; lane < T.Count; lane++)
            {
                WallNode next = cursors[(i * T.Count) + lane].Next();
                Lanes.Of(ref c.S)[lane] = next.S;
                Lanes.Of(ref c.Htc)[lane] = next.Htc;
                Lanes.Of(ref c.WallTemperature)[lane] = next.WallTemperature;
                Lanes.Of(ref c.GivenTemperature)[lane] = next.CoolantTemperature;
            }

            c.Step = c.S - previous;
            c.Htc *= c.HtcScale;
        }
    }
}
