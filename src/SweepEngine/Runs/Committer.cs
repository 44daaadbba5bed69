using System.Runtime.ExceptionServices;
using SweepEngine.Execution;

namespace SweepEngine.Runs;

/// <summary>
/// Flushes finished parts to disk on threads of their own, so that the cores compute while the disk works.
/// </summary>
internal sealed class Committer(int workers) : IDisposable
{
    // The bound holds the workers back when the disk is the slower.
    private readonly int _most = 2 * workers;
    private readonly SemaphoreSlim _free = new(2 * workers);
    private Exception? _failure;

    /// <summary>Takes over a part. Throws if an earlier one could not be committed.</summary>
    public void Add(PendingPart part, Totals totals)
    {
        ThrowIfFailed();
        _free.Wait();
        new Thread(() => Commit(part, totals)) { IsBackground = true }.Start();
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
        _free.Dispose();
    }

    private void Drain()
    {
        for (int i = 0; i < _most; i++)
        {
            _free.Wait();
        }

        _free.Release(_most);
    }

    private void Commit(PendingPart part, Totals totals)
    {
        try
        {
            using (part)
            {
                part.Commit(totals);
            }
        }
        catch (Exception e)
        {
            Interlocked.CompareExchange(ref _failure, e, null);
        }
        finally
        {
            _free.Release();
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
