using System.Runtime.ExceptionServices;

namespace SweepEngine;

/// <summary>Shares numbered jobs among threads.</summary>
internal static class Workers
{
    /// <summary>Refuses a number of threads that a user cannot have meant.</summary>
    public static int CheckThreads(int threads) => threads is >= 1 and <= Limits.Threads
        ? threads
        : throw new StudyException($"--threads: give a number from 1 to {Limits.Threads}.");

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
        int busy = (int)Math.Min(threads, jobs);
        Run(new Crew(threads - busy, cancellation), busy, jobs, makeState, work);
    }

    public static void Run(long jobs, int threads, Action<long> work, CancellationToken cancellation) =>
        Run(jobs, threads, () => 0, (_, job, _) => work(job), cancellation);

    /// <summary>Runs one job or more on this thread, and on those of its <see cref="Crew"/> that are idle.</summary>
    public static void Share<TState>(long jobs, Func<TState> makeState, Action<TState, long> work)
    {
        Crew crew = Crew.Current;
        Run(crew, 1 + crew.TakeIdle(jobs - 1), jobs, makeState, (state, job, _) => work(state, job));
    }

    private static void Run<TState>(
        Crew crew, int threads, long jobs, Func<TState> makeState, Action<TState, long, CancellationToken> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(crew.Cancellation);
        long taken = -1;
        int busy = threads;
        Exception? failure = null;
        Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = Math.Max(threads, 1) }, _ =>
        {
            try
            {
                using Crew.Membership membership = crew.With(stop.Token).Join();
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
            finally
            {
                // The last to finish hands its place back to the caller.
                crew.AddIdle(Interlocked.Decrement(ref busy) > 0 ? 1 : 0);
            }
        });

        if (failure is not null)
        {
            crew.Cancellation.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(failure);
        }
    }
}
