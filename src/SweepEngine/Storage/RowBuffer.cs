using SweepEngine.Planning;

namespace SweepEngine.Storage;

/// <summary>Collects batches of rows into row groups, and hands each to a writer when it is full.</summary>
internal sealed class RowBuffer
{
    private readonly IReadOnlyList<Field> _fields;
    private readonly int _capacity;
    private Func<IReadOnlyList<Field>, ITableWriter>? _open;
    private ITableWriter? _writer;

    /// <param name="fields">The table's columns.</param>
    /// <param name="mostRows">A bound on its rows, so that a small table takes little memory.</param>
    public RowBuffer(IReadOnlyList<Field> fields, long mostRows)
    {
        _fields = fields;
        _capacity = (int)Math.Clamp(mostRows, 1, CostModel.GroupRows(fields.Count));
        Columns = [.. fields.Select(field => new ColumnBuffer(field, _capacity))];
    }

    public ColumnBuffer[] Columns { get; }

    /// <summary>Starts a file. It is opened only if a row comes.</summary>
    public void Begin(Func<IReadOnlyList<Field>, ITableWriter> open) => (_open, _writer) = (open, null);

    /// <summary>To be called before up to 1,024 rows are appended to the columns.</summary>
    public void MakeRoom(int rows)
    {
        if (Columns[0].Rows + rows > _capacity)
        {
            Flush();
        }
    }

    public void End(bool evenIfEmpty = false)
    {
        Flush();
        if (evenIfEmpty)
        {
            _writer ??= _open!(_fields);
        }

        _writer?.Complete();
    }

    private void Flush()
    {
        if (Columns[0].Rows > 0)
        {
            (_writer ??= _open!(_fields)).Write(Columns);
            Array.ForEach(Columns, column => column.Clear());
        }
    }
}
