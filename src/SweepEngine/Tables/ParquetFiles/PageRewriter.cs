using System.Buffers.Binary;
using K4os.Compression.LZ4;
using Parquet.Meta;
using PhysicalType = Parquet.Meta.Type;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>Turns the pages that Parquet.Net 6.1 misreads or refuses into plain ones that it reads rightly.</summary>
internal static class PageRewriter
{
    /// <summary>Where the first page is put. The library takes an offset of 0 for none.</summary>
    public const int Start = 4;

    public static bool IsNeeded(Page page, SchemaElement column, CompressionCodec codec)
    {
        bool compressedByDefault =
            codec != CompressionCodec.UNCOMPRESSED && page.Header.DataPageHeaderV2 is { IsCompressed: null };
        return codec == CompressionCodec.LZ4 || compressedByDefault
            || HasRunsOfBooleans(page, column) || HasDeltasOfInt32(page, column) || HasSplitBytes(page, column);
    }

    /// <summary>The same pages, uncompressed.</summary>
    public static MemoryStream Rewrite(Stream file, List<Page> pages, SchemaElement column, CompressionCodec codec)
    {
        var rewritten = new MemoryStream { Position = Start };
        foreach (Page page in pages)
        {
            byte[] bytes = Decompress(page, page.ReadBytes(file), codec);
            int levelBytes = LevelBytes(page, bytes, column);
            Span<byte> values = bytes.AsSpan(levelBytes);
            if (HasRunsOfBooleans(page, column))
            {
                values = PackBooleans(values, page.Rows);
                MarkPlain(page.Header);
            }
            else if (HasDeltasOfInt32(page, column))
            {
                values = SumDeltas(values, page.Rows);
                MarkPlain(page.Header);
            }
            else if (HasSplitBytes(page, column))
            {
                values = JoinBytes(values, column.TypeLength!.Value);
                MarkPlain(page.Header);
            }

            page.Header.Crc = null;
            page.Header.CompressedPageSize = levelBytes + values.Length;
            page.Header.UncompressedPageSize = levelBytes + values.Length;
            ParquetNet.WritePageHeader(page.Header, rewritten);
            rewritten.Write(bytes, 0, levelBytes);
            rewritten.Write(values);
        }

        return rewritten;
    }

    private static bool HasRunsOfBooleans(Page page, SchemaElement column) =>
        column.Type == PhysicalType.BOOLEAN && page.Encoding == Encoding.RLE;

    private static bool HasDeltasOfInt32(Page page, SchemaElement column) =>
        column.Type == PhysicalType.INT32 && page.Encoding == Encoding.DELTA_BINARY_PACKED;

    private static bool HasSplitBytes(Page page, SchemaElement column) =>
        column.Type == PhysicalType.FIXED_LEN_BYTE_ARRAY && page.Encoding == Encoding.BYTE_STREAM_SPLIT;

    private static void MarkPlain(PageHeader header)
    {
        header.DataPageHeader?.Encoding = Encoding.PLAIN;
        header.DataPageHeaderV2?.Encoding = Encoding.PLAIN;
    }

    /// <summary>The length of the marks for nulls, which come before the values.</summary>
    private static int LevelBytes(Page page, byte[] bytes, SchemaElement column)
    {
        if (page.Header.DataPageHeader is not null && column.RepetitionType != FieldRepetitionType.REQUIRED)
        {
            return sizeof(int) + BinaryPrimitives.ReadInt32LittleEndian(bytes);
        }

        return LevelBytesOfVersion2(page);
    }

    private static int LevelBytesOfVersion2(Page page) => page.Header.DataPageHeaderV2 is { } header
        ? header.RepetitionLevelsByteLength + header.DefinitionLevelsByteLength
        : 0;

    private static byte[] Decompress(Page page, byte[] bytes, CompressionCodec codec)
    {
        // Version 2 never compresses its levels.
        int kept = LevelBytesOfVersion2(page);
        if (codec == CompressionCodec.UNCOMPRESSED || page.Header.DataPageHeaderV2 is { IsCompressed: false }
            || kept == bytes.Length)
        {
            return bytes;
        }

        var packed = new ArraySegment<byte>(bytes, kept, bytes.Length - kept);
        int length = page.Header.UncompressedPageSize - kept;
        byte[] plain = codec == CompressionCodec.LZ4
            ? DecompressLz4(packed, length)
            : ParquetNet.Decompress(codec, packed, length);
        return [.. bytes.AsSpan(0, kept), .. plain];
    }

    /// <summary>This codec stands for Hadoop's frames with some writers, and for one bare block with others.</summary>
    private static byte[] DecompressLz4(ReadOnlySpan<byte> packed, int length)
    {
        byte[] plain = new byte[length];
        return TryHadoopFrames(packed, plain) || LZ4Codec.Decode(packed, plain) == length
            ? plain
            : throw new InvalidDataException("a page cannot be decompressed");
    }

    /// <summary>Each frame is its plain length, its packed length and a block.</summary>
    private static bool TryHadoopFrames(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        const int Lengths = 2 * sizeof(int);
        while (packed.Length >= Lengths)
        {
            int plainLength = BinaryPrimitives.ReadInt32BigEndian(packed);
            int packedLength = BinaryPrimitives.ReadInt32BigEndian(packed[sizeof(int)..]);
            packed = packed[Lengths..];
            if ((uint)plainLength > plain.Length || (uint)packedLength > packed.Length)
            {
                return false;
            }

            if (plainLength > 0 && LZ4Codec.Decode(packed[..packedLength], plain[..plainLength]) != plainLength)
            {
                return false;
            }

            packed = packed[packedLength..];
            plain = plain[plainLength..];
        }

        return packed.IsEmpty && plain.IsEmpty;
    }

    /// <summary>From a length and runs of bits to one bit for each value.</summary>
    private static byte[] PackBooleans(Span<byte> encoded, int rows)
    {
        if (encoded.IsEmpty)
        {
            return [];
        }

        int[] bits = new int[rows];
        Span<byte> runs = encoded.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(encoded));
        int count = ParquetNet.DecodeBits(runs, bits);
        byte[] packed = new byte[(count + 7) / 8];
        for (int i = 0; i < count; i++)
        {
            packed[i / 8] |= (byte)(bits[i] << (i % 8));
        }

        return packed;
    }

    /// <summary>DuckDB's differences of 32-bit numbers can take 33 bits, so they are summed in 64.</summary>
    private static byte[] SumDeltas(Span<byte> deltas, int rows)
    {
        long[] sums = new long[rows];
        int count = deltas.IsEmpty ? 0 : ParquetNet.DecodeDeltas(deltas, sums);
        byte[] plain = new byte[count * sizeof(int)];
        for (int i = 0; i < count; i++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(plain.AsSpan(i * sizeof(int)), (int)sums[i]);
        }

        return plain;
    }

    /// <summary>From all first bytes, then all second bytes and so on, to one value after another.</summary>
    private static byte[] JoinBytes(ReadOnlySpan<byte> split, int width)
    {
        int count = split.Length / width;
        byte[] joined = new byte[split.Length];
        for (int i = 0; i < split.Length; i++)
        {
            joined[(i % count * width) + (i / count)] = split[i];
        }

        return joined;
    }
}
