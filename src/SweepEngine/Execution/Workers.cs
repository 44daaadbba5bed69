using System.Runtime.ExceptionServices;
using SweepEngine.Text;

namespace SweepEngine.Execution;

/// <summary>Shares numbered jobs among threads.</summary>
internal static class Workers
{
    /// <summary>Refuses a number of threads that a user cannot have meant.</summary>
    public static int CheckThreads(int threads) => threads is >= 1 and <= Limits.Threads
        ? threads
        : throw new Place("--threads").Error($"give a number from 1 to {Limits.Threads}.");

    /// <summary>
    /// Runs jobs 0 to <paramref name="jobs"/> − 1. Each partition of a <c>Parallel.For</c> makes its own state and then
    /// takes the next job whenever it is free; the loop's own growing chunks would leave threads idle at the end. The
    /// first failure cancels the other jobs and is thrown as it is.
    /// </summary>
    public static void Run<TState>(
        long jobs,
        int threads,
        Func<TState> makeState,
        Action<TState, long, CancellationToken> work,
        CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        long taken = -1;
        Exception? failure = null;
        threads = (int)Math.Min(threads, jobs);
        Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = Math.Max(threads, 1) }, _ =>
        {
            try
            {
                long job = Interlocked.Increment(ref taken);
                if (job >= jobs)
                {
                    return;
                }

                for (TState state = makeState(); job < jobs; job = Interlocked.Increment(ref taken))
                {
                    stop.Token.ThrowIfCancellationRequested();
                    work(state, job, stop.Token);
                }
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref failure, e, null);
                stop.Cancel();
            }
        });

        if (failure is not null)
        {
            cancellation.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    public static void Run(long jobs, int threads, Action<long> work, CancellationToken cancellation) =>
        Run(jobs, threads, () => 0, (_, job, _) => work(job), cancellation);
}
