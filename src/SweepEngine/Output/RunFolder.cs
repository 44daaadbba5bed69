using System.Text;
using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Output;

/// <summary>
/// A run's folder while a process works in it. A part counts as done when its record is there and its files match it, so a
/// crash at any moment leaves work that is either whole or will be done again.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    private readonly Plan _plan;
    private readonly string _path;
    private readonly FileStream _lock;
    private readonly Dictionary<IReadOnlyList<Field>, string> _metadata = [];
    private bool _intact;

    public RunFolder(Plan plan, string path, RunOptions options, CancellationToken cancellation)
    {
        (_plan, _path) = (plan, path);
        Directory.CreateDirectory(Temporary);
        using FileStream gate = EnterGate(cancellation);
        _lock = Disk.TryLock(PathOf(RunFiles.RunLock), shared: options.Shard is not null)
            ?? throw new Place(path).Error("another run is using this folder. Wait for it to end, or choose another folder.");
        try
        {
            Manifest? old = FolderRules.Check(plan, path, options);
            if (options.Shard is null)
            {
                ClearTemporary();
            }

            if (options.Overwrite)
            {
                Clear(old);
            }

            Manifest = old is not null && options.KeepsParts ? old : Save(ManifestWriter.Begin(plan, PartLayout.For(plan)));
            Layout = Manifest.Layout;
            foreach (string table in Manifest.Tables.Append(RunFiles.Records))
            {
                Directory.CreateDirectory(PathOf(table));
            }
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; private set; }

    public PartLayout Layout { get; }

    public string Temporary => PathOf(RunFiles.Temporary);

    public string PathOf(string name) => Path.Combine(_path, name);

    public ITableWriter CreateWriter(Stream stream, IReadOnlyList<Field> fields)
    {
        string metadata;
        lock (_metadata)
        {
            // The study's JSON tree is not safe to read from two threads at once.
            metadata = _metadata[fields] = _metadata.GetValueOrDefault(fields) ?? ManifestWriter.Metadata(_plan, Manifest.Fingerprint, fields);
        }

        return new ParquetTableWriter(stream, fields, _plan.Settings.Compression, metadata);
    }

    /// <summary>This process's parts that are missing or damaged. Damaged files are taken out of the tables at once.</summary>
    public int[] PendingParts(RunOptions options, CancellationToken cancellation)
    {
        int[] own = [.. Enumerable.Range(0, Layout.Parts).Where(options.Owns)];
        if (!options.KeepsParts)
        {
            return own;
        }

        if (Manifest.Complete)
        {
            _intact = Verifier.CheckFiles(_path, Manifest,
                name => RunFiles.PartNumber(name) is not { } part || options.Owns(part), options.Threads, cancellation).Count == 0;
            if (_intact)
            {
                return [];
            }

            using FileStream gate = EnterGate(cancellation);
            foreach (string table in Manifest.Tables)
            {
                File.Delete(PathOf($"{table}/{RunFiles.Success}"));
            }

            Manifest = Save(ManifestWriter.Begin(_plan, Layout));
        }

        bool[] done = new bool[own.Length];
        Workers.Run(own.Length, options.Threads, i => done[i] = KeepIfWhole(own[i], cancellation), cancellation);
        return [.. own.Where((_, i) => !done[i])];
    }

    /// <summary>Finishes the run if every part is there, and returns its manifest either way.</summary>
    public Manifest FinishIfWhole(CancellationToken cancellation)
    {
        if (_intact)
        {
            return Manifest;
        }

        using FileStream gate = EnterGate(cancellation);
        var totals = new Totals(_plan);
        Dictionary<string, FileSum> files = [];
        if (!Enumerable.Range(0, Layout.Parts).All(part => File.Exists(PathOf(RunFiles.Record(part)))))
        {
            return Manifest;
        }

        for (int part = 0; part < Layout.Parts; part++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (PartRecord.Read(_path, part, Manifest) is not { } record || record.DamagedFiles(_path, readContents: false, cancellation).Length > 0)
            {
                return Manifest;
            }

            totals.Add(new BinaryReader(new MemoryStream(record.Totals)));
            record.Files.ToList().ForEach(file => files.Add(file.Key, file.Value));
        }

        AddEmptyTables(files);
        long[]? best = totals.Best?.Ids();
        if (best is not null)
        {
            BestFiles.Write(_plan, best, this, files, cancellation);
        }

        foreach (string table in Manifest.Tables)
        {
            Disk.FlushFolder(PathOf(table));
        }

        Manifest = Save(ManifestWriter.Finish(_plan, Layout, totals, best?.Length, files));
        foreach (string table in Manifest.Tables)
        {
            File.WriteAllBytes(PathOf($"{table}/{RunFiles.Success}"), []);
        }

        Disk.FlushFolder(_path);
        return Manifest;
    }

    /// <summary>Lets go of the folder. The last process to leave sweeps up after any that were killed.</summary>
    public void Dispose()
    {
        _lock.Dispose();
        try
        {
            using FileStream? gate = Manifest.Complete && Directory.GetFiles(Temporary).Length > 0
                ? Disk.TryLock(PathOf(RunFiles.GateLock), shared: false) : null;
            using FileStream? alone = gate is null ? null : Disk.TryLock(PathOf(RunFiles.RunLock), shared: false);
            if (alone is not null)
            {
                ClearTemporary();
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A leftover temporary file does no harm.
        }
    }

    private void ClearTemporary() => Array.ForEach(Directory.GetFiles(Temporary), File.Delete);

    private bool KeepIfWhole(int part, CancellationToken cancellation)
    {
        if (PartRecord.Read(_path, part, Manifest) is not { } record)
        {
            return false;
        }

        // A file that is missing now may be published by a twin of this shard at any moment, and must then be left alone.
        string[] present = [.. record.Files.Keys.Where(name => File.Exists(PathOf(name)))];
        string[] damaged = record.DamagedFiles(_path, readContents: true, cancellation);
        foreach (string name in damaged.Intersect(present))
        {
            File.Delete(PathOf(name));
        }

        return damaged.Length == 0;
    }

    /// <summary>A table without rows gets one empty part, so that readers still find its columns.</summary>
    private void AddEmptyTables(Dictionary<string, FileSum> files)
    {
        IEnumerable<(string Table, Field[] Fields)> tables = _plan.NodeTables.Select(step => (RunFiles.Nodes(step.Model.Name), step.NodeFields));
        foreach ((string table, Field[] fields) in tables.Append((RunFiles.Cases, [.. _plan.Stored.Select(column => column.Field)])))
        {
            if (!files.Keys.Any(name => RunFiles.IsIn(table, name)))
            {
                string name = RunFiles.Part(table, 0);
                files[name] = PendingFile.Write(Temporary, PathOf(name), stream => CreateWriter(stream, fields).Complete());
            }
        }
    }

    private void Clear(Manifest? old)
    {
        List<string> written = FolderRules.Written(_path, old);
        if (old is { Complete: true })
        {
            // Should this be cut short, what is left must not pass for a finished run.
            old.Json["complete"] = false;
            Save(old);
        }

        foreach (string name in written.SkipLast(1).Concat(RunFiles.Entries(_path, RunFiles.Records)))
        {
            File.Delete(PathOf(name));
        }

        foreach (string table in RunFiles.Tables.Where(table => written.Count > 0 && Directory.Exists(PathOf(table)) && !RunFiles.Entries(_path, table).Any()))
        {
            Directory.Delete(PathOf(table));
        }
    }

    private Manifest Save(Manifest manifest)
    {
        PendingFile.Write(Temporary, PathOf(RunFiles.Manifest), stream => stream.Write(Encoding.UTF8.GetBytes(ManifestWriter.ToText(manifest.Json) + "\n")));
        return manifest;
    }

    private FileStream EnterGate(CancellationToken cancellation)
    {
        FileStream? gate;
        while ((gate = Disk.TryLock(PathOf(RunFiles.GateLock), shared: false)) is null)
        {
            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(Random.Shared.Next(5, 50));
        }

        return gate;
    }
}
