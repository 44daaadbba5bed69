using Parquet.Meta;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>A page of a column, in either version of the format.</summary>
/// <param name="Header">What stands before it.</param>
/// <param name="Start">Where its bytes start in the file.</param>
internal sealed record Page(PageHeader Header, long Start)
{
    public long End => Start + Header.CompressedPageSize;

    /// <summary>Its rows, nulls included. A dictionary has none.</summary>
    public int Rows => Header.DataPageHeader?.NumValues ?? Header.DataPageHeaderV2?.NumValues ?? 0;

    public Encoding Encoding => Header.DataPageHeader?.Encoding ?? Header.DataPageHeaderV2?.Encoding ?? Encoding.PLAIN;

    public byte[] ReadBytes(Stream file)
    {
        byte[] bytes = new byte[Header.CompressedPageSize];
        file.Position = Start;
        file.ReadExactly(bytes);
        return bytes;
    }
}
