using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace SweepEngine.Output;

/// <summary>What a run needs of the file system beyond the ordinary.</summary>
internal static class Disk
{
    /// <summary>Turns a failure of the disk into a message for the user.</summary>
    public static T Guard<T>(string folder, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // ENOSPC, EDQUOT on Linux and on macOS, and Windows's ERROR_DISK_FULL.
            bool full = e.HResult is 28 or 122 or 69 or unchecked((int)0x80070070);
            string cause = full ? "the disk is full: no space is left" : e is UnauthorizedAccessException ? "permission is denied" : e.Message.TrimEnd('.');
            string mend = File.Exists(Path.Combine(folder, RunFiles.Manifest))
                ? $" The finished parts are kept. {(full ? "Free some space" : "Mend this")}, then run again with --resume."
                : "";
            throw new RunException($"cannot write to '{folder}': {cause}.{mend}", e);
        }
    }

    public static void Write(FileStream file, ReadOnlySpan<byte> bytes)
    {
        try
        {
            file.Write(bytes);
        }
        catch (ArgumentOutOfRangeException e)
        {
            // The runtime reports EFBIG this way.
            throw new IOException("a file is larger than the file system, or this process's limit, allows", e);
        }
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
            return new DriveInfo(path!) is { TotalSize: > 0 } drive ? drive.AvailableFreeSpace : double.PositiveInfinity;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return double.PositiveInfinity;
        }
    }

    /// <summary>Makes the names in a folder last through a power cut. Windows needs no such call.</summary>
    public static void FlushFolder(string folder)
    {
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(folder + '\0'), 0) is >= 0 and int descriptor)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    /// <summary>Takes the operating system's lock on a file, which ends with the process however it dies. Null if another has it.</summary>
    public static FileStream? TryLock(string path, bool shared)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate,
                shared ? FileAccess.Read : FileAccess.ReadWrite, shared ? FileShare.Read : FileShare.None, bufferSize: 0);
        }
        catch (IOException e) when (e.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            // EWOULDBLOCK on Linux and on macOS, and Windows's ERROR_SHARING_VIOLATION.
            return null;
        }
    }

    // .NET does not open folders.
    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
