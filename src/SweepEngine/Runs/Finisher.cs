using SweepEngine.Execution;
using SweepEngine.Output;
using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>Adds up the parts of a run, and writes what marks it as finished.</summary>
internal sealed class Finisher(RunFolder folder, CancellationToken cancellation)
{
    private readonly Totals _totals = new(folder.Plan);
    private readonly Dictionary<string, FileSum> _files = [];

    /// <summary>The ids of the best cases, once this has finished a run with an objective.</summary>
    public long[]? BestIds { get; private set; }

    private Plan Plan => folder.Plan;

    /// <summary>Finishes the run if every part is there, and says whether it did.</summary>
    public bool FinishIfWhole()
    {
        using IDisposable gate = FolderLock.EnterGate(folder.Path, cancellation);
        if (!Disk.Guard(folder.Path, AddParts))
        {
            return false;
        }

        AddEmptyTables();
        BestIds = _totals.Best?.Ids();
        using BestFiles? best = BestIds is null ? null : new BestFiles(folder);
        best?.Write(BestIds!, cancellation);
        Disk.Guard(folder.Path, () => Publish(best?.Files ?? []));
        return true;
    }

    private bool AddParts()
    {
        IEnumerable<int> parts = Enumerable.Range(0, folder.Layout.Parts);
        if (!parts.All(part => File.Exists(folder.PathOf(RunFiles.Record(part)))))
        {
            return false;
        }

        foreach (int part in parts)
        {
            cancellation.ThrowIfCancellationRequested();
            var record = PartRecord.Read(folder.Path, part, folder.Manifest);
            if (record is null || record.DamagedFiles(folder.Path, readContents: false, cancellation).Length > 0)
            {
                return false;
            }

            _totals.Add(new BinaryReader(new MemoryStream(record.Totals)));
            _totals.AddCauses(record.Causes);
            foreach ((string name, FileSum sum) in record.Files)
            {
                _files.Add(name, sum);
            }
        }

        return true;
    }

    /// <summary>A table without rows gets one empty part, so that readers still find its columns.</summary>
    private void AddEmptyTables()
    {
        AddIfEmpty(RunFiles.Cases, [.. Plan.Stored.Select(column => column.Field)]);
        foreach (ModelStep march in Plan.NodeTables)
        {
            AddIfEmpty(RunFiles.Nodes(march.Model.Name), march.NodeFields);
        }
    }

    private void AddIfEmpty(string table, Field[] fields)
    {
        if (!_files.Keys.Any(name => RunFiles.IsIn(table, name)))
        {
            string name = RunFiles.Part(table, 0);
            _files[name] = PendingFile.Write(folder.Path, name, stream => folder.CreateWriter(stream, fields).Complete());
        }
    }

    /// <summary>
    /// The manifest claims the best files before they appear, so a file of that name which it does not list is the
    /// user's. The marks of success come last, when nothing is left that could fail.
    /// </summary>
    private void Publish(PendingFile[] best)
    {
        if (best.Length > 0 && FolderRules.BestFileInTheWay(Plan, folder.Path, Manifest.TryRead(folder.Path)) is { } blocked)
        {
            throw new RunException($"{folder.Path}: {blocked} Then run again with --resume.");
        }

        foreach (PendingFile file in best)
        {
            _files[file.Name] = file.Stream.Sum;
        }

        foreach (string table in folder.Manifest.Tables)
        {
            Disk.FlushFolder(folder.PathOf(table));
        }

        folder.Save(ManifestWriter.Finish(Plan, folder.Layout, folder.Manifest.Identity, _totals, BestIds?.Length, _files));
        Array.ForEach(best, file => file.Publish());
        Disk.FlushFolder(folder.Path);
        foreach (string table in folder.Manifest.Tables.Reverse())
        {
            File.WriteAllBytes(folder.PathOf(RunFiles.SuccessOf(table)), []);
        }
    }
}
