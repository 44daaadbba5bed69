namespace SweepEngine.Output;

/// <summary>A file that is written under a temporary name, flushed to disk, and only then renamed into place.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string _temporary;
    private readonly string _target;
    private readonly FileStream _file;
    private bool _published;

    /// <param name="temporaryFolder">A folder on the target's file system.</param>
    /// <param name="target">Where the file is to appear.</param>
    public PendingFile(string temporaryFolder, string target)
    {
        (_temporary, _target) = (Path.Combine(temporaryFolder, $"{Random.Shared.NextInt64():x16}.tmp"), target);
        _file = new FileStream(_temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        Stream = new ChecksumStream(_file);
    }

    public ChecksumStream Stream { get; }

    /// <summary>Writes a whole file this way.</summary>
    public static FileSum Write(string temporaryFolder, string target, Action<Stream> write)
    {
        using var file = new PendingFile(temporaryFolder, target);
        write(file.Stream);
        file.Flush();
        file.Publish();
        return file.Stream.Sum;
    }

    public void Flush()
    {
        _file.Flush(flushToDisk: true);
        _file.Dispose();
    }

    public void Publish()
    {
        File.Move(_temporary, _target, overwrite: true);
        _published = true;
    }

    public void Dispose()
    {
        _file.Dispose();
        if (!_published && File.Exists(_temporary))
        {
            File.Delete(_temporary);
        }
    }
}
