using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Storage.Pages;
using SweepEngine.Text;

namespace SweepEngine.Runs;

/// <summary>A run's folder while a process works in it: its lock, its manifest and the way to write in it.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly FolderLock _lock;
    private readonly Dictionary<IReadOnlyList<Field>, string> _footers = [];

    private RunFolder(Plan plan, string path, RunSettings settings)
    {
        Plan = plan;
        Path = path;
        _lock = new FolderLock(path, shared: settings.Shard is not null);
        try
        {
            Manifest = Take(settings);
            Records = new PartRecords(path, Manifest.Fingerprint);
            foreach (string folder in Manifest.Tables.Append(RunFiles.Records))
            {
                Directory.CreateDirectory(PathOf(folder));
            }
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public Plan Plan { get; }

    public string Path { get; }

    public Manifest Manifest { get; private set; }

    public PartLayout Layout => Manifest.Layout;

    public PartRecords Records { get; }

    /// <summary>What the user should know of the folder.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Takes the folder. A new run gets its manifest, and with --overwrite an old one is removed.</summary>
    public static RunFolder Open(Plan plan, string path, RunSettings settings, CancellationToken cancellation) =>
        Disk.Guard(path, () =>
        {
            Directory.CreateDirectory(System.IO.Path.Combine(path, RunFiles.Temporary));
            using IDisposable gate = FolderLock.EnterGate(path, cancellation);
            return new RunFolder(plan, path, settings);
        });

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    public ITableWriter CreateWriter(Stream stream, IReadOnlyList<Field> fields)
    {
        string? footer;

        // A JSON tree is not safe to read from two threads at once.
        lock (_footers)
        {
            if (!_footers.TryGetValue(fields, out footer))
            {
                footer = TableMetadata.Of(Plan, Manifest, fields);
                _footers.Add(fields, footer);
            }
        }

        return new ParquetTableWriter(stream, fields, PageFormat.Of(Plan.Settings), footer);
    }

    public Manifest Save(Manifest manifest)
    {
        PendingFile.Write(Path, RunFiles.Manifest, stream => JsonText.Write(ManifestWriter.ToJson(manifest), stream));
        return Manifest = manifest;
    }

    public void Dispose()
    {
        if (Manifest.Complete)
        {
            _lock.DisposeAndSweep();
        }
        else
        {
            _lock.Dispose();
        }
    }

    private Manifest Take(RunSettings settings)
    {
        Manifest? old = FolderRules.Check(Plan, Path, settings);
        if (settings.Shard is null)
        {
            _lock.ClearTemporary();
        }

        if (old is not null && settings.KeepsParts)
        {
            Notes.AddRange(Resumption.Notes(old, Plan));
            return old;
        }

        if (settings.Overwrite)
        {
            OwnFiles.Remove(Path, old);
        }

        return Save(Manifest.Of(Plan) with { Optimum = settings.Optimum });
    }
}
