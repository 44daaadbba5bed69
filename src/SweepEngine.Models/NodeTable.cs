using System.Runtime.CompilerServices;
using SweepEngine.Models.Kernels;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>
/// The nodes of a few marches, as a kernel leaves them: the cases side by side for each node and column.
/// </summary>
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
        int valuesPerCase = model.NodeCount * _columns;
        int vectors = PreferredValues / valuesPerCase / Lanes.MaxCount;
        Capacity = Math.Clamp(vectors * Lanes.MaxCount, Lanes.MaxCount, MostCases);
        _values = new double[valuesPerCase * Capacity];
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
            target[i] = _values[Offset(firstNode + i, column, lane)];
        }
    }

    /// <summary>One node of the vector of cases that starts at <paramref name="lane"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public NodeRow<T> Row<T>(int node, int lane)
        where T : unmanaged, ILanes<T> => new(_values.AsSpan(Offset(node, 0, lane)), Capacity);

    [MethodImpl(Jit.Inline)]
    public void SetRows<T>(int lane, T rows)
        where T : unmanaged, ILanes<T> => T.Store(rows, ref _rows.AsSpan(lane, T.Count)[0], 0);

    private int Offset(int node, int column, int lane) => (((node * _columns) + column) * Capacity) + lane;
}
