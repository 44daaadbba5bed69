using System.Collections.Concurrent;

namespace SweepEngine.Storage;

/// <summary>The records of one run's parts. Those that this process has met are remembered, within a bound.</summary>
internal sealed class PartRecords(string folder, string fingerprint)
{
    private const long MostBytesRemembered = 8 << 20;

    private readonly ConcurrentDictionary<int, PartRecord> _remembered = [];
    private long _bytes;

    public bool Has(int part) =>
        _remembered.ContainsKey(part) || File.Exists(Path.Combine(folder, RunFiles.Record(part)));

    /// <summary>A part's record, or null if it is missing or damaged.</summary>
    public PartRecord? Read(int part) =>
        _remembered.GetValueOrDefault(part) ?? PartRecord.Read(folder, part, fingerprint);

    public void Write(int part, Dictionary<string, FileSum> files, byte[] totals, long[] causes)
    {
        var record = new PartRecord(fingerprint, files, totals, causes);
        PendingFile.Write(folder, RunFiles.Record(part), stream => stream.Write(record.ToBytes()));
        Remember(part, record);
    }

    /// <summary>Keeps the record of a part that is known to be whole.</summary>
    public void Remember(int part, PartRecord record)
    {
        if (Interlocked.Add(ref _bytes, record.Totals.Length) <= MostBytesRemembered)
        {
            _remembered[part] = record;
        }
    }
}
