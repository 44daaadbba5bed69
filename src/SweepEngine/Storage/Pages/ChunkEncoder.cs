using System.Buffers.Binary;
using System.Numerics;
using Parquet.Meta;
using SweepEngine.Planning;

namespace SweepEngine.Storage.Pages;

/// <summary>
/// Chooses the encoding of one number column of a row group, and makes its pages. A column is one data page: deltas for
/// ids, indices into a dictionary page for values that repeat, and plain values wherever those are smaller.
/// </summary>
internal sealed class ChunkEncoder
{
    // About what a dictionary page costs beyond its values, in its header and in the footer.
    private const int DictionaryOverhead = 24;

    // With more distinct values than this share of the rows, a dictionary saves too little to be worth its time.
    private const double MostDistinctShare = 0.6;

    [ThreadStatic]
    private static ChunkEncoder? t_encoder;

    private readonly ByteBuffer _page = new();
    private readonly ByteBuffer _dictionaryPage = new();
    private readonly ValueDictionary _dictionary = new();
    private readonly HybridEncoder _hybrid = new();
    private readonly PageCompressor _compressor = new();

    /// <summary>An encoder whose buffers last from file to file.</summary>
    public static ChunkEncoder OfThisThread => t_encoder ??= new ChunkEncoder();

    /// <summary>Writes a column's pages, and returns its entry for the footer.</summary>
    public ColumnChunk Write(GroupColumn column, PageFormat format, Stream file)
    {
        _page.Length = 0;
        if (column.Field.Nullable)
        {
            MarkNulls(column);
        }

        Encoding encoding = EncodeValues(column, format);
        var chunk = new ChunkWriter(column, format.Codec, _compressor, file);
        if (encoding == Encoding.RLE_DICTIONARY)
        {
            _dictionaryPage.Length = 0;
            PlainEncoder.Write(_dictionary.Entries, _dictionary.Count, column.Field.Type, _dictionaryPage);
            chunk.WriteDictionary(_dictionaryPage.Written, _dictionary.Count);
        }

        return chunk.WriteData(_page.Written, encoding);
    }

    /// <summary>
    /// Parquet's definition levels: their length in bytes, then 1 for each value and 0 for each null.
    /// </summary>
    private void MarkNulls(GroupColumn column)
    {
        _page.Add(sizeof(int));
        if (column.Present == 0 || column.Nulls == 0)
        {
            _hybrid.Write([column.Nulls == 0 ? 1 : 0], column.Data.Pattern, width: 1, _page);
        }
        else
        {
            ReadOnlySpan<double> values = column.Data.Values.Span;
            using var rented = new Rented<int>(values.Length);
            Span<int> levels = rented.Span;
            for (int i = 0; i < levels.Length; i++)
            {
                levels[i] = double.IsNaN(values[i]) ? 0 : 1;
            }

            _hybrid.Write(levels, column.Data.Pattern, width: 1, _page);
        }

        BinaryPrimitives.WriteInt32LittleEndian(_page.Written, _page.Length - sizeof(int));
    }

    private Encoding EncodeValues(GroupColumn column, PageFormat format)
    {
        if (column.Present == 0)
        {
            return Encoding.PLAIN;
        }

        int start = _page.Length;
        int plainEnd = start + (column.Present * PlainEncoder.SizeOf(column.Field.Type));
        if (column.Field.Role == Role.Id && format.Deltas)
        {
            WriteDeltas(column.Data);
            if (_page.Length < plainEnd)
            {
                return Encoding.DELTA_BINARY_PACKED;
            }
        }
        else if (TryWriteIndices(column))
        {
            int dictionaryBytes = DictionaryOverhead + (_dictionary.Count * PlainEncoder.SizeOf(column.Field.Type));
            if (_page.Length + dictionaryBytes < plainEnd)
            {
                return Encoding.RLE_DICTIONARY;
            }
        }

        _page.Length = start;
        using var room = new Rented<double>(column.Data.Values.Length == column.Rows ? 0 : column.Rows);
        PlainEncoder.Write(column.Data.ByRow(room.Span), column.Present, column.Field.Type, _page);
        return Encoding.PLAIN;
    }

    private void WriteDeltas(ColumnValues ids)
    {
        if (ids.FirstId is { } first)
        {
            DeltaEncoder.WriteCounting(first, ids.Rows, _page);
        }
        else
        {
            DeltaEncoder.Write(ids.Values.Span, _page);
        }
    }

    /// <summary>Fills the dictionary and writes each row's index, unless the values repeat too little.</summary>
    private bool TryWriteIndices(GroupColumn column)
    {
        ReadOnlySpan<double> values = column.Data.Values.Span;
        RowPattern pattern = column.Data.Pattern;
        if (column.Data.FirstId is not null)
        {
            return false;
        }

        // A column of one value needs no search. Doubles that compare equal to zero may still differ in their sign.
        if (column.Min == column.Max && (column.Min != 0 || column.Field.Type != ColumnType.Double))
        {
            values = new[] { column.Min };
            pattern = new RowPattern(column.Present, Head: column.Present, Streak: column.Present, Values: 1);
        }

        int mostEntries = (int)(MostDistinctShare * column.Present);
        if (values.Length > mostEntries && _dictionary.EstimateDistinct(values) > mostEntries)
        {
            return false;
        }

        using var codes = new Rented<int>(values.Length);
        if (!_dictionary.TryCode(values, codes.Span, mostEntries))
        {
            return false;
        }

        // A width of 0 is allowed, but not every reader takes it.
        int width = BitOperations.Log2((uint)_dictionary.Count - 1) + 1;
        _page.WriteFixed((ulong)width, 1);
        _hybrid.Write(codes.Span, pattern, width, _page);
        return true;
    }
}
