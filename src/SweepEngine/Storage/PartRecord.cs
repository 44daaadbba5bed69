using System.Buffers.Binary;
using System.IO.Hashing;

namespace SweepEngine.Storage;

/// <summary>What is kept of a finished part beside its files.</summary>
/// <param name="Fingerprint">The run's.</param>
/// <param name="Files">The part's files, by their path in the run. A table in which it has no row has no file.</param>
/// <param name="Totals">Its counts, summaries and best cases.</param>
/// <param name="Causes">Its failed cases by cause. A record may end before these.</param>
internal sealed record PartRecord(string Fingerprint, Dictionary<string, FileSum> Files, byte[] Totals, long[] Causes)
{
    public static byte[] Pack(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        write(new BinaryWriter(bytes));
        return bytes.ToArray();
    }

    /// <summary>A part's record, or null if it is missing, fails its own checksum or is of another run.</summary>
    public static PartRecord? Read(string folder, int part, string fingerprint) =>
        ReadFile(Path.Combine(folder, RunFiles.Record(part)), fingerprint);

    /// <summary>The same for a record's file. Without a fingerprint it may be of any run.</summary>
    public static PartRecord? ReadFile(string path, string? fingerprint)
    {
        byte[] bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        int length = bytes.Length - sizeof(ulong);
        if (length <= 0)
        {
            return null;
        }

        ulong checksum = BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(length));
        using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
        if (XxHash3.HashToUInt64(bytes.AsSpan(0, length)) != checksum)
        {
            return null;
        }

        string recorded = reader.ReadString();
        if (fingerprint is not null && recorded != fingerprint)
        {
            return null;
        }

        Dictionary<string, FileSum> files = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            files.Add(reader.ReadString(), new FileSum(reader.ReadInt64(), reader.ReadUInt64()));
        }

        byte[] totals = reader.ReadBytes(reader.ReadInt32());
        List<long> causes = [];
        while (reader.BaseStream.Position < length)
        {
            causes.Add(reader.ReadInt64());
        }

        return new PartRecord(recorded, files, totals, [.. causes]);
    }

    /// <summary>The part's files that are missing or do not match.</summary>
    public string[] DamagedFiles(string folder, bool readContents, CancellationToken cancellation)
    {
        bool IsDamaged(string name) =>
            Files[name].Check(Path.Combine(folder, name), readContents, cancellation) is not null;
        return [.. Files.Keys.Where(IsDamaged)];
    }

    public byte[] ToBytes()
    {
        byte[] body = Pack(WriteBody);
        return [.. body, .. Pack(writer => writer.Write(XxHash3.HashToUInt64(body)))];
    }

    private void WriteBody(BinaryWriter writer)
    {
        writer.Write(Fingerprint);
        writer.Write(Files.Count);
        foreach ((string name, FileSum sum) in Files.OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            writer.Write(name);
            writer.Write(sum.Bytes);
            writer.Write(sum.Hash);
        }

        writer.Write(Totals.Length);
        writer.Write(Totals);
        Array.ForEach(Causes, writer.Write);
    }
}
