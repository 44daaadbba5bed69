using SweepEngine.Models;
using SweepEngine.Storage;

namespace SweepEngine.Reporting;

/// <summary>
/// The number columns of one row group, each read when it is first asked for, into memory that the next group reuses.
/// </summary>
internal sealed class RowGroup
{
    private readonly Dictionary<string, double[]> _buffers = [];
    private readonly HashSet<string> _read = [];
    private bool[] _extrapolated = [];
    private TableReader? _reader;
    private int _group;

    public int Count { get; private set; }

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
                _reader!.Read(_group, column, values);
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
}
