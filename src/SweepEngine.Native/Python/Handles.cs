using System.Collections.Concurrent;

namespace SweepEngine.Native.Python;

/// <summary>The objects that Python holds, by number. Unlike a pointer, a stale number can do no harm.</summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<long, object> Held = [];
    private static long _last;

    public static long Add(object item)
    {
        long handle = Interlocked.Increment(ref _last);
        Held[handle] = item;
        return handle;
    }

    public static T Get<T>(long handle) => (T)Held[handle];

    public static void Release(long handle)
    {
        if (Held.TryRemove(handle, out object? item))
        {
            (item as IDisposable)?.Dispose();
        }
    }
}
