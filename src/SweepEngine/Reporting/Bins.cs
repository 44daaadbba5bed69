using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting;

/// <summary>
/// The intervals in which an input's values are pooled: one for each point of a short axis, else equal ones.
/// </summary>
internal sealed class Bins
{
    private const int MostPoints = 80;
    private const int FewestIntervals = 8;
    private const int MostIntervals = 40;

    // A scatter of few cases needs fewer intervals, or most would hold one case or none.
    private const int CasesPerBin = 25;

    public Bins(StoredRun run, Field field)
    {
        Field = field;
        Log = run.Stated(field.Name) is JsonObject range && (string?)range["scale"] == "log";
        if (Points(run) is { Length: <= MostPoints } points)
        {
            OnPoints = true;
            Centres = points;
            double[] middles = Middles(points);
            Edges = [Between(points[0], middles[0], -1), .. middles, Between(points[^1], middles[^1], -1)];
        }
        else
        {
            ColumnFigures figures = run.Results.Summary(field.Name);
            int intervals = (int)Math.Clamp(figures.Count / CasesPerBin, FewestIntervals, MostIntervals);
            Edges = Spread(figures.Min, figures.Max, intervals + 1);
            Centres = Middles(Edges);
        }
    }

    public Field Field { get; }

    public bool Log { get; }

    /// <summary>Whether each interval is one value of the input.</summary>
    public bool OnPoints { get; }

    public double[] Centres { get; }

    public double[] Edges { get; }

    public int Count => Centres.Length;

    /// <summary>The value at a share of the way from the first centre to the last.</summary>
    public double Along(double share) => Between(Centres[0], Centres[^1], share);

    /// <summary>Finds the interval of each row, or −1 for a null. The array grows if it must.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Locate(RowGroup rows, ref int[] indices)
    {
        ReadOnlySpan<double> values = rows[Field.Name];
        if (indices.Length < values.Length)
        {
            indices = new int[values.Length];
        }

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

    /// <summary>The input's values in order, or more than are ever drawn singly. A sampled range has none.</summary>
    private double[]? Points(StoredRun run)
    {
        JsonNode? stated = run.Stated(Field.Name);
        if (stated is JsonArray list)
        {
            return [.. list.Select(value => (double)value!).Distinct().Order()];
        }

        if (stated is JsonObject axis && (int?)axis["count"] is { } count)
        {
            return Spread((double)axis["from"]!, (double)axis["to"]!, Math.Min(count, MostPoints + 1));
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
        ReadOnlySpan<double> column = values.Count > MostPoints ? [] : rows[Field.Name];
        for (int i = 0; i < column.Length && values.Count <= MostPoints; i++)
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

    private double Between(double a, double b, double share) =>
        Log ? Math.Exp(double.Lerp(Math.Log(a), Math.Log(b), share)) : double.Lerp(a, b, share);
}
