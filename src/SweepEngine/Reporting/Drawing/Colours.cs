using OxyPlot;

namespace SweepEngine.Reporting.Drawing;

/// <summary>The colours that all plots share. They stay apart for colour-blind readers.</summary>
internal static class Colours
{
    public static readonly OxyColor Line = OxyColor.Parse("#12507b");
    public static readonly OxyColor InRange = OxyColor.Parse("#a9cbe8");
    public static readonly OxyColor Extrapolated = OxyColor.Parse("#f7cf8f");
    public static readonly OxyColor ExtrapolatedMark = OxyColor.Parse("#d55e00");
    public static readonly OxyColor Cloud = OxyColor.Parse("#c3cad3");
    public static readonly OxyColor Limit = OxyColor.Parse("#c2185b");
    public static readonly OxyColor Frame = OxyColor.Parse("#8894a2");
    public static readonly OxyColor Grid = OxyColor.Parse("#e6eaef");

    public static readonly OxyColor[] Series =
        [.. "#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #222222 #999933".Split(' ').Select(OxyColor.Parse)];

    /// <summary>The contours of limits, which must show on every colour of a heat map.</summary>
    public static readonly OxyColor[] Contours =
        [Limit, .. "#111111 #e65100 #6d4c41".Split(' ').Select(OxyColor.Parse)];

    /// <summary>Distinct colours for a few curves, or a ramp without its palest end for many.</summary>
    public static OxyColor[] ForCurves(int count) => count <= Series.Length
        ? Series
        : [.. OxyPalettes.Viridis(count + (count / 8) + 1).Colors];
}
