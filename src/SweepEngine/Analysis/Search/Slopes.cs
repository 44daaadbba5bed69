namespace SweepEngine.Analysis.Search;

/// <summary>
/// The first and second derivatives of the costs and of some comparisons' gaps along each range, from two more points
/// on each. All those points are computed as one batch.
/// </summary>
internal sealed class Slopes
{
    /// <summary>The cube root of a double's precision, at which the errors of central differences are least.</summary>
    public const double UsualStep = 6e-6;

    private readonly Comparison[] _steps;

    /// <param name="landscape">What to try the points on.</param>
    /// <param name="at">The point.</param>
    /// <param name="comparisons">The comparisons that must hold near it.</param>
    /// <param name="step">The distance of the other points from it.</param>
    public Slopes(Landscape landscape, Trial at, Comparison[] comparisons, double step)
    {
        At = at;
        Smooth = [.. comparisons.Where(comparison => comparison.IsSmooth)];
        _steps = [.. comparisons.Where(comparison => !comparison.IsSmooth)];
        int ranges = landscape.Problem.Ranges;
        First = [.. Enumerable.Range(0, at.Costs.Length + Smooth.Length).Select(_ => new double[ranges])];
        Second = [.. First.Select(_ => new double[ranges])];
        Lower = [.. at.Point.Take(ranges).Select(x => -x)];
        Upper = [.. at.Point.Take(ranges).Select(x => 1 - x)];

        Trial[] beside = landscape.Try([.. Enumerable.Range(0, ranges).SelectMany(j => PointsBeside(j, step))]);
        for (int j = 0; j < ranges; j++)
        {
            Differentiate(j, beside[2 * j], beside[(2 * j) + 1]);
        }
    }

    public Trial At { get; }

    /// <summary>The comparisons that have derivatives.</summary>
    public Comparison[] Smooth { get; }

    /// <summary>The gradient of each cost, and then of each smooth comparison's gap.</summary>
    public double[][] First { get; }

    /// <summary>The second derivatives along the ranges, in the same order.</summary>
    public double[][] Second { get; }

    /// <summary>How far each coordinate may fall.</summary>
    public double[] Lower { get; }

    /// <summary>How far each coordinate may rise.</summary>
    public double[] Upper { get; }

    /// <summary>Whether a null or a failed condition lies right beside the point, and stops some moves.</summary>
    public bool IsBlocked { get; private set; }

    /// <summary>Whether some cost has no slope at all, as on a stair.</summary>
    public bool HasFlatCost => First.Take(At.Costs.Length).Any(gradient => Vectors.Largest(gradient) == 0);

    public double[] OfGap(int smooth) => First[At.Costs.Length + smooth];

    /// <summary>Whether a trial has all the values, and meets the comparisons that have no derivatives.</summary>
    public bool CanUse(Trial trial)
    {
        for (int function = 0; function < First.Length; function++)
        {
            if (!double.IsFinite(Value(trial, function)))
            {
                return false;
            }
        }

        return Array.TrueForAll(_steps, comparison => trial.Excess[comparison.Index] == 0);
    }

    private double Value(Trial trial, int function) => function < trial.Costs.Length
        ? trial.Costs[function]
        : trial.Gaps[Smooth[function - trial.Costs.Length].Index];

    /// <summary>One point on each side, or both on the inner side next to an end of the range.</summary>
    private double[][] PointsBeside(int j, double step)
    {
        double[] below = [.. At.Point];
        double[] above = [.. At.Point];
        below[j] += At.Point[j] - step < 0 ? 2 * step : -step;
        above[j] += At.Point[j] + step > 1 ? -2 * step : step;
        return [below, above];
    }

    private void Differentiate(int j, Trial a, Trial b)
    {
        double toA = a.Point[j] - At.Point[j];
        double toB = b.Point[j] - At.Point[j];
        bool hasA = CanUse(a);
        bool hasB = CanUse(b);
        BlockUnless(hasA, j, toA);
        BlockUnless(hasB, j, toB);
        for (int function = 0; function < First.Length; function++)
        {
            double slopeToA = hasA ? (Value(a, function) - Value(At, function)) / toA : 0;
            double slopeToB = hasB ? (Value(b, function) - Value(At, function)) / toB : 0;

            // The parabola through the three points, or else the line through two.
            double bend = hasA && hasB ? (slopeToB - slopeToA) / (toB - toA) : 0;
            First[function][j] = hasA ? slopeToA - (bend * toA) : slopeToB;
            Second[function][j] = 2 * bend;
        }
    }

    private void BlockUnless(bool isUsable, int j, double offset)
    {
        if (!isUsable)
        {
            IsBlocked = true;
            (offset < 0 ? Lower : Upper)[j] = 0;
        }
    }
}
