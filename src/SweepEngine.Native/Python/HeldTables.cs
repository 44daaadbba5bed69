using System.Collections.Concurrent;
using SweepEngine.Tables.ParquetFiles;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>Reads each of a study's tables from disk once, and from memory ever after.</summary>
internal sealed class HeldTables : ITableKeeper
{
    private readonly ConcurrentDictionary<string, Table> _tables = [];

    public static HeldTables Restore(BinaryReader reader)
    {
        Table ReadTable() => new(
            reader.ReadString(),
            reader.ReadString(),
            reader.ReadList(() => (reader.ReadString(), reader.ReadBlock())),
            reader.ReadList(reader.ReadString));

        var held = new HeldTables();
        Array.ForEach(reader.ReadList(ReadTable), table => held._tables[table.Path] = table);
        return held;
    }

    public void Save(BinaryWriter writer) => writer.WriteList([.. _tables.Values], table =>
    {
        writer.Write(table.Path);
        writer.Write(table.FullPath);
        writer.WriteList(table.Files, file =>
        {
            writer.Write(file.Path);
            writer.WriteBlock(file.Bytes);
        });
        writer.WriteList(table.Notes, writer.Write);
    });

    public (string Path, byte[] Bytes)[] Read(string path, Place namedAt, List<string> notes)
    {
        Table table = _tables.GetOrAdd(path, _ => FromDisk(path, namedAt));
        notes.AddRange(table.Notes);
        return table.Files;
    }

    public string FullPathOf(string path) => _tables[path].FullPath;

    private static Table FromDisk(string path, Place namedAt)
    {
        List<string> notes = [];
        List<string> files = [path];
        if (Directory.Exists(path))
        {
            // This refuses a folder that is unreadable or too large, from its footers alone.
            _ = ParquetTable.TryOpen(path, namedAt, notes: []);
            files = PartFolder.Parts(path, notes);
        }

        (string, byte[]) WithBytes(string file) => (file, UserFile.Read(file, Limits.TableBytes, namedAt));
        return new Table(path, Path.GetFullPath(path), [.. files.Select(WithBytes)], [.. notes]);
    }

    /// <param name="Path">The file or folder, as the study names it.</param>
    /// <param name="FullPath">Where it was found, which stays true when the current folder changes.</param>
    /// <param name="Files">The file, or the folder's parts.</param>
    /// <param name="Notes">What had to be assumed in finding the parts.</param>
    private sealed record Table(string Path, string FullPath, (string Path, byte[] Bytes)[] Files, string[] Notes);
}
