namespace SweepEngine.Native.Python;

/// <summary>A long call, as another thread sees it. That thread may watch it, and stop it.</summary>
internal sealed class Job : IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    public CancellationToken Cancellation => _stop.Token;

    /// <summary>The line that the command would show on a terminal.</summary>
    public string Progress { get; set; } = "";

    public void Cancel() => _stop.Cancel();

    public void Dispose() => _stop.Dispose();
}
