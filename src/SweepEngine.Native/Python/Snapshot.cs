using System.Text;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>
/// A study with its settings and the bytes of its tables. It means the same in any process, whatever files that has.
/// </summary>
/// <param name="path">The study's file, or nothing if it was given as a tree.</param>
/// <param name="contents">The file's bytes, or the tree as JSON.</param>
/// <param name="settings">The changes to it.</param>
/// <param name="tables">Its tables.</param>
internal sealed class Snapshot(string? path, byte[] contents, Setting[] settings, HeldTables tables)
{
    private static readonly Place InCode = new("study");

    public static Snapshot OfFile(string path, Setting[] settings) =>
        new(path, UserFile.Read(path, Limits.StudyBytes, new Place(path)), settings, new HeldTables());

    public static Snapshot OfTree(string json, Setting[] settings) =>
        new(null, Encoding.UTF8.GetBytes(json), settings, new HeldTables());

    public static Snapshot Restore(Stream saved)
    {
        using var reader = new BinaryReader(saved);
        string release = reader.ReadString();
        if (release != Manifest.ThisRelease)
        {
            throw InCode.Error(
                $"it was pickled by sweepengine {release}, and this is {Manifest.ThisRelease}. " +
                "Install the same release everywhere.");
        }

        string? path = reader.ReadBoolean() ? reader.ReadString() : null;
        byte[] contents = reader.ReadBlock();
        Setting[] settings = reader.ReadList(() => new Setting(reader.ReadString(), reader.ReadString()));
        return new Snapshot(path, contents, settings, HeldTables.Restore(reader));
    }

    /// <summary>A tree of its own for each caller, as planning one is for one thread at a time.</summary>
    public StudyTree Tree()
    {
        StudyTree tree = path is null
            ? new StudyTree(JsonReader.ReadWithoutLines(Encoding.UTF8.GetString(contents), InCode).AsSection(), "", [])
            : StudyTree.Load(path, contents);
        tree.Keeper = tables;
        Array.ForEach(settings, setting => setting.ApplyTo(tree, "set"));
        return tree;
    }

    /// <summary>The number of bytes that <see cref="Save"/> writes.</summary>
    public long Size()
    {
        using var counter = new ChecksumStream(null);
        Save(counter);
        return counter.Length;
    }

    /// <summary>It has only those tables that have been read, so the study must have been planned.</summary>
    public void Save(Stream target)
    {
        using var writer = new BinaryWriter(target, Encoding.UTF8, leaveOpen: true);
        writer.Write(Manifest.ThisRelease);
        writer.Write(path is not null);
        if (path is not null)
        {
            writer.Write(path);
        }

        writer.WriteBlock(contents);
        writer.WriteList(settings, setting =>
        {
            writer.Write(setting.Key);
            writer.Write(setting.Json);
        });
        tables.Save(writer);
    }
}
