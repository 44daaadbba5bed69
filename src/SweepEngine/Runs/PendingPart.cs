using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Runs;

/// <summary>The files of one part, from their first row until they appear in the run.</summary>
internal sealed class PendingPart(RunFolder folder, int number) : IDisposable
{
    private readonly List<PendingFile> _files = [];

    public int Number { get; } = number;

    public ITableWriter Open(string table, IReadOnlyList<Field> fields)
    {
        _files.Add(new PendingFile(folder.Path, RunFiles.Part(table, Number)));
        return folder.CreateWriter(_files[^1].Stream, fields);
    }

    /// <summary>The record goes first, so that no part is ever in the run without its checksum.</summary>
    public void Commit(Totals totals)
    {
        _files.ForEach(file => file.Flush());
        Dictionary<string, FileSum> sums = _files.ToDictionary(file => file.Name, file => file.Stream.Sum);
        folder.Records.Write(Number, sums, PartRecord.Pack(totals.Write), totals.Causes);
        _files.ForEach(file => file.Publish());
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());
}
