using System.Buffers.Binary;
using Parquet.Meta;
using Encoding = System.Text.Encoding;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>
/// Parquet has no type for durations. pandas and Polars store them as bare whole numbers, and give their unit only in
/// the Arrow schema that they add to the footer. That is a FlatBuffer, as laid down in Arrow's Schema.fbs.
/// </summary>
internal static class ArrowSchema
{
    // The indices of fields in their tables.
    private const int MessageHeader = 2;
    private const int SchemaFields = 1;
    private const int FieldName = 0;
    private const int FieldTypeTag = 2;
    private const int FieldType = 3;
    private const int DurationUnit = 0;

    private const byte DurationTag = 18;
    private const int Milliseconds = 1;

    /// <summary>The columns of durations, each with its digits after the seconds' point: 0, 3, 6 or 9.</summary>
    public static Dictionary<string, int> Durations(FileMetaData footer)
    {
        Dictionary<string, int> durations = [];
        string? encoded = footer.KeyValueMetadata?.Find(entry => entry.Key == "ARROW:schema")?.Value;
        if (string.IsNullOrEmpty(encoded))
        {
            return durations;
        }

        // The message follows its length, and since Arrow 0.15 a mark of −1 before that.
        ReadOnlySpan<byte> bytes = Convert.FromBase64String(encoded);
        bytes = bytes[(Int(bytes, 0) == -1 ? 8 : 4)..];
        int schema = Child(bytes, Follow(bytes, 0), MessageHeader);
        int fields = Child(bytes, schema, SchemaFields);
        for (int index = 1; index <= Int(bytes, fields); index++)
        {
            int field = Follow(bytes, fields + (index * sizeof(int)));
            if (Small(bytes, field, FieldTypeTag, fallback: 0) == DurationTag)
            {
                int name = Child(bytes, field, FieldName);
                int unit = Small(bytes, Child(bytes, field, FieldType), DurationUnit, fallback: Milliseconds);
                durations[Encoding.UTF8.GetString(bytes.Slice(name + sizeof(int), Int(bytes, name)))] = 3 * unit;
            }
        }

        return durations;
    }

    private static int Int(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);

    private static int Follow(ReadOnlySpan<byte> bytes, int at) => at + Int(bytes, at);

    private static int Child(ReadOnlySpan<byte> bytes, int table, int index) =>
        Follow(bytes, table + Offset(bytes, table, index));

    /// <summary>A field whose value fits its first byte.</summary>
    private static int Small(ReadOnlySpan<byte> bytes, int table, int index, int fallback)
    {
        int offset = Offset(bytes, table, index);
        return offset == 0 ? fallback : bytes[table + offset];
    }

    /// <summary>How far into its table a field stands, or 0 if it is left out. The offsets follow two sizes.</summary>
    private static int Offset(ReadOnlySpan<byte> bytes, int table, int index)
    {
        ReadOnlySpan<byte> offsets = bytes[(table - Int(bytes, table))..];
        int at = (2 + index) * sizeof(ushort);
        bool listed = at < BinaryPrimitives.ReadUInt16LittleEndian(offsets);
        return listed ? BinaryPrimitives.ReadUInt16LittleEndian(offsets[at..]) : 0;
    }
}
