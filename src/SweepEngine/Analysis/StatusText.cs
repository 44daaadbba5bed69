using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Analysis;

/// <summary>What became of a model's cases, in words.</summary>
internal static class StatusText
{
    /// <summary>A model's counts, such as "1,200 ok, 300 extrapolated".</summary>
    public static string Counts(long[] byStatus)
    {
        IEnumerable<string> counts = byStatus.Zip(Statuses.Names)
            .Where(status => status.First > 0)
            .Select(status => $"{Numbers.Count(status.First)} {status.Second}");
        return string.Join(", ", counts);
    }

    /// <summary>A line for each fitted range that some cases left.</summary>
    public static IEnumerable<string> RangesLeft(ModelTally tally) => tally.RangesLeft
        .Select(left => Wording.Outside(tally.Step.Model.Name, left.Limit.Name, left.Limit.Range.ToString()));
}
