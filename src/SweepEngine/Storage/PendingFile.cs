namespace SweepEngine.Storage;

/// <summary>
/// A file of a run that is written under a temporary name, flushed to disk, and only then renamed into place. A failure
/// of the disk is a <see cref="RunException"/>.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    // Shorter pieces, such as the headers of pages, wait until they come to this much.
    private const int ShortestWrite = 1 << 15;

    private readonly string _folder;
    private readonly string _temporary;
    private readonly FileStream _file;
    private readonly MemoryStream _waiting = new();
    private bool _published;

    /// <param name="folder">The run's folder.</param>
    /// <param name="name">The path in it at which the file is to appear.</param>
    public PendingFile(string folder, string name)
    {
        _folder = folder;
        Name = name;
        _temporary = RunFiles.NewTemporary(folder);
        _file = Disk.Guard(
            folder,
            () => new FileStream(_temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0));
        Stream = new ChecksumStream(Append);
    }

    public string Name { get; }

    public ChecksumStream Stream { get; }

    /// <summary>Writes a whole file this way.</summary>
    public static FileSum Write(string folder, string name, Action<Stream> write)
    {
        using var file = new PendingFile(folder, name);
        write(file.Stream);
        file.Flush();
        file.Publish();
        return file.Stream.Sum;
    }

    public void Flush()
    {
        WriteWaiting();
        Disk.Guard(_folder, () =>
        {
            Disk.Flush(_file.SafeFileHandle);
            _file.Dispose();
        });
    }

    public void Publish()
    {
        Disk.Guard(_folder, () => File.Move(_temporary, Path.Combine(_folder, Name), overwrite: true));
        _published = true;
    }

    public void Dispose()
    {
        try
        {
            _file.Dispose();
            if (!_published)
            {
                File.Delete(_temporary);
            }
        }
        catch (Exception e) when (Disk.IsFailure(e))
        {
            // This must not hide the failure that left the file unpublished. The next run clears it away.
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (_waiting.Length + bytes.Length > ShortestWrite)
        {
            WriteWaiting();
        }

        if (bytes.Length < ShortestWrite)
        {
            _waiting.Write(bytes);
        }
        else
        {
            WriteNow(bytes);
        }
    }

    private void WriteWaiting()
    {
        WriteNow(_waiting.GetBuffer().AsSpan(0, (int)_waiting.Length));
        _waiting.SetLength(0);
    }

    private void WriteNow(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _file.Write(bytes);
        }
        catch (Exception e) when (Disk.IsFailure(e))
        {
            throw Disk.Explain(_folder, e);
        }
        catch (ArgumentOutOfRangeException e)
        {
            // The runtime reports EFBIG this way.
            const string TooLarge = "a file is larger than the file system, or this process's limit, allows";
            throw Disk.Explain(_folder, new IOException(TooLarge, e));
        }
    }
}
