using System.IO.Hashing;

namespace SweepEngine.Storage;

/// <summary>The size and XXH3 checksum of a file.</summary>
internal sealed record FileSum(long Bytes, ulong Hash)
{
    /// <summary>What is wrong with the file that should have this sum, or null if nothing is.</summary>
    public string? Check(string path, bool readContents, CancellationToken cancellation)
    {
        var info = new FileInfo(path);
        if (!info.Exists)
        {
            return "missing";
        }

        if (info.Length != Bytes)
        {
            return $"damaged: it has {info.Length} bytes, not {Bytes}";
        }

        try
        {
            return !readContents || HashOf(path, cancellation) == Hash ? null : "damaged: its checksum differs";
        }
        catch (IOException e)
        {
            return $"damaged: {e.Message}";
        }
    }

    private static ulong HashOf(string path, CancellationToken cancellation)
    {
        const FileShare Anyone = FileShare.ReadWrite | FileShare.Delete;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Anyone, bufferSize: 0);
        var hash = new XxHash3();
        Span<byte> chunk = stackalloc byte[1 << 16];
        for (int read; (read = file.Read(chunk)) > 0;)
        {
            hash.Append(chunk[..read]);
            cancellation.ThrowIfCancellationRequested();
        }

        return hash.GetCurrentHashAsUInt64();
    }
}
