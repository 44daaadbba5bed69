namespace SweepEngine.Reporting.Data;

internal static class Interpolation
{
    /// <summary>
    /// The value at a share of the way from a to b. The runtime's <c>Lerp</c> rounds differently on a processor without
    /// fused multiply-adds, which would change the page.
    /// </summary>
    public static double Between(double a, double b, double share) => Math.FusedMultiplyAdd(a, 1 - share, b * share);
}
