using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Deflector;

/// <summary>One layer of a profile, with each interval between two rows cut into equal steps.</summary>
internal sealed class WallLayer
{
    private WallLayer(WallNode[] rows, int[] cuts)
    {
        Rows = rows;
        Cuts = cuts;
        Steps = cuts.Sum(cut => (long)cut);
    }

    public WallNode[] Rows { get; }

    /// <summary>The number of steps from each row to the next.</summary>
    public int[] Cuts { get; }

    public long Steps { get; }

    public double Length => Rows[^1].S;

    /// <summary>
    /// The layer in steps of at most its length over <paramref name="steps"/>. Each row stays a node.
    /// </summary>
    public static WallLayer Cut(WallNode[] rows, int steps)
    {
        // Keeps rounding from adding a step to an interval that holds a whole number of them.
        const double Slack = 1e-9;

        int[] cuts = new int[rows.Length - 1];
        for (int i = 0; i < cuts.Length; i++)
        {
            double share = (rows[i + 1].S - rows[i].S) / rows[^1].S;
            cuts[i] = Math.Max(1, (int)Math.Ceiling((share * steps) - Slack));
        }

        return new WallLayer(rows, cuts);
    }

    public WallLayer Finer(int factor) => new(Rows, [.. Cuts.Select(cut => cut * factor)]);
}

/// <summary>Walks a layer's nodes from its inlet. They are made as they are needed, so steps cost no memory.</summary>
internal struct WallCursor(WallLayer? layer)
{
    private int _row;
    private int _stepsPastRow;

    public readonly WallLayer? Layer => layer;

    /// <summary>The next node, or zeros past the end of the layer.</summary>
    [MethodImpl(Jit.Inline)]
    public WallNode Next()
    {
        if (layer is null || _row == layer.Cuts.Length)
        {
            return default;
        }

        int cuts = layer.Cuts[_row];
        _stepsPastRow++;
        if (_stepsPastRow < cuts)
        {
            return WallNode.Between(layer.Rows[_row], layer.Rows[_row + 1], (double)_stepsPastRow / cuts);
        }

        _stepsPastRow = 0;
        _row++;
        return layer.Rows[_row];
    }
}
