using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Runs;

namespace SweepEngine.Native.Python;

/// <summary>The rows of a study, or of one of its parts, in groups that can be computed in any order.</summary>
internal sealed class StudyRows
{
    // A group has at most about this much work, so that a few costly cases still keep every thread busy.
    private const double WorkPerGroup = 1 << 21;

    private readonly CostModel _costs;
    private readonly long _first;
    private readonly long _end;
    private readonly long _casesPerGroup;

    /// <param name="plan">The plan.</param>
    /// <param name="part">One of its parts, or null for all.</param>
    /// <param name="threads">The most threads that compute at once.</param>
    public StudyRows(Plan plan, int? part, int threads)
    {
        plan.RequireCases();
        Plan = plan;
        Threads = Workers.CheckThreads(threads);
        var layout = PartLayout.For(plan);
        _first = layout.First(part ?? 0);
        _end = layout.End(part ?? layout.Parts - 1);
        _costs = new CostModel(plan, _end - _first);
        double affordable = WorkPerGroup / (1 + _costs.WorkPerCase);
        _casesPerGroup = (long)Math.Clamp(affordable, 1, CostModel.GroupRows(plan.Stored.Count));
    }

    public Plan Plan { get; }

    public int Threads { get; }

    public ColumnType[] TypesInFrame => field ??= [.. Plan.Stored.Select(ColumnCopy.TypeInFrame)];

    public long Groups => (_end - _first + _casesPerGroup - 1) / _casesPerGroup;

    /// <summary>Does the work that all the groups share.</summary>
    public Recipe Prepare(CancellationToken cancellation) => PartWorker.RecipeFor(Plan, _costs, Threads, cancellation);

    /// <summary>A group's columns. They last until the worker is used again.</summary>
    public ColumnValues[] Compute(PartWorker worker, long group, CancellationToken cancellation)
    {
        long first = _first + (group * _casesPerGroup);
        return worker.Rows(first, Math.Min(_end, first + _casesPerGroup), cancellation);
    }

    /// <summary>Writes all the rows of a study without <c>where</c>, in which each row's index is known.</summary>
    /// <param name="addresses">The arrays of a frame, one for each column.</param>
    /// <param name="cancellation">Stops it between batches.</param>
    public void Fill(long[] addresses, CancellationToken cancellation)
    {
        void FillGroup(PartWorker worker, long group, CancellationToken stop) =>
            ColumnCopy.ToFrame(TypesInFrame, Compute(worker, group, stop), addresses, group * _casesPerGroup);

        Recipe recipe = Prepare(cancellation);
        Workers.Run(Groups, Threads, () => new PartWorker(recipe), FillGroup, cancellation);
    }
}
