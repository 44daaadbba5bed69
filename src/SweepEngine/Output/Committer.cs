using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SweepEngine.Output;

/// <summary>Flushes finished parts to disk on threads of its own, so that the cores compute while the disk works.</summary>
internal sealed class Committer : IDisposable
{
    private const int MostThreads = 8;

    private readonly BlockingCollection<Action> _queue;
    private readonly Thread[] _threads;
    private Exception? _failure;

    public Committer(int workers)
    {
        // The bound holds the workers back when the disk is the slower.
        _queue = new BlockingCollection<Action>(workers);
        _threads = [.. Enumerable.Range(0, Math.Min(workers + 1, MostThreads)).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(_threads, thread => thread.Start());
    }

    /// <summary>Takes over a part. Throws if an earlier one could not be committed.</summary>
    public void Add(PendingPart part, byte[] totals)
    {
        ThrowIfFailed();
        _queue.Add(() =>
        {
            using (part)
            {
                part.Commit(totals);
            }
        });
    }

    /// <summary>Waits until every part is in the run.</summary>
    public void Finish()
    {
        Drain();
        ThrowIfFailed();
    }

    /// <summary>Also after a failure or a stop, the parts that were finished are worth keeping.</summary>
    public void Dispose()
    {
        Drain();
        _queue.Dispose();
    }

    private void Drain()
    {
        _queue.CompleteAdding();
        Array.ForEach(_threads, thread => thread.Join());
    }

    private void Work()
    {
        foreach (Action commit in _queue.GetConsumingEnumerable())
        {
            try
            {
                commit();
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref _failure, e, null);
            }
        }
    }

    private void ThrowIfFailed()
    {
        if (Volatile.Read(ref _failure) is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }
}
