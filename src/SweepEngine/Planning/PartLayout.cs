using System.Numerics;

namespace SweepEngine.Planning;

/// <summary>Where a run's parts begin and end. It depends on the study alone.</summary>
internal sealed record PartLayout(long Cases, long CasesPerPart)
{
    // Enough parts to keep a large machine busy to the end and to lose little in a crash...
    private const int PreferredParts = 64;

    // ...yet not so small that opening and flushing files shows, nor so large that one takes more than seconds.
    private const int FewestRows = 1 << 16;
    private const int MostRows = 1 << 22;

    // Their numbers have five digits, so that names sort in order.
    private const int MostParts = 100_000;

    public int Parts => (int)Shares(Cases, CasesPerPart);

    public static PartLayout For(Plan plan)
    {
        long cases = plan.Grid.Count;
        CostModel costs = plan.Costs;
        long fewest = Math.Max(FewestRows / costs.RowsPerCase, 1);
        long most = Math.Max(MostRows / costs.RowsPerCase, 1);
        long size = Math.Clamp(Shares(cases, PreferredParts), fewest, most);
        size = Math.Min(size, costs.RowsPerFile);
        size = Math.Max(size, Shares(cases, MostParts));
        return new PartLayout(cases, (long)BitOperations.RoundUpToPowerOf2((ulong)size));
    }

    public long First(int part) => part * CasesPerPart;

    public long End(int part) => Math.Min(Cases, First(part + 1));

    public long Size(int part) => End(part) - First(part);

    /// <summary>A quotient, rounded up.</summary>
    private static long Shares(long total, long each) => (total + each - 1) / each;
}
