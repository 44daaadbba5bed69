using System.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Execution;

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

    // A march of this many nodes takes about as long as writing a row.
    private const int NodesPerRow = 128;

    public int Parts => (int)((Cases + CasesPerPart - 1) / CasesPerPart);

    public static PartLayout For(Plan plan)
    {
        long cases = plan.Grid.Count;
        long rowsPerCase = 1 + plan.NodeTables.Sum(step => step.Model.NodeCount) + (plan.Models.Sum(step => step.Model.NodeCount) / NodesPerRow);
        long size = Math.Clamp((cases + PreferredParts - 1) / PreferredParts, Math.Max(FewestRows / rowsPerCase, 1), Math.Max(MostRows / rowsPerCase, 1));
        return new PartLayout(cases, (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(size, (cases + MostParts - 1) / MostParts)));
    }

    public long First(int part) => part * CasesPerPart;

    public long End(int part) => Math.Min(Cases, First(part + 1));

    public long Size(int part) => End(part) - First(part);
}
