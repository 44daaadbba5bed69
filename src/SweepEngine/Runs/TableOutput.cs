using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Runs;

/// <summary>Takes a table's row groups, one file after another. It sums up each column, and writes it.</summary>
internal sealed class TableOutput(IReadOnlyList<Field> fields)
{
    private readonly GroupColumn[] _group = new GroupColumn[fields.Count];
    private Func<ITableWriter>? _open;
    private ColumnSummary[]? _totals;
    private ITableWriter? _writer;

    public IReadOnlyList<Field> Fields => fields;

    /// <summary>Starts a file.</summary>
    /// <param name="open">
    /// Opens it, which is done only if a row comes. Null if the rows are only to be summed up.
    /// </param>
    /// <param name="totals">The summaries to add each column to, if any.</param>
    public void Begin(Func<ITableWriter>? open, ColumnSummary[]? totals = null)
    {
        _open = open;
        _totals = totals;
        _writer = null;
    }

    /// <summary>Takes one row group, whose columns are asked for by their index.</summary>
    public void Write(Func<int, ColumnValues> columnAt)
    {
        for (int i = 0; i < _group.Length; i++)
        {
            ColumnValues values = columnAt(i);
            var summary = ColumnSummary.Of(values);
            _totals?[i].Add(summary);
            _group[i] = new GroupColumn(fields[i], values, (int)summary.Count, summary.Min, summary.Max);
        }

        _writer ??= _open?.Invoke();
        _writer?.Write(_group);
    }

    public void End(bool evenIfEmpty = false) => (evenIfEmpty ? _writer ?? _open!() : _writer)?.Complete();
}
