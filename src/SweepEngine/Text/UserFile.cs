using SweepEngine.Models;

namespace SweepEngine.Text;

/// <summary>A user's file of bounded size, which can be read more than once.</summary>
internal sealed class UserFile
{
    // Up to this size a file is read once and kept, as anything that comes through a pipe must be.
    private const int LargestKept = 4 << 20;

    private readonly byte[]? _bytes;
    private readonly string _path = "";
    private readonly Place _namedAt;

    public UserFile(byte[] bytes, Place place)
    {
        _bytes = bytes;
        _namedAt = place;
        Length = bytes.Length;
    }

    private UserFile(string path, Place namedAt)
    {
        _path = path;
        _namedAt = namedAt;
    }

    public long Length { get; private set; }

    /// <summary><paramref name="namedAt"/> is where the file was named.</summary>
    public static UserFile At(string path, int limit, Place namedAt)
    {
        var file = new UserFile(path, namedAt);
        using Stream stream = file.Open();
        file.Length = stream.CanSeek ? stream.Length : 0;
        file.CheckLength(file.Length, limit);
        return file.Length > LargestKept ? file : new UserFile(file.ReadToEnd(stream, limit), namedAt);
    }

    public static byte[] Read(string path, int limit, Place namedAt) => At(path, limit, namedAt).ReadAll(limit);

    /// <summary>The text as UTF-8, without a byte-order mark and with every line end a line feed.</summary>
    public static ArraySegment<byte> ToUtf8(byte[] bytes, Place file, List<string> notes) =>
        new UserText(new UserFile(bytes, file), file, notes).Start(int.MaxValue);

    public Stream Open()
    {
        try
        {
            return _bytes is null
                ? new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
                : new MemoryStream(_bytes, writable: false);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CannotRead(e);
        }
    }

    public byte[] ReadAll(int limit)
    {
        using Stream stream = Open();
        return _bytes ?? ReadToEnd(stream, limit);
    }

    /// <summary>The first bytes, or all if there are fewer.</summary>
    public byte[] ReadStart(int length)
    {
        using Stream stream = Open();
        byte[] start = new byte[length];
        return start[..Fill(stream, start)];
    }

    /// <summary>Fills a buffer from a stream of this file, as far as the file goes. Returns the bytes read.</summary>
    public int Fill(Stream stream, Span<byte> buffer)
    {
        try
        {
            return stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw CannotRead(e);
        }
    }

    private byte[] ReadToEnd(Stream stream, int limit)
    {
        using var bytes = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, limit) : 0);
        byte[] chunk = new byte[1 << 16];
        for (int read; (read = Fill(stream, chunk)) > 0;)
        {
            // A pipe or a device has no length, so the limit is also kept while reading.
            CheckLength(bytes.Length + read, limit);
            bytes.Write(chunk, 0, read);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private void CheckLength(long length, int limit)
    {
        if (length > limit)
        {
            throw _namedAt.Error($"{ShownName()} is larger than the limit of {Numbers.Count(limit >> 20)} MiB.");
        }
    }

    private StudyException CannotRead(Exception cause)
    {
        string why = cause switch
        {
            _ when Directory.Exists(_path) => "it is a folder.",
            FileNotFoundException or DirectoryNotFoundException => "it does not exist.",
            _ => Wording.Cut(cause.Message, 200),
        };
        return _namedAt.Error($"cannot read {ShownName()}: {why}", cause);
    }

    private string ShownName() => _namedAt.File == _path ? "the file" : $"'{Wording.Cut(_path, 300)}'";
}
