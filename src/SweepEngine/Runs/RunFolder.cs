using System.Text;
using SweepEngine.Execution;
using SweepEngine.Output;
using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>A run's folder while a process works in it: its lock, its manifest and the way to write in it.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly FolderLock _lock;
    private readonly Dictionary<IReadOnlyList<Field>, string> _footers = [];

    private RunFolder(Plan plan, string path, RunOptions options)
    {
        Plan = plan;
        Path = path;
        _lock = new FolderLock(path, shared: options.Shard is not null);
        try
        {
            Manifest = Take(options);
            Layout = Manifest.Layout;
            Fingerprint = Manifest.Fingerprint;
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

    public PartLayout Layout { get; }

    public string Fingerprint { get; }

    /// <summary>What the user should know of the folder.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Takes the folder. A new run gets its manifest, and with --overwrite an old one is removed.</summary>
    public static RunFolder Open(Plan plan, string path, RunOptions options, CancellationToken cancellation) =>
        Disk.Guard(path, () =>
        {
            Directory.CreateDirectory(System.IO.Path.Combine(path, RunFiles.Temporary));
            using IDisposable gate = FolderLock.EnterGate(path, cancellation);
            return new RunFolder(plan, path, options);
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
                footer = ManifestWriter.Metadata(Plan, Manifest.Identity, fields);
                _footers.Add(fields, footer);
            }
        }

        return new ParquetTableWriter(stream, fields, Plan.Settings.Compression, footer);
    }

    public Manifest Save(Manifest manifest)
    {
        byte[] text = Encoding.UTF8.GetBytes(ManifestWriter.ToText(manifest.Json) + "\n");
        PendingFile.Write(Path, RunFiles.Manifest, stream => stream.Write(text));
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

    private Manifest Take(RunOptions options)
    {
        Manifest? old = FolderRules.Check(Plan, Path, options);
        if (options.Shard is null)
        {
            _lock.ClearTemporary();
        }

        if (old is not null && options.KeepsParts)
        {
            Notes.AddRange(Resumption.Notes(old, Plan));
            return old;
        }

        if (options.Overwrite)
        {
            OwnFiles.Remove(Path, old);
        }

        return Save(ManifestWriter.Begin(Plan, PartLayout.For(Plan), RunIdentity.Of(Plan)));
    }
}
