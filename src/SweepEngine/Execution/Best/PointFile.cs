namespace SweepEngine.Execution.Best;

/// <summary>Points of a front in a temporary file, in the form that they have in a part's record.</summary>
internal sealed class PointFile : IDisposable
{
    private readonly BinaryWriter _writer;

    private PointFile(Stream file) => _writer = new BinaryWriter(file);

    public long Count { get; private set; }

    public static PointFile Create()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1 << 16);

        // The file lasts while it is open, and not even a killed process leaves it behind.
        File.Delete(path);
        return new PointFile(file);
    }

    public static void Write(BinaryWriter writer, ReadOnlySpan<double> costs, in Ties cases)
    {
        foreach (double cost in costs)
        {
            writer.Write(cost);
        }

        cases.Write(writer);
    }

    public static Ties Read(BinaryReader reader, Span<double> costs)
    {
        for (int k = 0; k < costs.Length; k++)
        {
            costs[k] = reader.ReadDouble();
        }

        return Ties.Read(reader);
    }

    public void Add(ReadOnlySpan<double> costs, in Ties cases)
    {
        Write(_writer, costs, cases);
        Count++;
    }

    /// <summary>A reader at the first point.</summary>
    public BinaryReader Rewind()
    {
        _writer.BaseStream.Position = 0;
        return new BinaryReader(_writer.BaseStream);
    }

    public void Dispose() => _writer.Dispose();
}
