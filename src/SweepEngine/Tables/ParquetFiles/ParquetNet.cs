using System.Buffers;
using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>
/// The steps of Parquet.Net's reader, one by one. Its public reader parses the footer from a copy that no
/// <see cref="WaryStream"/> guards, and refuses a whole file for one column of a type that it does not know.
/// </summary>
internal static class ParquetNet
{
    private const string ThriftReader = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";
    private const string ThriftWriter = "Parquet.Meta.Proto.ThriftCompactProtocolWriter, Parquet";
    private const string Footer = "Parquet.File.ThriftFooter, Parquet";
    private const string Compressor = "Parquet.File.DefaultCompressor, Parquet";
    private const string RunDecoder = "Parquet.Encodings.RleBitpackedHybridEncoder, Parquet";
    private const string DeltaDecoder = "Parquet.Encodings.DeltaBinaryPackedEncoder, Parquet";

    public static FileMetaData ReadFooter(WaryStream stream) => ReadFooter(null, NewThriftReader(stream));

    public static PageHeader ReadPageHeader(WaryStream stream) => ReadPageHeader(null, NewThriftReader(stream));

    public static void WritePageHeader(PageHeader header, Stream stream) => Write(header, NewThriftWriter(stream));

    public static byte[] Decompress(CompressionCodec codec, ArraySegment<byte> packed, int length)
    {
        using var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        using IMemoryOwner<byte> plain = Decompress(NewCompressor(), (CompressionMethod)codec, source, length)
            .AsTask().GetAwaiter().GetResult();
        return plain.Memory[..length].ToArray();
    }

    /// <summary>Decodes runs of one-bit values, and returns how many there were.</summary>
    public static int DecodeBits(Span<byte> runs, Span<int> bits) => Decode(null, runs, 1, bits, bits.Length);

    /// <summary>Decodes whole numbers that are stored as differences, and returns how many there were.</summary>
    public static int DecodeDeltas(Span<byte> deltas, Span<long> values) => DecodeLong(null, deltas, values, out _);

    /// <summary>Reads a chunk as if it were a file's only column: the values, and a level of 0 for each null.</summary>
    public static void ReadChunk<T>(
        WaryStream stream, SchemaElement column, ColumnMetaData chunk, Memory<T> values, Memory<int>? levels)
        where T : struct
    {
        var options = new ParquetOptions();
        var root = new SchemaElement { Name = "root", NumChildren = 1 };
        object footer = NewFooter(new FileMetaData { Schema = [root, column] });
        DataField field = CreateModelSchema(footer, options).DataFields[0];
        var group = new RowGroup { NumRows = chunk.NumValues, Columns = [new ColumnChunk { MetaData = chunk }] };
        using ParquetRowGroupReader reader = NewGroupReader(group, footer, stream, options);
        reader.ReadRawAsync(field, values, levels, null).AsTask().GetAwaiter().GetResult();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftReader)]
    private static extern object NewThriftReader(Stream stream);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftWriter)]
    private static extern object NewThriftWriter(Stream stream);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Footer)]
    private static extern object NewFooter(FileMetaData metadata);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Compressor)]
    private static extern object NewCompressor();

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern ParquetRowGroupReader NewGroupReader(
        RowGroup group, [UnsafeAccessorType(Footer)] object footer, Stream stream, ParquetOptions options);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData ReadFooter(
        FileMetaData? owner, [UnsafeAccessorType(ThriftReader)] object reader);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern PageHeader ReadPageHeader(
        PageHeader? owner, [UnsafeAccessorType(ThriftReader)] object reader);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Write(PageHeader header, [UnsafeAccessorType(ThriftWriter)] object writer);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern ParquetSchema CreateModelSchema(
        [UnsafeAccessorType(Footer)] object footer, ParquetOptions options);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern ValueTask<IMemoryOwner<byte>> Decompress(
        [UnsafeAccessorType(Compressor)] object compressor, CompressionMethod method, Stream source, int length);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern int Decode(
        [UnsafeAccessorType(RunDecoder)] object? owner, Span<byte> runs, int bitWidth, Span<int> values, int count);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern int DecodeLong(
        [UnsafeAccessorType(DeltaDecoder)] object? owner, Span<byte> deltas, Span<long> values, out int bytesUsed);
}
