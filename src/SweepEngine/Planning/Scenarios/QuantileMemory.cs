namespace SweepEngine.Planning.Scenarios;

/// <summary>
/// Lends threads the room for one design's quantiles. All of it together stays within
/// <see cref="Limits.QuantileValues"/>, so with very many scenarios a thread may have to wait for its turn.
/// </summary>
internal sealed class QuantileMemory(long valuesPerDesign)
{
    private const int MillisecondsBetweenChecks = 50;

    private readonly Stack<double[]> _free = [];
    private long _valuesMade;

    private bool HasRoom => _free.Count > 0 || _valuesMade + valuesPerDesign <= Limits.QuantileValues;

    public double[] Borrow()
    {
        lock (_free)
        {
            if (!HasRoom)
            {
                WaitForRoom();
            }

            if (_free.TryPop(out double[]? room))
            {
                return room;
            }

            room = GC.AllocateUninitializedArray<double>((int)valuesPerDesign);
            _valuesMade += valuesPerDesign;
            return room;
        }
    }

    public void Return(double[] room)
    {
        lock (_free)
        {
            _free.Push(room);
            Monitor.Pulse(_free);
        }
    }

    /// <summary>The designs that have room can use this thread's share of the processor meanwhile.</summary>
    private void WaitForRoom()
    {
        Crew crew = Crew.Current;
        crew.AddIdle(1);
        while (!HasRoom && !crew.Cancellation.IsCancellationRequested)
        {
            Monitor.Wait(_free, MillisecondsBetweenChecks);
        }

        crew.AddIdle(-1);
        crew.Cancellation.ThrowIfCancellationRequested();
    }
}
