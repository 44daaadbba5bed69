using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Reporting.Data;

/// <summary>
/// The number columns of one row group, each read when it is first asked for, into memory that the next group reuses.
/// </summary>
internal sealed class RowGroup(RunColumns columns)
{
    private readonly Dictionary<string, double[]> _buffers = [];
    private readonly Dictionary<string, BatchMemory> _batches = [];
    private readonly HashSet<string> _read = [];
    private readonly List<int[]> _indices = [];
    private bool[] _extrapolated = [];
    private TableReader? _reader;
    private int _group;

    public int Count { get; private set; }

    public ReadOnlySpan<double> Ids => this[Field.CaseId.Name];

    public ReadOnlySpan<double> this[string column]
    {
        get
        {
            if (!_buffers.TryGetValue(column, out double[]? values) || values.Length < Count)
            {
                values = new double[Count];
                _buffers[column] = values;
            }

            if (_read.Add(column))
            {
                Fill(column, values);
            }

            return values.AsSpan(0, Count);
        }
    }

    public RowGroup Open(TableReader reader, int group)
    {
        _reader = reader;
        _group = group;
        Count = reader.Rows(group);
        _read.Clear();
        return this;
    }

    /// <summary>Whether the file itself has a column.</summary>
    public bool Has(string column) => _reader!.Has(column);

    public string?[] Texts(string column) => _reader!.ReadTexts(_group, column);

    /// <summary>Room for an index for each row. A caller that needs several tells them apart by number.</summary>
    public Span<int> Indices(int number)
    {
        while (_indices.Count <= number)
        {
            _indices.Add([]);
        }

        if (_indices[number].Length < Count)
        {
            _indices[number] = new int[Count];
        }

        return _indices[number].AsSpan(0, Count);
    }

    /// <summary>For each row, whether any of these statuses says extrapolated. It holds until the next call.</summary>
    public ReadOnlySpan<bool> Extrapolated(IEnumerable<string> statuses)
    {
        if (_extrapolated.Length < Count)
        {
            _extrapolated = new bool[Count];
        }

        Span<bool> flags = _extrapolated.AsSpan(0, Count);
        flags.Clear();
        foreach (string status in statuses)
        {
            ReadOnlySpan<double> codes = this[status];
            for (int i = 0; i < codes.Length; i++)
            {
                flags[i] |= codes[i] == (int)Status.Extrapolated;
            }
        }

        return flags;
    }

    private void Fill(string column, Span<double> values)
    {
        if (Has(column))
        {
            _reader!.Read(_group, column, values);
        }
        else if (columns.Derived(column) is { } derived)
        {
            if (!_batches.TryGetValue(column, out BatchMemory? batch))
            {
                batch = derived.CreateMemory();
                _batches[column] = batch;
            }

            derived.Compute(this, batch, values);
        }
        else
        {
            values.Fill(columns.Constant(column) ?? double.NaN);
        }
    }
}
