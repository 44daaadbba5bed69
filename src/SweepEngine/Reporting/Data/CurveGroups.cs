using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Data;

/// <summary>Sorts rows into the curves of a family, by the value of one column.</summary>
internal sealed class CurveGroups
{
    public const int MostCurves = 24;

    private const int IntervalsOfRange = 6;
    private const int CurvesOfLongAxis = 9;

    private readonly Bins? _bins;
    private readonly GridAxis? _longAxis;
    private readonly Dictionary<long, int> _curveByIndex = [];
    private readonly Dictionary<string, int> _curveByText = [];

    /// <summary>Without a column, all the rows are one curve.</summary>
    public CurveGroups(StoredRun run, Field? by, Displays displays)
    {
        By = by;
        if (by is null)
        {
            Labels = [""];
            return;
        }

        Display display = displays[by];
        if (by.Type == ColumnType.Text)
        {
            string[] texts = [.. run.Gather(() => new List<string>(), AddTexts).SelectMany(found => found).Distinct()];
            IsPartial = texts.Length > MostCurves;
            _curveByText = texts.Take(MostCurves).Index().ToDictionary(text => text.Item, text => text.Index);
            Labels = [.. texts.Take(MostCurves).Select(text => Wording.Cut(text, 24))];
            return;
        }

        _bins = new Bins(run, by, MostCurves, IntervalsOfRange);
        if (!_bins.OnPoints && by.Role == Role.Axis)
        {
            IsPartial = true;
            _longAxis = run.AxisOf(by.Name)!;
            long[] indices = [.. Evenly.Indices(_longAxis.Length, CurvesOfLongAxis)];
            _curveByIndex = indices.Index().ToDictionary(index => index.Item, index => index.Index);
            Pool[] values = Pool.Merge(run.Gather(() => Pool.Create(indices.Length), (pools, rows) =>
            {
                Locate(rows, rows.Indices(0));
                Pool.Add(pools, rows.Indices(0), rows[by.Name], rows.Extrapolated([]));
            }));
            Labels = [.. values.Select(pool => display.Number(pool.Mean))];
            return;
        }

        string Interval(double from, double to) => $"{display.Number(from)} … {display.Number(to)}";
        Labels = _bins.OnPoints
            ? [.. _bins.Centres.Select(display.Number)]
            : [.. _bins.Edges.Zip(_bins.Edges[1..], Interval)];
    }

    public Field? By { get; }

    public string[] Labels { get; }

    /// <summary>Whether the column has more values than there are curves.</summary>
    public bool IsPartial { get; }

    /// <summary>Finds the curve of each row, or −1 if it is on none.</summary>
    public void Locate(RowGroup rows, Span<int> curves)
    {
        if (By is null)
        {
            curves.Clear();
        }
        else if (_longAxis is not null)
        {
            ReadOnlySpan<double> ids = rows.Ids;
            for (int row = 0; row < ids.Length; row++)
            {
                curves[row] = _curveByIndex.GetValueOrDefault(_longAxis.IndexOf((long)ids[row]), -1);
            }
        }
        else if (_bins is not null)
        {
            _bins.Locate(rows, curves);
        }
        else
        {
            foreach ((int row, string? text) in rows.Texts(By.Name).Index())
            {
                curves[row] = text is null ? -1 : _curveByText.GetValueOrDefault(text, -1);
            }
        }
    }

    private void AddTexts(List<string> found, RowGroup rows)
    {
        if (found.Count <= MostCurves)
        {
            string[] fresh = [.. rows.Texts(By!.Name).OfType<string>().Except(found).Take(MostCurves + 1)];
            found.AddRange(fresh);
        }
    }
}
