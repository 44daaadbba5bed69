using System.Buffers.Binary;
using System.IO.Hashing;

namespace SweepEngine.Output;

/// <summary>What is kept of a finished part beside its files. It ends with its own checksum; a damaged one counts as missing.</summary>
/// <param name="Fingerprint">The study's.</param>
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

    /// <summary>The record of a part of the run with this manifest, or null.</summary>
    public static PartRecord? Read(string folder, int part, Manifest manifest)
    {
        string path = Path.Combine(folder, RunFiles.Record(part));
        byte[] bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        if (bytes.Length <= sizeof(ulong)
            || XxHash3.HashToUInt64(bytes.AsSpan(..^sizeof(ulong))) != BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(^sizeof(ulong))))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, bytes.Length - sizeof(ulong)));
        if (reader.ReadString() != manifest.Fingerprint)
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
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            causes.Add(reader.ReadInt64());
        }

        return new PartRecord(manifest.Fingerprint, files, totals, [.. causes]);
    }

    /// <summary>The part's files that are missing or do not match.</summary>
    public string[] DamagedFiles(string folder, bool readContents, CancellationToken cancellation) =>
        [.. Files.Where(file => file.Value.Check(Path.Combine(folder, file.Key), readContents, cancellation) is not null).Select(file => file.Key)];

    public byte[] ToBytes()
    {
        byte[] body = Pack(writer =>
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
        });
        return [.. body, .. Pack(writer => writer.Write(XxHash3.HashToUInt64(body)))];
    }
}
