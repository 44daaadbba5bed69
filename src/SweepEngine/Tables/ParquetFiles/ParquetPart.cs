using System.Buffers.Binary;
using Parquet.Meta;
using SweepEngine.Text;
using PhysicalType = Parquet.Meta.Type;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>A column as one file has it.</summary>
/// <param name="Element">Its entry in the schema.</param>
/// <param name="Kind">What its values mean.</param>
/// <param name="Leaf">Its index among the chunks of a row group.</param>
internal sealed record PartColumn(SchemaElement Element, ColumnKind Kind, int Leaf)
{
    public string Name => Element.Name;

    /// <summary>Whether it has the type that Arrow gives to a column of nothing but nulls.</summary>
    public bool IsUntyped => Element.LogicalType?.UNKNOWN is not null;
}

/// <summary>Takes a chunk, and the row of its file at which it starts.</summary>
internal delegate void ChunkReader(Chunk chunk, int firstRow);

/// <summary>One Parquet file. Only its footer is kept: it is open while a column is read from it.</summary>
internal sealed class ParquetPart
{
    private const int TailBytes = 8;

    private readonly Func<Stream> _open;
    private readonly List<RowGroup> _groups;

    public ParquetPart(Place place, Func<Stream> open)
    {
        Place = place;
        _open = open;
        try
        {
            using Stream file = open();
            FileMetaData footer = ReadFooter(file);
            _groups = footer.RowGroups.FindAll(group => group.NumRows != 0);
            Rows = CountRows(footer);
            Columns = FindColumns(footer);
        }
        catch (Exception e) when (e is not StudyException)
        {
            throw Failure(place, e);
        }
    }

    public static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public Place Place { get; }

    public long Rows { get; }

    public List<PartColumn> Columns { get; }

    public static ParquetPart InMemory(string path, byte[] bytes) =>
        new(new Place(path), () => new MemoryStream(bytes, writable: false));

    /// <summary>A part on disk, which must stay as it is until all its columns are read.</summary>
    public static ParquetPart Open(string path)
    {
        var place = new Place(path);
        DateTime? written = null;
        return new ParquetPart(place, () =>
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            DateTime latest = File.GetLastWriteTimeUtc(file.SafeFileHandle);
            written ??= latest;
            if (written != latest)
            {
                file.Dispose();
                throw place.Error("the file changed while it was being read.");
            }

            return file;
        });
    }

    public void Read(PartColumn column, ChunkReader read)
    {
        try
        {
            using Stream file = _open();
            int firstRow = 0;
            foreach (RowGroup group in _groups)
            {
                read(new Chunk(file, column.Element, Stored(group, column.Leaf), (int)group.NumRows), firstRow);
                firstRow += (int)group.NumRows;
            }
        }
        catch (Exception e) when (e is not StudyException)
        {
            throw Failure(Place with { Key = $"column {Wording.Quote(column.Name)}" }, e);
        }
    }

    /// <summary>A damaged file can make the library throw nearly anything.</summary>
    private static StudyException Failure(Place place, Exception cause)
    {
        string what = cause is UnauthorizedAccessException or FileNotFoundException
            ? "cannot read the file"
            : "this Parquet file is damaged, or uses a feature that cannot be read";
        return place.Error($"{what}: {Wording.Cut(cause.Message, 160)}", cause);
    }

    /// <summary>A file ends with its footer, the footer's length and the magic bytes.</summary>
    private static FileMetaData ReadFooter(Stream file)
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        long end = file.Length - TailBytes;
        if (end >= Magic.Length)
        {
            file.Position = end;
            file.ReadExactly(tail);
        }

        if (!tail.EndsWith(Magic))
        {
            throw new InvalidDataException(tail.EndsWith("PARE"u8) ? "it is encrypted" : "it is cut short");
        }

        long start = end - BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (start < Magic.Length)
        {
            throw new InvalidDataException("its footer is longer than the file");
        }

        return ParquetNet.ReadFooter(new WaryStream(file, end) { Position = start });
    }

    private static long CountRows(FileMetaData footer) => footer.RowGroups.Exists(group => group.NumRows < 0)
        ? throw new InvalidDataException("it has a negative number of rows")
        : footer.RowGroups.Sum(group => Math.Min(group.NumRows, int.MaxValue));

    private static ColumnMetaData Stored(RowGroup group, int leaf) =>
        group.Columns[leaf].MetaData ?? throw new InvalidDataException("a column's description is missing");

    /// <summary>The schema is a tree, listed depth first from its root. Each leaf has a chunk in every group.</summary>
    private List<PartColumn> FindColumns(FileMetaData footer)
    {
        Dictionary<string, int> durations = ArrowSchema.Durations(footer);
        List<PartColumn> columns = [];
        int leaves = 0;
        long descendantsLeft = 0;
        foreach (SchemaElement element in footer.Schema.Skip(1))
        {
            if (descendantsLeft > 0)
            {
                descendantsLeft--;
            }
            else
            {
                columns.Add(new PartColumn(element, KindOf(element, leaves, durations), leaves));
            }

            descendantsLeft += element.NumChildren ?? 0;
            leaves += element.NumChildren > 0 || element.Type is null ? 0 : 1;
        }

        return columns.Count == footer.Schema[0].NumChildren && _groups.All(group => group.Columns.Count == leaves)
            ? columns
            : throw new InvalidDataException("its schema does not match its columns");
    }

    private ColumnKind KindOf(SchemaElement element, int leaf, Dictionary<string, int> durations)
    {
        ColumnKind kind = element.Name is null
            ? throw new InvalidDataException("a column has no name")
            : ColumnKinds.Of(element);
        if (!kind.IsReadable)
        {
            return kind;
        }

        foreach (ColumnChunk chunk in _groups.Select(group => group.Columns[leaf]))
        {
            if (WhatIsUnreadable(chunk) is { } holds)
            {
                return new ColumnKind(holds);
            }

            if (chunk.MetaData?.Type != element.Type)
            {
                throw new InvalidDataException("its schema does not match its columns");
            }
        }

        return kind.IsWhole && element.Type == PhysicalType.INT64 && durations.TryGetValue(element.Name, out int scale)
            ? ColumnKinds.OfDurations(scale)
            : kind;
    }

    private static string? WhatIsUnreadable(ColumnChunk chunk) => chunk switch
    {
        { CryptoMetadata: not null } => "encrypted data",
        { FilePath.Length: > 0 } => "references to other files",
        { MetaData.Codec: CompressionCodec.LZO } => "data compressed with LZO",
        { MetaData.Codec: > CompressionCodec.LZ4_RAW } => "data in an unknown compression",
        { MetaData.Encodings: { } used } when used.Exists(encoding => encoding > Encoding.BYTE_STREAM_SPLIT) =>
            "data in an unknown encoding",
        _ => null,
    };
}
