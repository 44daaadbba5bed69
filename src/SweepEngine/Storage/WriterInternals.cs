using System.Reflection;
using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Meta;

namespace SweepEngine.Storage;

/// <summary>
/// The private members through which Parquet.Net's writer is told of chunks that it did not write. They are the reason
/// for which its version is pinned.
/// </summary>
internal static class WriterInternals
{
    // An accessor cannot return a type that is itself private.
    private static readonly FieldInfo FooterField =
        typeof(ParquetWriter).GetField("_footer", BindingFlags.Instance | BindingFlags.NonPublic)!;

    /// <summary>What will be written as the file's footer.</summary>
    public static FileMetaData Footer(ParquetWriter writer) => Contents(FooterField.GetValue(writer)!);

    /// <summary>The footer's entry for a row group.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_owGroup")]
    public static extern ref RowGroup Description(ParquetRowGroupWriter group);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<RowCount>k__BackingField")]
    public static extern ref long? Rows(ParquetRowGroupWriter group);

    /// <summary>The index of the column that the library expects next.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_colIdx")]
    public static extern ref int NextColumn(ParquetRowGroupWriter group);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_fileMeta")]
    private static extern ref FileMetaData Contents(
        [UnsafeAccessorType("Parquet.File.ThriftFooter, Parquet")] object footer);
}
