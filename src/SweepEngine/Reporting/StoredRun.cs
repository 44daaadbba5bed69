using System.Text.Json.Nodes;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Studies;

namespace SweepEngine.Reporting;

/// <summary>A finished run, opened for reading.</summary>
internal sealed class StoredRun
{
    // Parts are gathered in this many runs, whatever the threads, so that sums have the same bits.
    private const int Chunks = 8;

    // Beyond this, the sum of a column or the length of its axis may overflow.
    private const double LargestDrawn = 1e290;

    private readonly string[] _files;
    private readonly Dictionary<string, Field> _fields;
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
            throw new RunException(
                $"the run in '{folder}' cannot be reported: {problems[0]}. Run its study again with --resume.");
        }

        _files = [.. Results.Files.Keys];
        Fields = [.. Manifest.Fields];
        _fields = Fields.ToDictionary(field => field.Name);
        Inputs = [.. Fields.Where(field => field.IsSwept && Varies(field))];
        Outputs = [.. Fields.Where(field => field.Role is Role.Output or Role.Formula && Varies(field))];
    }

    public string Folder { get; }

    public Manifest Manifest { get; }

    public RunResults Results => Manifest.Results!;

    public Field[] Fields { get; }

    /// <summary>The inputs that vary in the rows.</summary>
    public Field[] Inputs { get; }

    /// <summary>The outputs and formulas that vary in the rows.</summary>
    public Field[] Outputs { get; }

    /// <summary>The study's name, or else the folder's.</summary>
    public string Name => Manifest.Study["name"]?.ToString()
        ?? Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Folder)));

    public bool FormulasReadCaseId => Manifest.Models.Concat(["let", ReduceSettings.Key]).Any(
        section => Manifest.Study[section]?.ToJsonString().Contains("case_id", StringComparison.Ordinal) == true);

    /// <summary>A stored column. An objective that the rows lack is known by its name alone.</summary>
    public Field Field(string name) =>
        _fields.GetValueOrDefault(name) ?? new Field(name, ColumnType.Double, "", Role.Output, Nullable: true);

    public bool Varies(Field field) => Results.Summary(field.Name).Min < Results.Summary(field.Name).Max;

    public bool IsTooLargeToDraw(Field field)
    {
        ColumnFigures figures = Results.Summary(field.Name);
        return Math.Max(-figures.Min, figures.Max) > LargestDrawn;
    }

    /// <summary>Whether two columns are zipped, or of one table.</summary>
    public bool AdvanceTogether(string a, string? b) => Field(a).Role != Role.Range
        && Manifest.Axes.Any(axis => axis.Columns.Contains(a) && axis.Columns.Contains(b));

    /// <summary>The statuses of the models behind a column.</summary>
    public string[] StatusesOf(Field field) => [.. field.DependsOn.Where(name => Field(name).Role == Role.Status)];

    /// <summary>What the study says of a column, if it is one of its keys.</summary>
    public JsonNode? Stated(string column) => Manifest.Study["let"]?[column]
        ?? (Field(column).Role == Role.Formula ? Manifest.Study[ReduceSettings.Key]?[column] : null)
        ?? Manifest.Models.Where(model => column.StartsWith(model + "_", StringComparison.Ordinal))
            .Select(model => Manifest.Study[model]?[column[(model.Length + 1)..]])
            .FirstOrDefault(stated => stated is not null);

    public string[] Parts(string table) =>
        [.. _files.Where(name => RunFiles.IsIn(table, name)).Select(name => Path.Combine(Folder, name))];

    /// <summary>The part of a table that would hold a case, or null if that part has no rows.</summary>
    public string? PartOf(string table, double caseId)
    {
        string name = RunFiles.Part(table, (int)((long)caseId / Manifest.Layout.CasesPerPart));
        return _files.Contains(name) ? Path.Combine(Folder, name) : null;
    }

    /// <summary>Streams the rows through a few accumulators, a row group at a time, and returns those.</summary>
    public T[] Gather<T>(Func<T> create, Action<T, RowGroup> add)
    {
        string[] parts = Parts(RunFiles.Cases);
        T[] sums = [.. Enumerable.Range(0, Math.Min(Chunks, parts.Length)).Select(_ => create())];
        Workers.Run(sums.Length, Environment.ProcessorCount, () => new RowGroup(), (rows, chunk, stop) =>
        {
            for (long part = chunk; part < parts.Length; part += sums.Length)
            {
                using var reader = new TableReader(parts[part]);
                for (int group = 0; group < reader.RowGroups; group++)
                {
                    stop.ThrowIfCancellationRequested();
                    add(sums[chunk], rows.Open(reader, group));
                }
            }
        }, _cancellation);
        return sums;
    }
}
