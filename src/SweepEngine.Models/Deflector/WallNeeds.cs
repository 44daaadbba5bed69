using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Deflector;

/// <summary>Where a node is, and the coefficient and temperature of the wall there.</summary>
internal static class WallNeeds
{
    private const int First = DeflectorModel.ChannelInputs;

    [MethodImpl(Jit.Kernel)]
    public static void FromRamps<T>(Span<Channel<T>> channels, in Block group, int node, int steps)
        where T : unmanaged, ILanes<T>
    {
        ref double length = ref group.InputColumn(First);
        ref double htc = ref group.InputColumn(First + 1), htcEnd = ref group.InputColumn(First + 2);
        ref double wall = ref group.InputColumn(First + 3), wallEnd = ref group.InputColumn(First + 4);
        T done = (double)node / steps, left = (double)(steps - node) / steps;
        int lane = 0;
        foreach (ref Channel<T> c in channels)
        {
            T s = T.Load(ref length, lane) * done;
            c.Step = s - c.S;
            c.S = s;
            c.Htc = c.HtcScale * T.Fma(T.Load(ref htc, lane), left, T.Load(ref htcEnd, lane) * done);
            c.WallTemperature = T.Fma(T.Load(ref wall, lane), left, T.Load(ref wallEnd, lane) * done);
            lane += T.Count;
        }
    }

    /// <summary>Looks up each case's layer. A case whose layer is unknown or has an empty cell is invalid.</summary>
    public static void FindLayers(WallProfile profile, Block group, Span<WallCursor> layers)
    {
        ReadOnlySpan<double> names = group.Input(First);
        for (int i = 0; i < names.Length; i++)
        {
            layers[i] = new WallCursor(profile.Find(names[i]));
            if (layers[i].Layer is null)
            {
                group.Fail(i, Status.InvalidInput);
            }
        }
    }

    /// <summary>Ends each march at the end of its layer, or after <paramref name="steps"/> if there are no layers.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void SetLastNodes<T>(Span<Channel<T>> channels, in Block group, ReadOnlySpan<WallCursor> layers, int steps)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < channels.Length; i++)
        {
            channels[i].LastNode = steps;
            channels[i].Length = T.Load(ref group.InputColumn(First), i * T.Count);
            for (int lane = 0; lane < T.Count && !layers.IsEmpty; lane++)
            {
                WallLayer? layer = layers[(i * T.Count) + lane].Layer;
                Lanes.Of(ref channels[i].LastNode)[lane] = layer?.Steps ?? 0;
                Lanes.Of(ref channels[i].Length)[lane] = layer?.Length ?? 0;
            }
        }
    }

    /// <summary>Gathers one row of each case's layer. Layers may differ in their number of nodes.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void FromProfile<T>(Span<Channel<T>> channels, Span<WallCursor> layers)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < channels.Length; i++)
        {
            ref Channel<T> c = ref channels[i];
            T previous = c.S;
            for (int lane = 0; lane < T.Count; lane++)
            {
                WallNode row = layers[(i * T.Count) + lane].Next();
                Lanes.Of(ref c.S)[lane] = row.S;
                Lanes.Of(ref c.Htc)[lane] = row.Htc;
                Lanes.Of(ref c.WallTemperature)[lane] = row.WallTemperature;
                Lanes.Of(ref c.NextTemperature)[lane] = row.CoolantTemperature;
            }

            c.Step = c.S - previous;
            c.Htc *= c.HtcScale;
        }
    }
}
