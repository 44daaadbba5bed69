using System.IO.Compression;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using SweepEngine.Planning;
using SweepEngine.Storage.Pages;
using Field = SweepEngine.Planning.Field;

namespace SweepEngine.Storage;

/// <summary>
/// Writes a Parquet file. Parquet.Net makes its schema, its text columns and its footer, and <see cref="ChunkEncoder"/>
/// the pages of its numbers.
/// </summary>
internal sealed class ParquetTableWriter : ITableWriter
{
    /// <summary>The key of a file's metadata under which the study stands.</summary>
    public const string MetadataKey = "sweep";

    private readonly Stream _stream;
    private readonly PageFormat _format;
    private readonly DataField[] _fields;
    private readonly ParquetWriter _writer;

    /// <param name="stream">The file. Its writes must end at once, so that the library stays on this thread.</param>
    /// <param name="fields">The columns.</param>
    /// <param name="format">The study's choices.</param>
    /// <param name="metadata">JSON that describes the table.</param>
    public ParquetTableWriter(Stream stream, IReadOnlyList<Field> fields, PageFormat format, string metadata)
    {
        _stream = stream;
        _format = format;
        _fields = [.. fields.Select(field => new DataField(field.Name, ClrType(field.Type), field.Nullable))];

        // For zstd the fastest level is 1. The library's default is level 19, which is some hundred times slower.
        var options = new ParquetOptions
        {
            CompressionMethod = (CompressionMethod)format.Codec,
            CompressionLevel = CompressionLevel.Fastest,
        };
        foreach (Field field in fields.Where(field => field.Type == ColumnType.Text))
        {
            options.ColumnEncodingHints[field.Name] = EncodingHint.Dictionary;
        }

        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), stream, options).GetAwaiter().GetResult();
        _writer.CustomMetadata = new Dictionary<string, string> { [MetadataKey] = metadata };

        // Without these, readers may not trust the columns' least and greatest values.
        WriterInternals.Footer(_writer).ColumnOrders =
            [.. fields.Select(_ => new Parquet.Meta.ColumnOrder { TYPEORDER = new TypeDefinedOrder() })];
    }

    /// <summary>A writer that encodes, compresses and sums its bytes, and then drops them.</summary>
    public static ParquetTableWriter Discarding(IReadOnlyList<Field> fields, PageFormat format) =>
        new(new ChecksumStream(null), fields, format, "{}");

    public void Write(ReadOnlySpan<GroupColumn> columns)
    {
        using ParquetRowGroupWriter group = _writer.CreateRowGroup();
        List<ColumnChunk> chunks = WriterInternals.Description(group).Columns;
        WriterInternals.Rows(group) = columns[0].Rows;
        foreach (GroupColumn column in columns)
        {
            if (column.Field.Type == ColumnType.Text)
            {
                WriteTexts(group, _fields[chunks.Count], column);

                // The library orders text by UTF-16, where Parquet orders it by its bytes.
                chunks[^1].MetaData!.Statistics = new Statistics { NullCount = column.Nulls };
            }
            else
            {
                chunks.Add(ChunkEncoder.OfThisThread.Write(column, _format, _stream));
                WriterInternals.NextColumn(group) = chunks.Count;
            }
        }
    }

    public void Complete() => _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static System.Type ClrType(ColumnType type) => type switch
    {
        ColumnType.Double => typeof(double),
        ColumnType.Int64 => typeof(long),
        ColumnType.Int32 => typeof(int),
        _ => typeof(string),
    };

    private static void WriteTexts(ParquetRowGroupWriter group, DataField field, GroupColumn column)
    {
        using var room = new Rented<double>(column.Rows);
        using var texts = new Rented<ReadOnlyMemory<char>>(column.Present);
        using var levels = new Rented<int>(column.Rows);
        ReadOnlySpan<double> indices = column.Data.ByRow(room.Span);
        for (int row = 0, present = 0; row < indices.Length; row++)
        {
            levels.Span[row] = double.IsNaN(indices[row]) ? 0 : 1;
            if (levels.Span[row] == 1)
            {
                texts.Span[present++] = column.Field.Texts![(int)indices[row]].AsMemory();
            }
        }

        group.WriteAllPartsAsync<ReadOnlyMemory<char>>(field, texts.Memory, levels.Memory, null, CancellationToken.None)
            .GetAwaiter().GetResult();
    }
}
