using OxyPlot;
using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>
/// Finds where a limit's margin is zero on a heat map. A run stores no row beyond a limit, so the margin there is
/// extrapolated: by a plane through the nearest cells, each taken at the mean of its cases. Where other inputs move
/// the margin too, it has no one value in a cell, and the contour goes round the cells in which the limit can be met.
/// </summary>
internal sealed class LimitContour(StoredRun run, HeatMap map, Field margin)
{
    // The cells within this many of a point shape its plane.
    private const int Reach = 2;

    // A margin under this share of the greatest shows that the limit cuts through a cell.
    private const double SmallShare = 0.05;

    private readonly Pool[] _margins = map[margin];
    private readonly Pool[] _xs = map[map.X.Field];
    private readonly Pool[] _ys = map[map.Y.Field];
    private readonly double _smallMargin = SmallShare * map[margin].Max(cell => cell.Max);

    private readonly bool _hasOtherInputs = run.Columns.Inputs
        .Except([map.X.Field, map.Y.Field])
        .Any(input => run.Columns.Reads(margin, input));

    /// <summary>The contour's pieces, in the stored units of the map's columns.</summary>
    public List<(DataPoint From, DataPoint To)> Segments()
    {
        double[,] margins = new double[map.X.Count, map.Y.Count];
        for (int cell = 0; cell < _margins.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, map.X.Count);
            margins[column, row] = MarginAtCentre(column, row);
        }

        List<(DataPoint, DataPoint)> segments = [];
        DataPoint At(double column, double row) => new(map.X.ValueAt(column), map.Y.ValueAt(row));
        Conrec.Contour(
            margins,
            Coordinates(map.X),
            Coordinates(map.Y),
            [0],
            (x1, y1, x2, y2, _) => segments.Add((At(x1, y1), At(x2, y2))));
        return segments;
    }

    private static double[] Coordinates(Bins bins) => [.. Enumerable.Range(0, bins.Count).Select(i => (double)i)];

    /// <summary>How far a value is from a centre, in mean distances between centres.</summary>
    private static double Offset(Bins bins, int centre, double value)
    {
        double step = (bins.Linear(bins.Centres[^1]) - bins.Linear(bins.Centres[0])) / (bins.Count - 1);
        return (bins.Linear(value) - bins.Linear(bins.Centres[centre])) / step;
    }

    private double MarginAtCentre(int column, int row)
    {
        Pool own = _margins[(row * map.X.Count) + column];
        int[] touching = [.. Around(column, row, 1)];
        if (touching.All(cell => _margins[cell].Count == 0))
        {
            return double.NaN;
        }

        if (_hasOtherInputs)
        {
            bool isCut = touching.Any(cell => _margins[cell].Min < _smallMargin);
            return own.Count == 0 && (isCut || Extrapolate(column, row) < 0) ? -1 : 1;
        }

        // A case right on the limit is allowed, so it must not count as a crossing by itself.
        bool isExact = map.X.OnPoints && map.Y.OnPoints;
        if (own.Count > 0 && (isExact || touching.All(cell => _margins[cell].Count > 0)))
        {
            return Math.Max(own.Mean, double.Epsilon);
        }

        return Extrapolate(column, row);
    }

    private double Extrapolate(int column, int row)
    {
        Sample At(int cell) =>
            new(Offset(map.X, column, _xs[cell].Mean), Offset(map.Y, row, _ys[cell].Mean), _margins[cell].Mean);
        return PlaneAtOrigin([.. Around(column, row, Reach).Where(cell => _margins[cell].Count > 0).Select(At)]);
    }

    private IEnumerable<int> Around(int column, int row, int reach) =>
        from y in Enumerable.Range(row - reach, (2 * reach) + 1)
        from x in Enumerable.Range(column - reach, (2 * reach) + 1)
        where x >= 0 && x < map.X.Count && y >= 0 && y < map.Y.Count
        select (y * map.X.Count) + x;

    /// <summary>The value at (0, 0) of the plane that fits best, with the nearer samples weighing more.</summary>
    private static double PlaneAtOrigin(Sample[] samples)
    {
        double weights = samples.Sum(sample => sample.Weight);
        double Mean(Func<Sample, double> of) => samples.Sum(sample => sample.Weight * of(sample)) / weights;
        double x = Mean(sample => sample.X);
        double y = Mean(sample => sample.Y);
        double z = Mean(sample => sample.Z);

        // Samples on one line tell nothing of the slope across it. This makes that slope zero.
        const double Ridge = 1e-9;
        double xx = Mean(sample => (sample.X - x) * (sample.X - x)) + Ridge;
        double yy = Mean(sample => (sample.Y - y) * (sample.Y - y)) + Ridge;
        double xy = Mean(sample => (sample.X - x) * (sample.Y - y));
        double xz = Mean(sample => (sample.X - x) * (sample.Z - z));
        double yz = Mean(sample => (sample.Y - y) * (sample.Z - z));
        double determinant = (xx * yy) - (xy * xy);
        double slopeX = ((xz * yy) - (yz * xy)) / determinant;
        double slopeY = ((yz * xx) - (xz * xy)) / determinant;
        return z - (slopeX * x) - (slopeY * y);
    }

    private sealed record Sample(double X, double Y, double Z)
    {
        public double Weight => 1 / Math.Pow(1 + (X * X) + (Y * Y), 2);
    }
}
