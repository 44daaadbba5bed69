using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Runs;

/// <summary>Adds up the parts of a run, and writes what marks it as finished.</summary>
internal sealed class Finisher(RunFolder folder, CancellationToken cancellation)
{
    private readonly Totals _totals = new(folder.Plan);
    private readonly Dictionary<string, FileSum> _files = [];

    /// <summary>The ids of the best cases, once this has finished a run with an objective.</summary>
    public long[]? BestIds { get; private set; }

    public BestOverview? Best { get; private set; }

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
        Best = best?.Write(BestIds!, cancellation);
        Disk.Guard(folder.Path, () => Publish(best?.Files ?? []));
        return true;
    }

    private RunResults Results()
    {
        OrderedDictionary<string, ColumnFigures> summaries = [];
        foreach ((Column column, ColumnSummary summary) in Plan.Stored.Zip(_totals.Columns))
        {
            long nulls = _totals.Rows - summary.Count;
            ColumnFigures figures = ColumnFigures.None with { Count = summary.Count, Nulls = nulls };
            bool hasNumbers = column.Field.Type != ColumnType.Text && summary.Count > 0;
            summaries[column.Name] =
                hasNumbers ? figures with { Min = summary.Min, Max = summary.Max, Mean = summary.Mean } : figures;
        }

        return new RunResults(_totals.Rows, BestIds?.Length, [.. _totals.Models.Select(Counts)], summaries, _files);
    }

    private ModelCounts Counts(ModelTally tally)
    {
        IEnumerable<CountedCases> ranges = tally.RangesLeft.Select(
            left => new CountedCases(left.Limit.Name, left.Limit.Range.ToString(), left.Cases));
        IEnumerable<CountedCases> failures = tally.Failures.Select(
            failure => new CountedCases(failure.Cause.Name, failure.Cause.Meaning, failure.Cases));
        return new ModelCounts(
            tally.Step.Model.Name, tally.ByStatus, [.. ranges], _totals.KnowsCauses ? [.. failures] : null);
    }

    private bool AddParts()
    {
        IEnumerable<int> parts = Enumerable.Range(0, folder.Layout.Parts);
        if (!parts.All(folder.Records.Has))
        {
            return false;
        }

        foreach (int part in parts)
        {
            cancellation.ThrowIfCancellationRequested();
            PartRecord? record = folder.Records.Read(part);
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
            AddIfEmpty(march.NodeTable, march.NodeFields);
        }
    }

    private void AddIfEmpty(string table, Field[] fields)
    {
        if (!_files.Keys.Any(name => RunFiles.IsIn(table, name)))
        {
            string name = RunFiles.Part(table, 0);
            _files[name] =
                PendingFile.Write(folder.Path, name, stream => folder.CreateWriter(stream, fields).Complete());
        }
    }

    /// <summary>
    /// The manifest claims the best files before they appear, so a file of that name which it does not list is the
    /// user's. The marks of success come last, when nothing is left that could fail.
    /// </summary>
    private void Publish(PendingFile[] best)
    {
        // A twin of this shard may have finished the run meanwhile, which makes its best files the run's own.
        if (FolderRules.BestFileInTheWay(Plan, folder.Path, manifest: null) is not null
            && FolderRules.BestFileInTheWay(Plan, folder.Path, ManifestReader.TryRead(folder.Path)) is { } blocked)
        {
            string flag = folder.Manifest.Optimum is null ? "--resume" : "--overwrite";
            throw new RunException($"{folder.Path}: {blocked} Then run again with {flag}.");
        }

        foreach (PendingFile file in best)
        {
            _files[file.Name] = file.Stream.Sum;
        }

        foreach (string table in folder.Manifest.Tables)
        {
            Disk.FlushFolder(folder.PathOf(table));
        }

        folder.Save(folder.Manifest with { Release = Manifest.ThisRelease, Results = Results() });
        Array.ForEach(best, file => file.Publish());
        Disk.FlushFolder(folder.Path);
        foreach (string table in folder.Manifest.Tables.Reverse())
        {
            File.WriteAllBytes(folder.PathOf(RunFiles.SuccessOf(table)), []);
        }
    }
}
