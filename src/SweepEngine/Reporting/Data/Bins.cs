using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Data;

/// <summary>
/// The intervals in which a column's values are pooled: one for each value if it has few, else equal ones.
/// </summary>
internal sealed class Bins
{
    public const int MostIntervals = 40;

    private const int FewestIntervals = 4;

    // A scatter of few cases needs fewer intervals, or most would hold one case or none.
    private const int CasesPerBin = 25;
    private const int CasesPerBinOfLoneInput = 3;

    // Where the rows fill only part of a range, this much more is shown on each side, so that their edge is seen.
    private const double Surround = 0.3;

    private readonly int _mostPoints;

    public Bins(StoredRun run, Field field, int mostPoints = 80, int mostIntervals = MostIntervals)
    {
        Field = field;
        _mostPoints = mostPoints;
        Log = run.Study.IsLog(field.Name);
        if (Points(run) is { } points && points.Length <= mostPoints)
        {
            OnPoints = true;
            Centres = points;
            double[] middles = Middles(points);
            Edges = [Between(points[0], middles[0], -1), .. middles, Between(points[^1], middles[^1], -1)];
        }
        else
        {
            ColumnFigures figures = run.Columns.Figures(field);
            long values = run.AxisOf(field.Name)?.Length ?? long.MaxValue;
            int casesPerBin = run.Columns.Inputs.Length > 1 ? CasesPerBin : CasesPerBinOfLoneInput;
            long wanted = Math.Min(figures.Count / casesPerBin, values / 2);
            (double from, double to) = Extent(run, figures);
            Edges = Spread(from, to, (int)Math.Clamp(wanted, FewestIntervals, mostIntervals) + 1);
            Centres = Middles(Edges);
        }
    }

    public Field Field { get; }

    public bool Log { get; }

    /// <summary>Whether each interval is one value of the column.</summary>
    public bool OnPoints { get; }

    public double[] Centres { get; }

    public double[] Edges { get; }

    public int Count => Centres.Length;

    /// <summary>The value at a share of the way from the first centre to the last.</summary>
    public double Along(double share) => Between(Centres[0], Centres[^1], share);

    /// <summary>The value at a coordinate, which is 0 at the first centre, 1 at the second and so on.</summary>
    public double ValueAt(double coordinate)
    {
        int below = Math.Clamp((int)Math.Floor(coordinate), 0, Count - 2);
        return Between(Centres[below], Centres[below + 1], coordinate - below);
    }

    /// <summary>A value as a plot spaces it.</summary>
    public double Linear(double value) => Log ? Math.Log(value) : value;

    /// <summary>Finds the interval of each row, or −1 for a null.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Locate(RowGroup rows, Span<int> indices)
    {
        ReadOnlySpan<double> values = rows[Field.Name];
        for (int i = 0; i < values.Length; i++)
        {
            bool repeats = i > 0 && values[i] == values[i - 1];
            indices[i] = repeats ? indices[i - 1] : IndexOf(values[i]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private int IndexOf(double value)
    {
        if (double.IsNaN(value))
        {
            return -1;
        }

        int found = Edges.AsSpan(1..^1).BinarySearch(value);
        return found < 0 ? ~found : found;
    }

    private (double From, double To) Extent(StoredRun run, ColumnFigures figures)
    {
        if (run.Study.EndsOf(Field.Name) is not [double least, double greatest])
        {
            return (figures.Min, figures.Max);
        }

        double from = Math.Max(least, Between(figures.Min, figures.Max, -Surround));
        double to = Math.Min(greatest, Between(figures.Min, figures.Max, 1 + Surround));
        return (from, to);
    }

    /// <summary>The column's values in order, or more than are drawn singly. A sampled range has none.</summary>
    private double[]? Points(StoredRun run)
    {
        JsonNode? stated = run.Study.Stated(Field.Name);
        if (stated is JsonArray list)
        {
            return [.. list.Select(value => (double)value!).Distinct().Order()];
        }

        if (stated is JsonObject axis && (int?)axis["count"] is { } count)
        {
            return Spread((double)axis["from"]!, (double)axis["to"]!, Math.Min(count, _mostPoints + 1));
        }

        if (Field.Role == Role.Range)
        {
            return null;
        }

        SortedSet<double>[] sets = run.Gather(() => new SortedSet<double>(), AddDistinct);
        return [.. sets.SelectMany(set => set).Distinct().Order()];
    }

    private void AddDistinct(SortedSet<double> values, RowGroup rows)
    {
        ReadOnlySpan<double> column = values.Count > _mostPoints ? [] : rows[Field.Name];
        for (int i = 0; i < column.Length && values.Count <= _mostPoints; i++)
        {
            bool repeats = i > 0 && column[i] == column[i - 1];
            if (!repeats && !double.IsNaN(column[i]))
            {
                values.Add(column[i]);
            }
        }
    }

    private double[] Middles(double[] values) => [.. values.Zip(values.Skip(1), (a, b) => Between(a, b, 0.5))];

    private double[] Spread(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => Between(from, to, (double)i / (count - 1))).Order()];

    private double Between(double a, double b, double share) => Log
        ? Math.Exp(Interpolation.Between(Math.Log(a), Math.Log(b), share))
        : Interpolation.Between(a, b, share);
}
