using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Data;

/// <summary>A finished run, opened for reading.</summary>
internal sealed class StoredRun
{
    // Parts are gathered in this many runs, whatever the threads, so that sums have the same bits.
    private const int Chunks = 8;

    private readonly CancellationToken _cancellation;

    public StoredRun(string folder, CancellationToken cancellation)
    {
        Folder = folder;
        Manifest = ManifestReader.Read(folder);
        _cancellation = cancellation;
        List<string> problems = Manifest.Complete
            ? new Verifier(folder, Manifest, Environment.ProcessorCount, cancellation).FileProblems(_ => true)
            : ["it is not finished"];
        if (problems.Count > 0)
        {
            throw new RunException($"the run in '{folder}' cannot be reported: {problems[0]}. {Manifest.Remedy}");
        }

        Study = new StoredStudy(Manifest);
        Columns = new RunColumns(this);
    }

    public string Folder { get; }

    public Manifest Manifest { get; }

    public StoredStudy Study { get; }

    public RunColumns Columns { get; }

    public RunResults Results => Manifest.Results!;

    /// <summary>Whether its rows are the answer of a search, and no survey of the study's inputs.</summary>
    public bool IsOptimum => Manifest.Optimum is not null;

    /// <summary>Whether it has rows from which to tell how the outputs change with the inputs.</summary>
    public bool HasSweep => Manifest.StoresRows && Results.Rows > 0 && !IsOptimum;

    /// <summary>What a row is called.</summary>
    public string Noun => Study.Reduce is null ? "case" : "design";

    /// <summary>The study's name, or else the folder's.</summary>
    public string Name => Manifest.Study["name"]?.ToString()
        ?? Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Folder)));

    public string BestFile => Path.Combine(Folder, RunFiles.BestParquet);

    /// <summary>The status column of each model.</summary>
    public string[] Statuses => [.. Manifest.Models.Select(model => model + "_status")];

    /// <summary>The axes of the grid, slowest first.</summary>
    public GridAxis[] Axes => field ??= GridAxis.AllOf(Manifest);

    public GridAxis? AxisOf(string column) => Array.Find(Axes, axis => axis.Columns.Contains(column));

    /// <summary>Whether two columns are zipped, or of one table.</summary>
    public bool AdvanceTogether(Field a, Field? b) =>
        a.Role != Role.Range && b is not null && AxisOf(a.Name)?.Columns.Contains(b.Name) == true;

    public string[] Parts(string table) =>
        [.. Results.Files.Keys.Where(name => RunFiles.IsIn(table, name)).Select(name => Path.Combine(Folder, name))];

    /// <summary>The parts of a table that would hold some cases.</summary>
    public string[] PartsOf(string table, IEnumerable<long> ids) =>
    [
        .. ids.Select(id => RunFiles.Part(table, (int)(id / Manifest.Layout.CasesPerPart)))
            .Distinct()
            .Where(Results.Files.ContainsKey)
            .Select(name => Path.Combine(Folder, name)),
    ];

    /// <summary>The row groups of some files, one after another. Each holds until the next is asked for.</summary>
    public IEnumerable<RowGroup> Read(params IEnumerable<string> files) =>
        Read(files, new RowGroup(Columns), _cancellation);

    /// <summary>Streams the rows through a few accumulators, a row group at a time, and returns those.</summary>
    public T[] Gather<T>(Func<T> create, Action<T, RowGroup> add)
    {
        string[] parts = Parts(RunFiles.Cases);
        T[] sums = [.. Enumerable.Range(0, Math.Clamp(parts.Length, 1, Chunks)).Select(_ => create())];
        Workers.Run(sums.Length, Environment.ProcessorCount, () => new RowGroup(Columns), (memory, chunk, stop) =>
        {
            foreach (RowGroup rows in Read(parts.Where((_, part) => part % sums.Length == chunk), memory, stop))
            {
                add(sums[chunk], rows);
            }
        }, _cancellation);
        return sums;
    }

    private static IEnumerable<RowGroup> Read(IEnumerable<string> files, RowGroup rows, CancellationToken stop)
    {
        foreach (string file in files)
        {
            using var reader = new TableReader(file);
            for (int group = 0; group < reader.RowGroups; group++)
            {
                stop.ThrowIfCancellationRequested();
                yield return rows.Open(reader, group);
            }
        }
    }
}
