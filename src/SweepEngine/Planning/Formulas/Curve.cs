using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning.Formulas;

/// <summary>Straight lines through some points, and null beyond the first and the last.</summary>
internal sealed class Curve
{
    private readonly double[] _x;
    private readonly double[] _y;

    // From each point to the next. The last is zero, so that the curve ends exactly on its last point.
    private readonly double[] _slopes;

    private Curve(double[] x, double[] y)
    {
        _x = x;
        _y = y;
        _slopes = new double[x.Length];
        for (int k = 0; k + 1 < x.Length; k++)
        {
            _slopes[k] = (y[k + 1] - y[k]) / (x[k + 1] - x[k]);
        }
    }

    /// <summary>The formula for <c>interp(at, xs, ys)</c>.</summary>
    public static Formula Interpolation(Formula at, List<Formula> xs, List<Formula> ys, FormulaText text)
    {
        if (xs.Count != ys.Count || xs.Count < 2)
        {
            throw text.Error(
                $"interp needs two lists of the same length, 2 or more. These have {xs.Count} and {ys.Count} values");
        }

        xs.Concat(ys).ToList().ForEach(point => Quantity.RefuseOffset(point, text));
        double[] x = NumbersOf(xs) ?? throw text.Error("interp's first list must be numbers or quantities");
        for (int k = 1; k < x.Length; k++)
        {
            if (x[k] <= x[k - 1])
            {
                throw text.Error(
                    $"interp's first list must increase, but {Numbers.Exact(x[k])} follows {Numbers.Exact(x[k - 1])}");
            }
        }

        if (NumbersOf(ys) is { } y)
        {
            return new Curve(x, y).At(at);
        }

        // Each y counts with a weight that is 1 at its own point, and 0 at all the others.
        Formula Weighted(Formula value, int k)
        {
            double[] weights = new double[x.Length];
            weights[k] = 1;
            return new Call(Operation.Multiply, value, new Curve(x, weights).At(at));
        }

        return ys.Select(Weighted).Aggregate((sum, term) => new Call(Operation.Add, sum, term));
    }

    public bool SameAs(Curve other) => _x.SequenceEqual(other._x) && _y.SequenceEqual(other._y);

    /// <summary>Reads the curve at each value of a padded span.</summary>
    public void Apply(ReadOnlySpan<double> at, Span<double> result)
    {
        var work = new Reading(this, at, result);
        Lanes.Run(ref work);
    }

    private static double[]? NumbersOf(List<Formula> list) =>
        list.TrueForAll(item => item is Literal) ? [.. list.Select(item => ((Literal)item).Value)] : null;

    private Call At(Formula at) => new(Operation.Interpolate, at) { Curve = this };

    private readonly ref struct Reading(Curve curve, ReadOnlySpan<double> at, Span<double> result) : ILaneWork
    {
        private readonly ReadOnlySpan<double> _at = at;
        private readonly Span<double> _result = result;

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            double[] points = curve._x;
            for (int i = 0; i < _result.Length; i += T.Count)
            {
                T x = T.Load(ref MemoryMarshal.GetReference(_at), i);
                T y = double.NaN;
                for (int k = 0; k < points.Length && T.Any(x >= points[k]); k++)
                {
                    y = T.Select(x >= points[k], (curve._slopes[k] * (x - points[k])) + curve._y[k], y);
                }

                T.Store(T.Select(x <= points[^1], y, double.NaN), ref MemoryMarshal.GetReference(_result), i);
            }
        }
    }
}
