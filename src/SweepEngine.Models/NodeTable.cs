using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>The nodes of a few marches, as a kernel leaves them: the cases side by side for each node and column.</summary>
internal sealed class NodeTable
{
    /// <summary>The most steps in one march.</summary>
    public const int MaxSteps = 100_000;

    // Cases are taken together up to this many values (1 MB), but always a whole vector of them.
    private const int PreferredValues = 1 << 17;
    private const int MostCases = 64;

    private readonly double[] _values;
    private readonly double[] _rows;
    private readonly int _columns;

    public NodeTable(Model model)
    {
        _columns = model.Declaration.Nodes.Length;
        Capacity = Math.Clamp((PreferredValues / (model.NodeCount * _columns)) & -Lanes.MaxCount, Lanes.MaxCount, MostCases);
        _values = new double[model.NodeCount * _columns * Capacity];
        _rows = new double[Capacity];
    }

    /// <summary>The most cases that may be evaluated with this table at once.</summary>
    public int Capacity { get; }

    /// <summary>How many nodes a case has: fewer than the model's when its march failed.</summary>
    public int Rows(int lane) => (int)_rows[lane];

    /// <summary>Copies one column of one case, from <paramref name="firstNode"/> on.</summary>
    public void Read(int lane, int column, int firstNode, Span<double> target)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = _values[Place(firstNode + i, column, lane)];
        }
    }

    /// <summary>Records one node of a vector of cases, its columns in the order of the declaration.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Write<T>(int node, int lane, ReadOnlySpan<T> columns)
        where T : unmanaged, ILanes<T>
    {
        for (int column = 0; column < columns.Length; column++)
        {
            T.Store(columns[column], ref _values.AsSpan(Place(node, column, lane), T.Count)[0], 0);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void SetRows<T>(int lane, T rows)
        where T : unmanaged, ILanes<T> => T.Store(rows, ref _rows.AsSpan(lane, T.Count)[0], 0);

    private int Place(int node, int column, int lane) => (((node * _columns) + column) * Capacity) + lane;
}
