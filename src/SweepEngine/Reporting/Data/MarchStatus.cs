using SweepEngine.Models;

namespace SweepEngine.Reporting.Data;

/// <summary>What a stored run tells of one march's status. Without the case's row, several may be possible.</summary>
internal sealed record MarchStatus(Status[] Possible)
{
    public bool IsSound => Possible is [Status.Ok];

    public bool IsKnown => Possible.Length == 1;

    /// <summary>The status from a case's row. A march that an extrapolated model feeds is extrapolated too.</summary>
    public static MarchStatus OfRow(Status own, IEnumerable<Status> feeding) =>
        new([own == Status.Ok && feeding.Contains(Status.Extrapolated) ? Status.Extrapolated : own]);

    /// <summary>The statuses that a march with nodes can have, going by the counts over the whole run.</summary>
    public static MarchStatus OfCounts(long[] own, IEnumerable<long[]> feeding)
    {
        long[][] doubtful = [.. feeding.Where(counts => counts[(int)Status.Extrapolated] > 0)];
        HashSet<Status> possible = [.. Enum.GetValues<Status>().Where(status => own[(int)status] > 0)];
        possible.Remove(Status.InvalidInput);
        if (doubtful.Length > 0 && possible.Contains(Status.Ok))
        {
            possible.Add(Status.Extrapolated);
        }

        if (Array.Exists(doubtful, counts => counts[(int)Status.Extrapolated] == counts.Sum()))
        {
            possible.Remove(Status.Ok);
        }

        return new MarchStatus([.. possible.Order()]);
    }

    public override string ToString() => string.Join(" or ", Possible.Select(status => Statuses.Names[(int)status]));
}
