using SweepEngine.Analysis;
using SweepEngine.Planning;
using SweepEngine.Runs;

namespace SweepEngine.Native.Python;

/// <summary>What stands behind a Python <c>Study</c>. It never changes, so threads may share it.</summary>
internal sealed class OpenStudy(Snapshot snapshot)
{
    public Snapshot Snapshot => snapshot;

    public Plan Plan { get; } = Planner.Make(snapshot.Tree());

    /// <param name="inputs">The columns that the caller supplies.</param>
    /// <param name="columns">Those that it wants besides the statuses, or null for all.</param>
    public ArrayFunction Function(string[] inputs, string[]? columns)
    {
        // A table's columns may be only carried along, and the caller should not have to supply those.
        bool IsAtHand(Column column) => column.Role is not (Role.Id or Role.Table) || inputs.Contains(column.Name);

        IEnumerable<Column> all = Plan.Named.Where(column => column.InDefaultRows).Union(Plan.Stored).Where(IsAtHand);
        IEnumerable<Column> statuses = Plan.Stored.Where(column => column.Role == Role.Status);
        string[] outputs = [.. (columns ?? all.Names()).Union(statuses.Names())];
        return new ArrayFunction(new ColumnFunction(snapshot.Tree(), inputs, outputs));
    }

    /// <summary>About how many cases pass <c>where</c>.</summary>
    public double EstimateRows(CancellationToken cancellation) => SizeEstimate.Of(Plan, cancellation).Rows;
}
