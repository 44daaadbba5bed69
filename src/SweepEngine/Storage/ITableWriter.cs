namespace SweepEngine.Storage;

/// <summary>The seam between rows and a file format.</summary>
internal interface ITableWriter
{
    /// <summary>Writes one group of rows. The buffers are reused as soon as it returns.</summary>
    void Write(ColumnBuffer[] columns);

    /// <summary>Ends the file.</summary>
    void Complete();
}
