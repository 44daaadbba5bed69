using SweepEngine.Planning;

namespace SweepEngine.Runs;

/// <summary>Collects rows that follow no pattern into row groups, and passes each on when it is full.</summary>
internal sealed class RowBuffer
{
    private readonly TableOutput _table;
    private readonly double[][] _columns;
    private int _rows;
    private int _added;

    /// <param name="table">Where the rows go.</param>
    /// <param name="mostRows">A bound on their number, so that a small table takes little memory.</param>
    public RowBuffer(TableOutput table, long mostRows)
    {
        _table = table;
        int capacity = (int)Math.Clamp(mostRows, 1, CostModel.GroupRows(table.Fields.Count));
        _columns = [.. table.Fields.Select(_ => GC.AllocateUninitializedArray<double>(capacity))];
    }

    /// <summary>One column of the rows that were added last, to be filled.</summary>
    public Span<double> this[int column] => _columns[column].AsSpan(_rows - _added, _added);

    /// <summary>Adds up to a batch of rows. Each of their columns must then be filled.</summary>
    public void Add(int rows)
    {
        if (_rows + rows > _columns[0].Length)
        {
            Flush();
        }

        _rows += rows;
        _added = rows;
    }

    public void Flush()
    {
        if (_rows > 0)
        {
            ColumnValues[] group = Take();
            _table.Write(column => group[column]);
        }
    }

    /// <summary>Empties the buffer, and returns the columns that it had. They last until rows are added.</summary>
    public ColumnValues[] Take()
    {
        int rows = _rows;
        _rows = 0;
        return Array.ConvertAll(_columns, column => ColumnValues.Dense(column.AsMemory(0, rows)));
    }
}
