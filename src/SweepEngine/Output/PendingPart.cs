using SweepEngine.Planning;

namespace SweepEngine.Output;

/// <summary>The files of one part, from their first row until they appear in the run.</summary>
internal sealed class PendingPart(RunFolder folder, int number) : IDisposable
{
    private readonly Dictionary<string, PendingFile> _files = [];

    public int Number { get; } = number;

    public ITableWriter Open(string table, IReadOnlyList<Field> fields)
    {
        string name = RunFiles.Part(table, Number);
        _files[name] = new PendingFile(folder.Temporary, folder.PathOf(name));
        return folder.CreateWriter(_files[name].Stream, fields);
    }

    /// <summary>The record goes first, so that no part is ever in the run without its checksum.</summary>
    public void Commit(byte[] totals)
    {
        foreach (PendingFile file in _files.Values)
        {
            file.Flush();
        }

        var record = new PartRecord(folder.Manifest.Fingerprint, _files.ToDictionary(file => file.Key, file => file.Value.Stream.Sum), totals);
        PendingFile.Write(folder.Temporary, folder.PathOf(RunFiles.Record(Number)), stream => stream.Write(record.ToBytes()));
        foreach (PendingFile file in _files.Values)
        {
            file.Publish();
        }
    }

    public void Dispose()
    {
        foreach (PendingFile file in _files.Values)
        {
            file.Dispose();
        }
    }
}
