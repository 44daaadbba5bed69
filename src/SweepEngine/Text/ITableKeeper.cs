namespace SweepEngine.Text;

/// <summary>Keeps the bytes of a study's tables, so that the study does not depend on their files.</summary>
internal interface ITableKeeper
{
    /// <summary>A table's one file, or the parts of its folder.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="namedAt">The key of the study that names it.</param>
    /// <param name="notes">Where to put what had to be assumed.</param>
    (string Path, byte[] Bytes)[] Read(string path, Place namedAt, List<string> notes);

    /// <summary>Where a table was found, whatever the current folder has become.</summary>
    string FullPathOf(string path);
}
