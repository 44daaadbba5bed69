using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Runs;

namespace SweepEngine.Native.Python;

/// <summary>
/// Gives a study's groups of rows in order, while other threads compute the next few. No thread ever waits for the
/// caller, who may therefore stop at any time. It is for one caller at a time.
/// </summary>
internal sealed class RowReader(StudyRows rows) : IDisposable
{
    private const int MillisecondsBetweenChecks = 50;

    // It is cancelled but never disposed of, as tasks may still be reading it.
    private readonly CancellationTokenSource _stop = new();
    private readonly Queue<Task<Group>> _ahead = [];
    private Task<Recipe>? _recipe;
    private Group? _current;
    private long _started;

    /// <summary>The next group that has any rows, or null at the end. It lasts until the next call.</summary>
    /// <param name="checkInterrupt">Is called often, and may throw.</param>
    public ColumnValues[]? Next(Action checkInterrupt)
    {
        _recipe ??= Task.Run(() => rows.Prepare(_stop.Token));
        Recipe recipe = Await(_recipe, checkInterrupt);
        do
        {
            StartMore(recipe);
            if (_ahead.Count == 0)
            {
                return null;
            }

            // A group that failed stays first in line, so that a further call cannot skip its rows.
            _current = Await(_ahead.Peek(), checkInterrupt);
            _ahead.Dequeue();
        }
        while (_current.Columns[0].Rows == 0);

        return _current.Columns;
    }

    /// <summary>Writes the last group to the arrays of a frame.</summary>
    public void CopyTo(long[] addresses) => ColumnCopy.ToFrame(rows.TypesInFrame, _current!.Columns, addresses, 0);

    public void Dispose() => _stop.Cancel();

    private static T Await<T>(Task<T> task, Action checkInterrupt)
    {
        do
        {
            checkInterrupt();
        }
        while (Task.WaitAny([task], MillisecondsBetweenChecks) < 0);

        return task.GetAwaiter().GetResult();
    }

    private void StartMore(Recipe recipe)
    {
        PartWorker? idle = _current?.Worker;
        _current = null;
        while (_ahead.Count < rows.Threads && _started < rows.Groups)
        {
            long group = _started++;
            PartWorker? worker = idle;
            idle = null;
            _ahead.Enqueue(Task.Run(() => Compute(worker ?? new PartWorker(recipe), group)));
        }
    }

    private Group Compute(PartWorker worker, long group)
    {
        // With fewer groups than threads, the scenarios of a design share the others.
        int threads = (int)Math.Max(1, rows.Threads / rows.Groups);
        using Crew.Membership crew = Crew.Begin(threads, _stop.Token);
        return new Group(worker, rows.Compute(worker, group, _stop.Token));
    }

    /// <summary>Some rows, and the worker in whose memory they are.</summary>
    private sealed record Group(PartWorker Worker, ColumnValues[] Columns);
}
