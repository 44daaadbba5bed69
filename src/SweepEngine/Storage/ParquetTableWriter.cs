using System.Buffers;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using SweepEngine.Planning;
using Field = SweepEngine.Planning.Field;

namespace SweepEngine.Storage;

/// <summary>
/// Parquet as every reader takes it: PLAIN or dictionary pages, signed integers, nulls and never NaN.
/// </summary>
internal sealed class ParquetTableWriter : ITableWriter
{
    /// <summary>The key of a file's metadata under which the study stands.</summary>
    public const string MetadataKey = "sweep";

    // The definition levels of a chunk without nulls, shared by all.
    private static int[] s_ones = [];

    private readonly Stream _stream;
    private readonly DataField[] _fields;
    private readonly ParquetWriter _writer;

    /// <param name="stream">
    /// The file. Its writes must finish at once, so that the library never leaves the calling thread.
    /// </param>
    /// <param name="fields">The columns.</param>
    /// <param name="compression">One of the study's choices.</param>
    /// <param name="metadata">JSON that describes the table.</param>
    public ParquetTableWriter(Stream stream, IReadOnlyList<Field> fields, string compression, string metadata)
    {
        _stream = stream;
        _fields = [.. fields.Select(field => new DataField(field.Name, ClrType(field.Type), field.Nullable))];
        var options = new ParquetOptions
        {
            CompressionMethod = compression switch { "zstd" => CompressionMethod.Zstd, "none" => CompressionMethod.None, _ => CompressionMethod.Snappy },

            // Zstd level 1. The library's default means level 19, which is some hundred times slower.
            CompressionLevel = CompressionLevel.Fastest,
        };
        foreach (Field field in fields.Where(field => field.Type == ColumnType.Text))
        {
            options.ColumnEncodingHints[field.Name] = EncodingHint.Dictionary;
        }

        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), stream, options).GetAwaiter().GetResult();
        _writer.CustomMetadata = new Dictionary<string, string> { [MetadataKey] = metadata };
    }

    /// <summary>The bytes written before the footer.</summary>
    public long DataBytes { get; private set; }

    /// <summary>A writer that encodes, compresses and sums its bytes, and then drops them.</summary>
    public static ParquetTableWriter Discarding(IReadOnlyList<Field> fields, string compression = "snappy") =>
        new(new ChecksumStream(null), fields, compression, "{}");

    public void Write(ColumnBuffer[] columns)
    {
        using ParquetRowGroupWriter group = _writer.CreateRowGroup();
        for (int i = 0; i < columns.Length; i++)
        {
            ColumnBuffer column = columns[i];
            switch (column.Field.Type)
            {
                case ColumnType.Double: Write(group, _fields[i], column, column.Doubles); break;
                case ColumnType.Int64: Write(group, _fields[i], column, column.Longs); break;
                case ColumnType.Int32: Write(group, _fields[i], column, column.Ints); break;
                default: WriteTexts(group, _fields[i], column); break;
            }

            // The library gives a chunk of nulls the minimum and maximum 0, and orders text by UTF-16 where Parquet orders by bytes.
            if (column.Present == 0 || column.Field.Type == ColumnType.Text)
            {
                Metadata(group).Columns[i].MetaData!.Statistics = new Statistics { NullCount = column.Rows - column.Present };
            }
        }

        DataBytes = _stream.Position;
    }

    public void Complete() => _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static System.Type ClrType(ColumnType type) =>
        type switch { ColumnType.Double => typeof(double), ColumnType.Int64 => typeof(long), ColumnType.Int32 => typeof(int), _ => typeof(string) };

    private static void Write<T>(ParquetRowGroupWriter group, DataField field, ColumnBuffer column, ReadOnlyMemory<T> values)
        where T : struct
    {
        ReadOnlyMemory<int>? levels = !field.IsNullable ? default(ReadOnlyMemory<int>?) : column.Present < column.Rows ? column.Levels : Ones(column.Rows);
        group.WriteAllPartsAsync(field, values, levels, null, CancellationToken.None).GetAwaiter().GetResult();
    }

    private static void WriteTexts(ParquetRowGroupWriter group, DataField field, ColumnBuffer column)
    {
        ReadOnlyMemory<char>[] texts = ArrayPool<ReadOnlyMemory<char>>.Shared.Rent(column.Present);
        ReadOnlySpan<int> places = column.Ints.Span;
        for (int i = 0; i < places.Length; i++)
        {
            texts[i] = column.Field.Texts![places[i]].AsMemory();
        }

        Write<ReadOnlyMemory<char>>(group, field, column, texts.AsMemory(0, places.Length));
        ArrayPool<ReadOnlyMemory<char>>.Shared.Return(texts);
    }

    private static ReadOnlyMemory<int> Ones(int count)
    {
        int[] ones = Volatile.Read(ref s_ones);
        if (ones.Length < count)
        {
            Array.Fill(ones = new int[count], 1);
            Volatile.Write(ref s_ones, ones);
        }

        return ones.AsMemory(0, count);
    }

    /// <summary>The footer's entry for a row group, which the library does not expose.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_owGroup")]
    private static extern ref RowGroup Metadata(ParquetRowGroupWriter group);
}
