using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Execution.Best;

/// <summary>
/// A k-d tree that finds a point which is nowhere worse than a given one. Each subtree knows its least costs.
/// </summary>
internal sealed class DominanceTree(int dimensions)
{
    private const int LeafSize = 8;

    private double[] _points = [];
    private int[] _order = [];
    private double[] _keys = [];
    private double[] _corners = [];
    private int _count;

    /// <summary>Whether <paramref name="a"/> is nowhere worse than <paramref name="b"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool Covers(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (int k = 0; k < b.Length; k++)
        {
            if (a[k] > b[k])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Indexes the first <paramref name="count"/> points of an array that holds them end to end.</summary>
    public void Build(double[] points, int count)
    {
        _points = points;
        _count = count;
        if (_order.Length < count)
        {
            int room = count + (count / 2);
            _order = new int[room];
            _keys = new double[room];
            _corners = new double[((4 * room / LeafSize) + 2) * dimensions];
        }

        for (int i = 0; i < count; i++)
        {
            _order[i] = i;
        }

        if (count > 0)
        {
            Build(1, 0, count, 0);
        }
    }

    /// <summary>A point other than <paramref name="except"/> that covers <paramref name="costs"/>, or −1.</summary>
    public int FindCover(ReadOnlySpan<double> costs, int except = -1) =>
        _count == 0 ? -1 : Find(1, 0, _count, costs, except);

    [MethodImpl(Jit.Inline)]
    private static void Lower(Span<double> corner, ReadOnlySpan<double> point)
    {
        for (int k = 0; k < point.Length; k++)
        {
            corner[k] = Math.Min(corner[k], point[k]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private Span<double> Corner(int node) => _corners.AsSpan(node * dimensions, dimensions);

    [MethodImpl(Jit.Kernel)]
    private void Build(int node, int start, int end, int dimension)
    {
        Span<double> corner = Corner(node);
        corner.Fill(double.PositiveInfinity);
        if (end - start <= LeafSize)
        {
            foreach (int point in _order.AsSpan(start..end))
            {
                Lower(corner, _points.AsSpan(point * dimensions, dimensions));
            }

            return;
        }

        // The points come sorted by their first cost, which for two costs already prunes exactly.
        if (dimensions > 2)
        {
            for (int i = start; i < end; i++)
            {
                _keys[i] = _points[(_order[i] * dimensions) + dimension];
            }

            _keys.AsSpan(start..end).Sort(_order.AsSpan(start..end));
        }

        int middle = (start + end) / 2;
        int next = (dimension + 1) % dimensions;
        Build(2 * node, start, middle, next);
        Build((2 * node) + 1, middle, end, next);
        Lower(corner, Corner(2 * node));
        Lower(corner, Corner((2 * node) + 1));
    }

    [MethodImpl(Jit.Kernel)]
    private int Find(int node, int start, int end, ReadOnlySpan<double> costs, int except)
    {
        if (!Covers(Corner(node), costs))
        {
            return -1;
        }

        if (end - start > LeafSize)
        {
            int middle = (start + end) / 2;
            int found = Find(2 * node, start, middle, costs, except);
            return found >= 0 ? found : Find((2 * node) + 1, middle, end, costs, except);
        }

        foreach (int point in _order.AsSpan(start..end))
        {
            if (point != except && Covers(_points.AsSpan(point * dimensions, dimensions), costs))
            {
                return point;
            }
        }

        return -1;
    }
}
