using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Analysis;

/// <summary>A k-d tree that finds a point which is nowhere worse than a given one. Each subtree knows its least costs.</summary>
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

    /// <summary>Indexes the first <paramref name="count"/> points of an array that holds them one after another.</summary>
    public void Build(double[] points, int count)
    {
        (_points, _count) = (points, count);
        if (_order.Length < count)
        {
            int room = count + (count / 2);
            (_order, _keys, _corners) = (new int[room], new double[room], new double[((4 * room / LeafSize) + 2) * dimensions]);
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
    public int FindCover(ReadOnlySpan<double> costs, int except = -1) => _count == 0 ? -1 : Find(1, 0, _count, costs, except);

    [MethodImpl(Jit.Kernel)]
    private void Build(int node, int start, int end, int dimension)
    {
        Span<double> corner = _corners.AsSpan(node * dimensions, dimensions);
        corner.Fill(double.PositiveInfinity);
        for (int i = start; i < end; i++)
        {
            ReadOnlySpan<double> point = _points.AsSpan(_order[i] * dimensions, dimensions);
            _keys[i] = point[dimension];
            for (int k = 0; k < point.Length; k++)
            {
                corner[k] = Math.Min(corner[k], point[k]);
            }
        }

        if (end - start > LeafSize)
        {
            // The points come sorted by their first cost, which for two costs already prunes exactly.
            if (dimensions > 2)
            {
                _keys.AsSpan(start..end).Sort(_order.AsSpan(start..end));
            }

            int middle = (start + end) / 2, next = (dimension + 1) % dimensions;
            Build(2 * node, start, middle, next);
            Build((2 * node) + 1, middle, end, next);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private int Find(int node, int start, int end, ReadOnlySpan<double> costs, int except)
    {
        if (!Covers(_corners.AsSpan(node * dimensions, dimensions), costs))
        {
            return -1;
        }

        if (end - start > LeafSize)
        {
            int middle = (start + end) / 2, found = Find(2 * node, start, middle, costs, except);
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
