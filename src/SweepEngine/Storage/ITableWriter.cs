using SweepEngine.Planning;

namespace SweepEngine.Storage;

/// <summary>The seam between rows and a file format.</summary>
internal interface ITableWriter
{
    /// <summary>Writes one group of rows. Their memory is reused as soon as it returns.</summary>
    void Write(ReadOnlySpan<GroupColumn> columns);

    /// <summary>Ends the file.</summary>
    void Complete();
}

/// <summary>One column of a row group, with what a writer needs to know of it.</summary>
/// <param name="Field">Its name and type.</param>
/// <param name="Data">Its rows.</param>
/// <param name="Present">The number of rows that are not null.</param>
/// <param name="Min">The least of those.</param>
/// <param name="Max">The greatest.</param>
internal readonly record struct GroupColumn(Field Field, ColumnValues Data, int Present, double Min, double Max)
{
    public int Rows => Data.Rows;

    public int Nulls => Rows - Present;
}
