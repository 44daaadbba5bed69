using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>
/// Curves of one column against another. The axes that neither run along the curves nor tell them apart are held at
/// the values of one case, as in a paper's figure. What cannot be held, such as a sampled range, is averaged.
/// </summary>
internal sealed class CurveFamily
{
    private const int MostPoints = 200;

    private readonly Pool[] _xs;
    private readonly Pool[] _ys;

    public CurveFamily(StoredRun run, Field x, Field y, CurveGroups groups, long heldCase)
    {
        X = x;
        Y = y;
        Groups = groups;
        GridAxis[] groupAxes = groups.By is null ? [] : AxesBehind(run, groups.By);
        Along = new Bins(run, Driver(run, x, groupAxes), MostPoints);
        Held =
        [
            .. AxesBehind(run, x).Union(AxesBehind(run, y))
                .Except(groupAxes)
                .Except(AxesBehind(run, Along.Field))
                .Where(axis => !IsSample(run, axis)),
        ];

        string[] statuses = [.. run.Columns.StatusesOf(x).Union(run.Columns.StatusesOf(y))];
        int count = Along.Count * groups.Labels.Length;
        Pool[][][] sums = run.Gather(() => new[] { Pool.Create(count), Pool.Create(count) }, (pools, rows) =>
        {
            Span<int> marks = rows.Indices(2);
            marks.Clear();
            foreach (GridAxis axis in Held)
            {
                LeaveOutOthers(marks, rows.Ids, axis, heldCase);
            }

            if (!marks.Contains(0))
            {
                return;
            }

            Span<int> points = rows.Indices(0);
            Along.Locate(rows, points);
            groups.Locate(rows, rows.Indices(1));
            Pool.Combine(points, rows.Indices(1), Along.Count);
            LeaveOut(points, marks, rows);
            ReadOnlySpan<bool> extrapolated = rows.Extrapolated(statuses);
            Pool.Add(pools[0], points, rows[x.Name], extrapolated);
            Pool.Add(pools[1], points, rows[y.Name], extrapolated);
        });
        _xs = Pool.Merge(sums.Select(sum => sum[0]));
        _ys = Pool.Merge(sums.Select(sum => sum[1]));
    }

    public Field X { get; }

    public Field Y { get; }

    public CurveGroups Groups { get; }

    /// <summary>The column in whose order a curve's points are joined.</summary>
    public Bins Along { get; }

    public GridAxis[] Held { get; }

    public bool IsEmpty => _ys.All(pool => pool.Count == 0);

    /// <summary>Whether some point is the mean of different values.</summary>
    public bool IsAveraged => _ys.Any(pool => pool.Min < pool.Max);

    public bool HasExtrapolated => _ys.Any(pool => pool.InRange < pool.Count);

    /// <summary>The points of one curve. One without cases is NaN, which breaks the line.</summary>
    public CurvePoint[] Curve(int curve)
    {
        IEnumerable<int> points = Enumerable.Range(curve * Along.Count, Along.Count);

        // The rows of a table need not form a grid, so a missing point is no gap in the curve.
        bool joinsAcrossGaps = Along.Field.Role is not (Role.Axis or Role.Range);
        return
        [
            .. points.Where(i => _ys[i].Count > 0 || !joinsAcrossGaps)
                .Select(i => new CurvePoint(_xs[i].Mean, _ys[i].Mean, _ys[i].InRange == _ys[i].Count)),
        ];
    }

    private static GridAxis[] AxesBehind(StoredRun run, Field column)
    {
        HashSet<string> sources = [.. run.Columns.Upstream(column)];
        bool IsBehind(GridAxis axis) => sources.Contains(Field.CaseId.Name) || axis.Columns.Any(sources.Contains);
        return [.. run.Axes.Where(axis => axis.Length > 1 && IsBehind(axis))];
    }

    private static bool IsSample(StoredRun run, GridAxis axis) => axis.Columns.All(run.Study.IsContinuous);

    /// <summary>A computed column is followed along the longest axis behind it, so a curve may turn back.</summary>
    private static Field Driver(StoredRun run, Field x, GridAxis[] groupAxes)
    {
        GridAxis[] axes = [.. AxesBehind(run, x).Except(groupAxes)];
        if (x.IsSwept || x.Role == Role.Id || axes.Any(axis => IsSample(run, axis)))
        {
            return x;
        }

        GridAxis? longest = axes.MaxBy(axis => axis.Length);
        bool IsOnLongest(Field input) => input.Role == Role.Axis && run.AxisOf(input.Name) == longest;
        return run.Columns.Inputs.FirstOrDefault(input => IsOnLongest(input) && run.Columns.Varies(input)) ?? x;
    }

    /// <summary>Marks with −1 the rows that are off a held axis's point.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void LeaveOutOthers(Span<int> marks, ReadOnlySpan<double> ids, GridAxis axis, long heldCase)
    {
        long held = axis.IndexOf(heldCase);
        long endOfStride = 0;
        bool isOff = false;
        for (int row = 0; row < ids.Length; row++)
        {
            // The ids ascend, so they need dividing only once in each stride.
            long id = (long)ids[row];
            if (id >= endOfStride && marks[row] == 0)
            {
                isOff = axis.IndexOf(id) != held;
                endOfStride = ((id / axis.Stride) + 1) * axis.Stride;
            }

            marks[row] |= isOff ? -1 : 0;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void LeaveOut(Span<int> points, ReadOnlySpan<int> marks, RowGroup rows)
    {
        ReadOnlySpan<double> xs = rows[X.Name];
        ReadOnlySpan<double> ys = rows[Y.Name];
        for (int row = 0; row < points.Length; row++)
        {
            if (marks[row] < 0 || double.IsNaN(xs[row]) || double.IsNaN(ys[row]))
            {
                points[row] = -1;
            }
        }
    }
}

/// <summary>A point of a curve, and whether all its cases are within the models' fitted ranges.</summary>
internal sealed record CurvePoint(double X, double Y, bool InRange);
