using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace SweepEngine.Storage;

/// <summary>What a run needs of the file system beyond the ordinary.</summary>
internal static class Disk
{
    // EINTR; EINVAL and ENOTSUP; ENOSPC and EDQUOT; EWOULDBLOCK. Each as Linux, macOS and Windows number it.
    private const int Interrupted = 4;
    private static readonly int[] Unsupported = [22, 95, 45];
    private static readonly int[] Full = [28, 122, 69, unchecked((int)0x80070070)];
    private static readonly int[] Locked = [11, 35, unchecked((int)0x80070020)];

    /// <summary>
    /// Does some work on a run's files, and turns a failure of the disk into a message for the user. The work must not
    /// call a model or any other code of the user's, whose exceptions are not the disk's.
    /// </summary>
    public static T Guard<T>(string folder, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (IsFailure(e))
        {
            throw Explain(folder, e);
        }
    }

    public static void Guard(string folder, Action work) => Guard(folder, () =>
    {
        work();
        return true;
    });

    public static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException;

    public static RunException Explain(string folder, Exception failure)
    {
        bool unfinished = File.Exists(Path.Combine(folder, RunFiles.Manifest))
            && !File.Exists(Path.Combine(folder, RunFiles.SuccessOf(RunFiles.Cases)));
        string mend = Full.Contains(failure.HResult) ? "Free some space" : "Mend this";
        string advice = unfinished ? $" The finished parts are kept. {mend}, then run again with --resume." : "";
        return new RunException($"cannot write to '{folder}': {Cause(failure)}.{advice}", failure);
    }

    public static string Cause(Exception failure) => failure switch
    {
        UnauthorizedAccessException => "permission is denied",
        _ when Full.Contains(failure.HResult) => "the disk is full: no space is left",
        _ => failure.Message.TrimEnd('.'),
    };

    /// <summary>A path in full, with its symbolic links followed.</summary>
    public static string RealPath(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var entry = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(true)!.FullName);
    }

    /// <summary>The free space on the disk that holds, or will hold, a folder. Infinite if it cannot be told.</summary>
    public static double FreeBytes(string folder)
    {
        string? path = Path.GetFullPath(folder);
        while (path is not null && !Directory.Exists(path))
        {
            path = Path.GetDirectoryName(path);
        }

        try
        {
            var drive = new DriveInfo(path!);
            return drive.TotalSize > 0 ? drive.AvailableFreeSpace : double.PositiveInfinity;
        }
        catch (Exception e) when (IsFailure(e) || e is ArgumentException)
        {
            return double.PositiveInfinity;
        }
    }

    /// <summary>
    /// Waits until a file is on the disk, and throws if it cannot be put there. The runtime's own flush ignores the
    /// errors of fsync, which is the only place where a network file system reports a full quota.
    /// </summary>
    public static void Flush(SafeFileHandle file)
    {
        if (!OperatingSystem.IsWindows())
        {
            int error;
            do
            {
                error = Fsync(file) == 0 ? 0 : Marshal.GetLastPInvokeError();
            }
            while (error == Interrupted);

            if (error != 0 && !Unsupported.Contains(error))
            {
                throw new IOException($"flushing to the disk failed: {Marshal.GetPInvokeErrorMessage(error)}", error);
            }
        }

        // Windows has no fsync, and on macOS it stops at the drive's cache.
        if (!OperatingSystem.IsLinux())
        {
            RandomAccess.FlushToDisk(file);
        }
    }

    /// <summary>Makes the names in a folder last through a power cut. Windows needs no such call.</summary>
    public static void FlushFolder(string folder)
    {
        int descriptor = OperatingSystem.IsWindows() ? -1 : Open(Encoding.UTF8.GetBytes(folder + '\0'), 0);
        if (descriptor >= 0)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            Flush(handle);
        }
    }

    /// <summary>Takes a lock that ends with the process, however it dies. Null if another process has it.</summary>
    public static FileStream? TryLock(string path, bool shared)
    {
        FileAccess access = shared ? FileAccess.Read : FileAccess.ReadWrite;
        FileShare share = shared ? FileShare.Read : FileShare.None;
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, access, share, bufferSize: 0);
        }
        catch (IOException e) when (Locked.Contains(e.HResult))
        {
            return null;
        }
    }

    // .NET does not open folders.
    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Fsync(SafeFileHandle file);
}
