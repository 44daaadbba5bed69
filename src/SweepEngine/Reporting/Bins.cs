using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Reporting;

/// <summary>The intervals in which an input's values are pooled: one for each point of a short axis, else equal ones.</summary>
internal sealed class Bins
{
    private const int MostPoints = 80;
    private const int Pooled = 40;

    // A scatter of few cases needs fewer intervals, or most would hold one case or none.
    private const int CasesPerBin = 25;

    public Bins(StoredRun run, Field field)
    {
        Field = field;
        JsonNode? stated = run.Stated(field.Name);
        (long rows, _, double min, double max, _) = run.Results.Summary(field.Name);
        Log = stated is JsonObject range && (string?)range["scale"] == "log";
        double[]? points = stated switch
        {
            JsonArray list => [.. list.Select(value => (double)value!).Distinct().Order()],
            JsonObject axis when (int?)axis["count"] is { } count => Spread((double)axis["from"]!, (double)axis["to"]!, Math.Min(count, MostPoints + 1)),
            _ when field.Role != Role.Range && run.Gather(() => new SortedSet<double>(), AddDistinct) is var sets =>
                [.. sets.SelectMany(set => set).Distinct().Order()],
            _ => null,
        };
        OnPoints = points?.Length <= MostPoints;
        if (OnPoints)
        {
            Centres = points!;
            double[] middles = [.. Centres.Zip(Centres.Skip(1), (a, b) => Between(a, b, 0.5))];
            Edges = [Between(Centres[0], middles[0], -1), .. middles, Between(Centres[^1], middles[^1], -1)];
        }
        else
        {
            Edges = Spread(min, max, (int)Math.Clamp(rows / CasesPerBin, 8, Pooled) + 1);
            Centres = [.. Edges.Zip(Edges.Skip(1), (a, b) => Between(a, b, 0.5))];
        }
    }

    public Field Field { get; }

    public bool Log { get; }

    /// <summary>Whether each interval is one value of the input.</summary>
    public bool OnPoints { get; }

    public double[] Centres { get; }

    public double[] Edges { get; }

    public int Count => Centres.Length;

    /// <summary>The outermost centres, with a small margin.</summary>
    public (double From, double To) Span => (Between(Centres[0], Centres[^1], -0.04), Between(Centres[0], Centres[^1], 1.04));

    /// <summary>The interval of each row, or −1 for a null.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Place(RowGroup rows, ref int[] places)
    {
        ReadOnlySpan<double> values = rows[Field.Name], inner = Edges.AsSpan(1..^1);
        places = places.Length < values.Length ? new int[values.Length] : places;
        for (int i = 0; i < values.Length; i++)
        {
            places[i] = i > 0 && values[i] == values[i - 1] ? places[i - 1]
                : double.IsNaN(values[i]) ? -1 : inner.BinarySearch(values[i]) is var at && at < 0 ? ~at : at;
        }
    }

    private void AddDistinct(SortedSet<double> values, RowGroup rows)
    {
        ReadOnlySpan<double> column = values.Count > MostPoints ? [] : rows[Field.Name];
        for (int i = 0; i < column.Length && values.Count <= MostPoints; i++)
        {
            if (!double.IsNaN(column[i]) && (i == 0 || column[i] != column[i - 1]))
            {
                values.Add(column[i]);
            }
        }
    }

    private double[] Spread(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => Between(from, to, (double)i / (count - 1))).Order()];

    private double Between(double a, double b, double share) => Log ? Math.Exp(double.Lerp(Math.Log(a), Math.Log(b), share)) : double.Lerp(a, b, share);
}
