using System.IO.Hashing;
using Parquet.Meta;
using PhysicalType = Parquet.Meta.Type;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>
/// One column of one row group, in an open file. Parquet.Net is asked only for the bare values, since it cuts
/// nanoseconds, drops zones and fails on many decimals. A <see cref="ColumnKind"/> gives them their meaning.
/// </summary>
internal sealed class Chunk(Stream file, SchemaElement column, ColumnMetaData stored, int rows)
{
    private const int Int96Bytes = 12;

    public int Rows => rows;

    private bool HasNulls => column.RepetitionType != FieldRepetitionType.REQUIRED;

    /// <summary>Reads the values that are not null, and for each row a level: 1 for a value, 0 for a null.</summary>
    public void Read<T>(Memory<T> values, Memory<int> levels)
        where T : struct
    {
        // Writers disagree on which offset leads to the dictionary, and some give 0 for none.
        long start = stored.DataPageOffset;
        if (stored.DictionaryPageOffset is > 0 and long dictionary && (start == 0 || dictionary < start))
        {
            start = dictionary;
        }

        List<Page> pages = FindPages(start);
        var bare = new SchemaElement
        {
            Name = "values",
            Type = column.Type == PhysicalType.INT96 ? PhysicalType.FIXED_LEN_BYTE_ARRAY : column.Type,
            TypeLength = column.Type == PhysicalType.INT96 ? Int96Bytes : column.TypeLength,
            RepetitionType = column.RepetitionType,
        };
        var chunk = new ColumnMetaData
        {
            Type = bare.Type!.Value,
            PathInSchema = [bare.Name],
            Codec = stored.Codec,
            NumValues = rows,
            DataPageOffset = start,
        };
        var source = new WaryStream(file, pages[^1].End);
        if (pages.Exists(page => PageRewriter.IsNeeded(page, bare, stored.Codec)))
        {
            MemoryStream rewritten = PageRewriter.Rewrite(file, pages, bare, stored.Codec);
            source = new WaryStream(rewritten, rewritten.Length);
            chunk.Codec = CompressionCodec.UNCOMPRESSED;
            chunk.DataPageOffset = PageRewriter.Start;
        }

        levels.Span.Fill(HasNulls ? -1 : 1);
        ParquetNet.ReadChunk(source, bare, chunk, values, HasNulls ? levels : default(Memory<int>?));
        if (levels.Span.ContainsAnyExcept(0, 1))
        {
            throw new InvalidDataException("a page does not say which of its cells are empty");
        }
    }

    private List<Page> FindPages(long start)
    {
        var stream = new WaryStream(file, file.Length) { Position = start };
        List<Page> pages = [];
        long found = 0;
        while (found < rows)
        {
            PageHeader header = ParquetNet.ReadPageHeader(stream);
            var page = new Page(header, stream.Position);
            Check(page, stream);
            pages.Add(page);
            found += page.Rows;
            stream.Position = page.End;
        }

        return found == rows && stored.NumValues == rows
            ? pages
            : throw new InvalidDataException("its pages and its footer disagree on the number of rows");
    }

    private void Check(Page page, WaryStream stream)
    {
        PageHeader header = page.Header;
        long entries = header.DictionaryPageHeader?.NumValues ?? 0;
        if (page.End < page.Start || page.End > stream.Length || page.Rows < 0
            || entries > 8L * header.UncompressedPageSize)
        {
            throw new InvalidDataException("a page has an impossible size");
        }

        if (HasNulls && header.DataPageHeader is { DefinitionLevelEncoding: not Encoding.RLE })
        {
            throw new InvalidDataException("its empty cells are marked in an obsolete encoding");
        }

        if (header.Crc is int checksum && Crc32.HashToUInt32(page.ReadBytes(stream)) != (uint)checksum)
        {
            throw new InvalidDataException("a page does not match its checksum");
        }
    }
}
