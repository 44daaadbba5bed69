using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;

namespace SweepEngine.Output;

/// <summary>Writes the best cases as Parquet and as CSV. Only their ids were kept; their rows are computed again.</summary>
internal static class BestFiles
{
    // In many countries a spreadsheet parts cells at semicolons.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static void Write(Plan plan, long[] ids, RunFolder folder, Dictionary<string, FileSum> files, CancellationToken cancellation)
    {
        IReadOnlyList<Column> columns = plan.BestColumns;
        Field[] fields = [.. columns.Select(column => column.Field)];
        var batch = new Evaluator(new Recipe(plan, columns, plan.Grid));
        var rows = new RowBuffer(fields, ids.Length);
        files[RunFiles.BestCsv] = PendingFile.Write(folder.Temporary, folder.PathOf(RunFiles.BestCsv), text =>
            files[RunFiles.BestParquet] = PendingFile.Write(folder.Temporary, folder.PathOf(RunFiles.BestParquet), parquet =>
            {
                // Excel needs a byte-order mark to read other letters than English; without them it would only trouble scripts.
                bool plain = fields.All(field => Ascii.IsValid(field.Name) && (field.Texts ?? []).All(cell => Ascii.IsValid(cell)));
                text.Write(plain ? [] : Encoding.UTF8.Preamble);
                using var csv = CsvWriter.Create(text, CsvWriterOptions.Default, leaveOpen: true);
                WriteRow(csv, fields.Select(field => field.Name));

                ITableWriter writer = folder.CreateWriter(parquet, fields);
                rows.Begin(_ => writer);
                foreach (long[] chunk in ids.Chunk(batch.Capacity))
                {
                    cancellation.ThrowIfCancellationRequested();
                    batch.Load(chunk);
                    rows.MakeRoom(chunk.Length);
                    for (int i = 0; i < fields.Length; i++)
                    {
                        rows.Columns[i].Append(batch[columns[i]], batch[columns[i]].Count(double.NaN));
                    }

                    for (int row = 0; row < chunk.Length; row++)
                    {
                        WriteRow(csv, columns.Select(column => Cell(column.Field, batch[column][row])));
                    }
                }

                (ids.Length > 0 ? rows.End : (Action)writer.Complete)();
            }));
    }

    private static void WriteRow(CsvWriter csv, IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            bool quoted = cell.AsSpan().ContainsAny(NeedQuotes) || cell.AsSpan().Trim().Length < cell.Length;
            csv.WriteField(cell, quoted ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
        }

        csv.EndRecord();
    }

    private static string Cell(Field field, double value)
    {
        if (double.IsNaN(value) || field.Type != ColumnType.Text)
        {
            return double.IsNaN(value) ? "" : field.Type == ColumnType.Double ? Numbers.Exact(value) : ((long)value).ToString(CultureInfo.InvariantCulture);
        }

        // An apostrophe tells a spreadsheet that this is text, not a formula. The library's own guard would also hit negative numbers.
        string text = field.Texts![(int)value]!;
        return text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
    }
}
