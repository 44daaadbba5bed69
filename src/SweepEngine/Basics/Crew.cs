using System.Runtime.CompilerServices;

namespace SweepEngine;

/// <summary>
/// The threads that a command may use, and its cancellation, as seen from one of those threads. Work that lies deep
/// inside a job finds them here, and so can use the threads that have no job without passing the user's limit.
/// </summary>
internal sealed class Crew
{
    [ThreadStatic]
    private static Crew? _current;

    private readonly StrongBox<int> _idle;

    public Crew(int idle, CancellationToken cancellation)
        : this(new StrongBox<int>(idle), cancellation)
    {
    }

    private Crew(StrongBox<int> idle, CancellationToken cancellation)
    {
        _idle = idle;
        Cancellation = cancellation;
    }

    /// <summary>The crew of this thread. A thread that has joined none is alone.</summary>
    public static Crew Current => _current ??= new Crew(idle: 0, CancellationToken.None);

    public CancellationToken Cancellation { get; }

    public bool HasIdle => Volatile.Read(ref _idle.Value) > 0;

    /// <summary>Makes this thread the first of so many, until the result is disposed of.</summary>
    public static Membership Begin(int threads, CancellationToken cancellation) =>
        new Crew(threads - 1, cancellation).Join();

    public Membership Join()
    {
        var membership = new Membership(_current);
        _current = this;
        return membership;
    }

    /// <summary>The same threads, with another way to stop them.</summary>
    public Crew With(CancellationToken cancellation) => new(_idle, cancellation);

    /// <summary>Takes up to so many idle threads, and says how many it got.</summary>
    public int TakeIdle(long wanted)
    {
        while (true)
        {
            int idle = Volatile.Read(ref _idle.Value);
            int taken = (int)Math.Min(idle, wanted);
            if (taken <= 0 || Interlocked.CompareExchange(ref _idle.Value, idle - taken, idle) == idle)
            {
                return Math.Max(taken, 0);
            }
        }
    }

    public void AddIdle(int threads) => Interlocked.Add(ref _idle.Value, threads);

    /// <summary>Puts the thread back into the crew that it was in.</summary>
    public readonly struct Membership(Crew? before) : IDisposable
    {
        public void Dispose() => _current = before;
    }
}
