using SweepEngine.Storage;
using SweepEngine.Text;

namespace SweepEngine.Runs;

/// <summary>A process's hold on a run's folder: alone for a plain run, together with the others for a shard.</summary>
internal sealed class FolderLock : IDisposable
{
    private readonly string _folder;
    private readonly FileStream _hold;

    /// <summary>Takes the folder. The caller must be inside its gate.</summary>
    public FolderLock(string folder, bool shared)
    {
        _folder = folder;
        _hold = Disk.TryLock(Path.Combine(folder, RunFiles.RunLock), shared) ?? throw new Place(folder).Error(
            "another run is using this folder. Wait for it to end, or choose another folder.");
    }

    /// <summary>Waits until no other process is starting or finishing the run, and keeps them out.</summary>
    public static IDisposable EnterGate(string folder, CancellationToken cancellation)
    {
        FileStream? gate;
        while ((gate = Disk.Guard(folder, () => TryEnterGate(folder))) is null)
        {
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(Random.Shared.Next(5, 50));
        }

        return gate;
    }

    /// <summary>Deletes what killed processes left. It is safe only while no other process works here.</summary>
    public void ClearTemporary() => Array.ForEach(TemporaryFiles(), File.Delete);

    /// <summary>Lets go of the folder, and sweeps up if no other process is left in it.</summary>
    public void DisposeAndSweep()
    {
        Dispose();
        try
        {
            using FileStream? gate = TemporaryFiles().Length > 0 ? TryEnterGate(_folder) : null;
            using FileStream? alone =
                gate is null ? null : Disk.TryLock(Path.Combine(_folder, RunFiles.RunLock), shared: false);
            if (alone is not null)
            {
                ClearTemporary();
            }
        }
        catch (Exception e) when (Disk.IsFailure(e))
        {
            // A leftover temporary file does no harm.
        }
    }

    public void Dispose() => _hold.Dispose();

    private static FileStream? TryEnterGate(string folder) =>
        Disk.TryLock(Path.Combine(folder, RunFiles.GateLock), shared: false);

    private string[] TemporaryFiles() => Directory.GetFiles(Path.Combine(_folder, RunFiles.Temporary));
}
