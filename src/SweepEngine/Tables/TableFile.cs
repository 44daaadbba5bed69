using SweepEngine.Tables.ParquetFiles;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Opens a user's table with the reader that its contents call for.</summary>
internal static class TableFile
{
    /// <param name="path">The file.</param>
    /// <param name="namedAt">The key of the study that names it.</param>
    /// <param name="isExpected">Whether the study looks for a name. This tells the header from a title above it.</param>
    /// <param name="notes">Where to put what had to be assumed.</param>
    public static DataTable Open(string path, Place namedAt, Func<string, bool> isExpected, List<string> notes)
    {
        DataTable table = ParquetTable.TryOpen(path, namedAt, notes) ?? OpenText(path, namedAt, isExpected, notes);
        return table.Rows > 0 ? table : throw table.Place.Error("the table has no rows below its header.");
    }

    /// <summary>A pipe can be read only once, so Parquet that comes through one is known only here.</summary>
    private static DataTable OpenText(string path, Place namedAt, Func<string, bool> isExpected, List<string> notes)
    {
        var file = new Place(path);
        byte[] bytes = UserFile.Read(path, Limits.TableBytes, namedAt);
        return ParquetTable.IsParquet(bytes)
            ? new ParquetTable(bytes, file, notes)
            : new CsvTable(UserFile.ToUtf8(bytes, file, notes), file, isExpected, notes);
    }
}
