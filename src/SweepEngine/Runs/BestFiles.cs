using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Storage;
using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>The best cases as Parquet and as CSV. Only their ids were kept, so their rows are computed again.</summary>
internal sealed class BestFiles(RunFolder folder) : IDisposable
{
    // In many countries a spreadsheet parts cells at semicolons.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly PendingFile _parquet = new(folder.Path, RunFiles.BestParquet);
    private readonly PendingFile _csv = new(folder.Path, RunFiles.BestCsv);

    /// <summary>The two files, for the caller to publish.</summary>
    public PendingFile[] Files => [_parquet, _csv];

    public BestOverview Write(long[] ids, CancellationToken cancellation)
    {
        Plan plan = folder.Plan;
        IReadOnlyList<Column> columns = plan.BestColumns;
        Field[] fields = [.. columns.Select(column => column.Field)];
        var batch = new Evaluator(new Recipe(plan, columns, plan.Grid));
        var table = new TableOutput(fields);
        var rows = new RowBuffer(table, ids.Length);
        var overview = new BestOverview(folder.Manifest);
        table.Begin(() => folder.CreateWriter(_parquet.Stream, fields));

        // Excel needs a byte-order mark to read other letters than English. Without those it only troubles scripts.
        _csv.Stream.Write(fields.All(IsAscii) ? [] : Encoding.UTF8.Preamble);
        using var text = CsvWriter.Create(_csv.Stream, CsvWriterOptions.Default, leaveOpen: true);
        WriteLine(text, fields.Select(field => field.Name));
        foreach (long[] chunk in ids.Chunk(batch.Capacity))
        {
            cancellation.ThrowIfCancellationRequested();
            batch.Load(chunk);
            overview.Add(name => batch[plan.ColumnSet.Find(name)!].ToArray());
            rows.Add(chunk.Length);
            for (int i = 0; i < fields.Length; i++)
            {
                batch[columns[i]].CopyTo(rows[i]);
            }

            for (int row = 0; row < chunk.Length; row++)
            {
                WriteLine(text, columns.Select(column => Cell(column.Field, batch[column][row])));
            }
        }

        rows.Flush();
        table.End(evenIfEmpty: true);
        text.Flush();
        _parquet.Flush();
        _csv.Flush();
        return overview;
    }

    public void Dispose()
    {
        _parquet.Dispose();
        _csv.Dispose();
    }

    private static bool IsAscii(Field field) =>
        Ascii.IsValid(field.Name) && (field.Texts ?? []).All(cell => Ascii.IsValid(cell));

    private static void WriteLine(CsvWriter text, IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            bool quoted = cell.AsSpan().ContainsAny(NeedQuotes) || cell.AsSpan().Trim().Length < cell.Length;
            text.WriteField(cell, quoted ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
        }

        text.EndRecord();
    }

    private static string Cell(Field field, double value) => field.Type switch
    {
        _ when double.IsNaN(value) => "",
        ColumnType.Double => Numbers.Exact(value),
        ColumnType.Text => Inert(field.Texts![(int)value]!),
        _ => ((long)value).ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>An apostrophe tells a spreadsheet that a cell is text, and not a formula.</summary>
    private static string Inert(string text) =>
        text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}
