using System.Globalization;
using SweepEngine.Analysis.Search;
using SweepEngine.Planning;

namespace SweepEngine.Analysis;

/// <summary>
/// Rounds a feasible case's inputs for printing, so that typed into the study they still meet its inequalities. An
/// optimum lies on the very edge of those, where the nearest seven digits fail half the time. So it also tries
/// rounding some inputs the other way with one more digit, and then more digits for all.
/// </summary>
/// <param name="landscape">What was searched.</param>
/// <param name="point">The case's coordinates.</param>
/// <param name="valueOf">Gives its inputs.</param>
internal sealed class InputRounding(Landscape landscape, double[] point, Func<Column, double> valueOf)
{
    private const int FewestDigits = 7;
    private const int ExactDigits = 17;

    // Rounding may move an input by this share of its range, and an equality's sides apart by this share of them.
    private const double Tolerance = 1e-5;

    // No more than the least batch.
    private const int MostTries = 64;

    private readonly Column[] _inputs =
    [
        .. landscape.Problem.Space.Ranges,
        .. landscape.Problem.Space.Axes.SelectMany(axis => axis.Columns).Where(column => column.Role == Role.Axis),
    ];

    public IEnumerable<(Column Column, double Rounded)> Find()
    {
        for (int digits = FewestDigits; digits < ExactDigits; digits++)
        {
            double[] nearest = [.. _inputs.Select(column => Round(valueOf(column), digits))];
            if ((FirstFeasible([nearest]) ?? FirstFeasible(OtherWays(nearest, digits))) is { } rounded)
            {
                return _inputs.Zip(rounded);
            }
        }

        return _inputs.Zip(_inputs.Select(valueOf));
    }

    private static double Round(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>First with each range in turn rounded the other way, and then with several.</summary>
    private double[][] OtherWays(double[] nearest, int digits)
    {
        double OtherWay(Column column, int i)
        {
            double value = valueOf(column);
            if (column.Role != Role.Range || value == nearest[i])
            {
                return nearest[i];
            }

            double finer = Round(value, digits + 1);
            int side = Math.Sign(value - nearest[i]);
            double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - digits);
            return Math.Sign(finer - value) == side ? finer : Round(finer + (side * unit), digits + 1);
        }

        double[] other = [.. _inputs.Select(OtherWay)];
        double[] Mix(Func<int, bool> takesOther) => [.. nearest.Select((value, i) => takesOther(i) ? other[i] : value)];
        int[] movable = [.. Enumerable.Range(0, other.Length).Where(i => other[i] != nearest[i])];
        IEnumerable<double[]> singly = movable.Select(moved => Mix(i => i == moved));
        int mixes = movable.Length > 1 ? 4 * movable.Length : 0;
        IEnumerable<double[]> jointly = Enumerable.Range(0, mixes).Select(_ => Mix(_ => landscape.Draws.Chance(0.5)));
        return [.. singly.Concat(jointly).Take(MostTries)];
    }

    private bool IsClose(Column column, double rounded)
    {
        if (column.Role != Role.Range)
        {
            return true;
        }

        double[] ends = [.. column.Value!.Extremes.Order()];
        return Math.Abs(rounded - valueOf(column)) <= Tolerance * (ends[1] - ends[0]);
    }

    private double[]? FirstFeasible(double[][] tries)
    {
        tries = [.. tries.Where(values => _inputs.Zip(values, IsClose).All(isClose => isClose))];
        if (tries.Length == 0)
        {
            return null;
        }

        Scorer scorer = landscape.Problem.Borrow();
        scorer.Set([.. tries.Select(_ => point)]);
        foreach ((int k, Column column) in _inputs.Index())
        {
            tries.Select(values => values[k]).ToArray().CopyTo(scorer.Batch.Memory[column]);
        }

        scorer.Compute(tries.Length);
        double[]? first = tries.Where((_, i) => scorer.Violation(i, Tolerance) == 0).FirstOrDefault();
        landscape.Problem.GiveBack(scorer);
        return first;
    }
}
