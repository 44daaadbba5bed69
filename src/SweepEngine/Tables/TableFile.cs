using SweepEngine.Tables.Csv;
using SweepEngine.Tables.ParquetFiles;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>Opens a user's table with the reader that its contents call for.</summary>
internal static class TableFile
{
    /// <param name="path">The file.</param>
    /// <param name="namedAt">The key of the study that names it.</param>
    /// <param name="isExpected">Whether the study looks for a name. This tells the header from a title.</param>
    /// <param name="notes">Where to put what had to be assumed.</param>
    /// <param name="keeper">What has the table's bytes, if they are not to be read from disk.</param>
    public static DataTable Open(
        string path, Place namedAt, Func<string, bool> isExpected, List<string> notes, ITableKeeper? keeper = null)
    {
        DataTable table = keeper is null
            ? ParquetTable.TryOpen(path, namedAt, notes) ?? OpenText(path, namedAt, isExpected, notes)
            : OpenKept(path, keeper.Read(path, namedAt, notes), isExpected, notes);
        return table.Rows > 0 ? table : throw table.Place.Error("the table has no rows below its header.");
    }

    private static DataTable OpenKept(
        string path, (string Path, byte[] Bytes)[] files, Func<string, bool> isExpected, List<string> notes)
    {
        var place = new Place(path);
        bool isText = files[0].Path == path && !ParquetTable.IsParquet(files[0].Bytes);
        return isText
            ? new CsvTable(new UserText(new UserFile(files[0].Bytes, place), place, notes), place, isExpected, notes)
            : new ParquetTable(files, place, notes);
    }

    /// <summary>A pipe can be read only once, so Parquet that comes through one is known only here.</summary>
    private static DataTable OpenText(string path, Place namedAt, Func<string, bool> isExpected, List<string> notes)
    {
        var place = new Place(path);
        UserFile file = UserFile.At(path, Limits.TableBytes, namedAt);
        if (file.ReadStart(4).AsSpan().SequenceEqual("PAR1"u8))
        {
            byte[] bytes = file.ReadAll(Limits.TableBytes);
            if (ParquetTable.IsParquet(bytes))
            {
                return new ParquetTable([(path, bytes)], place, notes);
            }
        }

        return new CsvTable(new UserText(file, place, notes), place, isExpected, notes);
    }
}
