using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Runs;

/// <summary>
/// The best cases as Parquet and as CSV, and their nodes as CSV. Only their ids were kept, so they are computed again.
/// </summary>
internal sealed class BestFiles(RunFolder folder) : IDisposable
{
    // A spreadsheet opens this many rows with ease, and they take about a second to write.
    private const int MostNodeRows = 250_000;

    private readonly List<PendingFile> _files = [];

    /// <summary>The files, for the caller to publish.</summary>
    public PendingFile[] Files => [.. _files];

    private Plan Plan => folder.Plan;

    public BestOverview Write(long[] ids, CancellationToken cancellation)
    {
        BestOverview overview = WriteRows(ids, cancellation);
        foreach (ModelStep march in Plan.NodeTables)
        {
            WriteNodes(march, ChooseForNodes(march, ids), cancellation);
        }

        _files.ForEach(file => file.Flush());
        return overview;
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    private ChecksumStream Open(string name)
    {
        _files.Add(new PendingFile(folder.Path, name));
        return _files[^1].Stream;
    }

    private BestOverview WriteRows(long[] ids, CancellationToken cancellation)
    {
        IReadOnlyList<Column> columns = Plan.BestColumns;
        Field[] fields = [.. columns.Select(column => column.Field)];
        var batch = new Evaluator(new Recipe(Plan, columns, Plan.Grid));
        var table = new TableOutput(fields);
        var rows = new RowBuffer(table, ids.Length);
        var overview = new BestOverview(folder.Manifest);
        table.Begin(() => new BothWriters(
            folder.CreateWriter(Open(RunFiles.BestParquet), fields),
            new CsvTableWriter(Open(RunFiles.BestCsv), fields, cancellation)));
        foreach (long[] chunk in ids.Chunk(batch.Capacity))
        {
            cancellation.ThrowIfCancellationRequested();
            batch.Load(chunk);
            overview.Add(name => batch[Plan.ColumnSet.Find(name)!].ToArray());
            rows.Add(chunk.Length);
            for (int i = 0; i < fields.Length; i++)
            {
                batch[columns[i]].CopyTo(rows[i]);
            }
        }

        rows.Flush();
        table.End(evenIfEmpty: true);
        return overview;
    }

    /// <summary>As many whole cases as fit the file: the very best, or some from all along a front.</summary>
    private long[] ChooseForNodes(ModelStep march, long[] ids)
    {
        int fitting = (int)(MostNodeRows / Plan.ScenariosPerCase / march.Model.NodeCount);
        if (ids.Length <= fitting)
        {
            return ids;
        }

        string file = RunFiles.BestNodes(march.NodeTable);
        string outcome = fitting == 0
            ? $"so there is no {file}"
            : $"so {file} has only {Numbers.Count(fitting)} of the {Numbers.Count(ids.Length)}";
        folder.Notes.Add(
            $"the best cases have over {Numbers.Count(MostNodeRows)} nodes, {outcome}. All are in {march.NodeTable}.");
        long IdAt(long index) => ids[index * (ids.Length - 1) / Math.Max(fitting - 1, 1)];
        return Plan.Goals.Count == 1 ? ids[..fitting] : [.. Enumerable.Range(0, fitting).Select(i => IdAt(i))];
    }

    private void WriteNodes(ModelStep march, long[] ids, CancellationToken cancellation)
    {
        IEnumerable<Column> read = Plan.OfDesigns([.. march.Inputs, .. Plan.Reduce?.Space.Named ?? []]);
        var batch = new Evaluator(new Recipe(Plan, read, Plan.Grid));
        var nodes = new NodeRecorder(march, Plan);
        nodes.Begin((table, fields) => new CsvTableWriter(Open(RunFiles.BestNodes(table)), fields, cancellation));
        foreach (long[] chunk in ids.Chunk(batch.Capacity))
        {
            batch.Load(chunk);
            for (int index = 0; index < chunk.Length; index++)
            {
                nodes.Record(batch, firstId: chunk[index] - index, [index], cancellation);
            }
        }

        nodes.End();
    }

    private sealed class BothWriters(ITableWriter first, ITableWriter second) : ITableWriter
    {
        public void Write(ReadOnlySpan<GroupColumn> columns)
        {
            first.Write(columns);
            second.Write(columns);
        }

        public void Complete()
        {
            first.Complete();
            second.Complete();
        }
    }
}
