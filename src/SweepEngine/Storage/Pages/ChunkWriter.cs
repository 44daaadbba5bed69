using Parquet.Meta;
using SweepEngine.Planning;
using SweepEngine.Tables.ParquetFiles;
using PhysicalType = Parquet.Meta.Type;

namespace SweepEngine.Storage.Pages;

/// <summary>Puts one column's pages into a file, each compressed and after its header, and describes them.</summary>
internal sealed class ChunkWriter(GroupColumn column, CompressionCodec codec, PageCompressor compressor, Stream file)
{
    private readonly long _start = file.Position;
    private long _savedBytes;

    public void WriteDictionary(ReadOnlySpan<byte> page, int entries)
    {
        var header = new PageHeader
        {
            Type = PageType.DICTIONARY_PAGE,
            DictionaryPageHeader = new DictionaryPageHeader { NumValues = entries, Encoding = Encoding.PLAIN },
        };
        Write(header, page, isPlain: true);
    }

    /// <summary>Writes the data page, which ends the chunk, and returns the chunk's entry for the footer.</summary>
    public ColumnChunk WriteData(ReadOnlySpan<byte> page, Encoding encoding)
    {
        long dataStart = file.Position;
        var data = new DataPageHeader
        {
            NumValues = column.Rows,
            Encoding = encoding,
            DefinitionLevelEncoding = Encoding.RLE,
            RepetitionLevelEncoding = Encoding.RLE,
        };
        Write(new PageHeader { Type = PageType.DATA_PAGE, DataPageHeader = data }, page, encoding == Encoding.PLAIN);

        bool hasDictionary = dataStart > _start;
        var description = new ColumnMetaData
        {
            Type = TypeOf(column.Field.Type),
            Encodings = hasDictionary ? [Encoding.PLAIN, Encoding.RLE, encoding] : [Encoding.RLE, encoding],
            PathInSchema = [column.Field.Name],
            Codec = codec,
            NumValues = column.Rows,
            TotalCompressedSize = file.Position - _start,
            TotalUncompressedSize = file.Position - _start + _savedBytes,
            DictionaryPageOffset = hasDictionary ? _start : null,
            DataPageOffset = dataStart,
            Statistics = Statistics(),
        };
        return new ColumnChunk { FileOffset = _start, MetaData = description };
    }

    private static PhysicalType TypeOf(ColumnType type) => type switch
    {
        ColumnType.Int32 => PhysicalType.INT32,
        ColumnType.Int64 => PhysicalType.INT64,
        _ => PhysicalType.DOUBLE,
    };

    private void Write(PageHeader header, ReadOnlySpan<byte> page, bool isPlain)
    {
        bool ofDoubles = isPlain && column.Field.Type == ColumnType.Double;
        ReadOnlySpan<byte> packed = compressor.Compress(page, codec, ofDoubles);
        header.UncompressedPageSize = page.Length;
        header.CompressedPageSize = packed.Length;
        ParquetNet.WritePageHeader(header, file);
        file.Write(packed);
        _savedBytes += page.Length - packed.Length;
    }

    private Statistics Statistics()
    {
        var statistics = new Statistics { NullCount = column.Nulls };
        if (column.Present > 0)
        {
            // Parquet wants a least value of zero written as −0, and a greatest as +0.
            // Older readers know only Min and Max.
            statistics.MinValue = PlainEncoder.Bytes(column.Min == 0 ? -0.0 : column.Min, column.Field.Type);
            statistics.MaxValue = PlainEncoder.Bytes(column.Max == 0 ? 0.0 : column.Max, column.Field.Type);
            statistics.Min = statistics.MinValue;
            statistics.Max = statistics.MaxValue;
        }

        return statistics;
    }
}
