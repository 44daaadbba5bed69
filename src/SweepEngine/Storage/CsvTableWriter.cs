using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using SweepEngine.Models;
using SweepEngine.Planning;

namespace SweepEngine.Storage;

/// <summary>A table as CSV that a spreadsheet can open safely. Numbers have all their digits; null is empty.</summary>
internal sealed class CsvTableWriter : ITableWriter
{
    // In many countries a spreadsheet parts cells at semicolons.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly Stream _stream;
    private readonly IReadOnlyList<Field> _fields;
    private readonly CancellationToken _cancellation;

    public CsvTableWriter(Stream stream, IReadOnlyList<Field> fields, CancellationToken cancellation)
    {
        _stream = stream;
        _fields = fields;
        _cancellation = cancellation;

        // Excel needs a byte-order mark to read other letters than English. Without those it only troubles scripts.
        stream.Write(fields.All(IsAscii) ? [] : Encoding.UTF8.Preamble);
        WriteLines([fields.Select(field => field.Name)]);
    }

    public void Write(ReadOnlySpan<GroupColumn> columns)
    {
        double[][] values = new double[columns.Length][];
        double[] room = new double[columns[0].Rows];
        for (int i = 0; i < columns.Length; i++)
        {
            values[i] = [.. columns[i].Data.ByRow(room)];
        }

        IEnumerable<string> Line(int row) => _fields.Select((field, i) => Cell(field, values[i][row]));
        WriteLines(Enumerable.Range(0, room.Length).Select(Line));
    }

    public void Complete() => _stream.Flush();

    private static bool IsAscii(Field field) =>
        Ascii.IsValid(field.Name) && (field.Texts ?? []).All(cell => Ascii.IsValid(cell));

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

    private void WriteLines(IEnumerable<IEnumerable<string>> lines)
    {
        using var text = CsvWriter.Create(_stream, CsvWriterOptions.Default, leaveOpen: true);
        foreach (IEnumerable<string> cells in lines)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (string cell in cells)
            {
                bool quoted = cell.AsSpan().ContainsAny(NeedQuotes) || cell.AsSpan().Trim().Length < cell.Length;
                text.WriteField(cell, quoted ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            }

            text.EndRecord();
        }

        text.Flush();
    }
}
