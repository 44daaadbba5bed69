using SweepEngine.Models;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Data;

/// <summary>A case that the report singles out, and why.</summary>
internal sealed record Highlight(string Title, Case Case);

/// <summary>A run's best cases or its front: a few columns of them all, and all the columns of a few.</summary>
internal sealed class BestSet
{
    private const int MostRead = 200;
    private const int MostEnds = 3;

    private readonly StoredRun _run;

    public BestSet(StoredRun run, CaseReader reader)
    {
        _run = run;
        Count = (int)run.Results.BestCases!.Value;
        Statuses = new Status[Count];
        foreach (string column in run.Statuses)
        {
            foreach ((int index, double code) in Read(column).Index())
            {
                Statuses[index] = (Status)Math.Max((int)Statuses[index], (int)code);
            }
        }

        IEnumerable<long> read = Evenly.Indices(IsFront ? Count : Math.Min(Count, MostRead), MostRead);
        Cases = reader.At(run.BestFile, [.. read.Select(index => (int)index)]);
        Case At(int index) => reader.At(run.BestFile, [index])[0];
        Choice = At(IsFront ? Compromise() : 0);
        if (!IsFront)
        {
            Highlights = [new Highlight("best", Choice)];
            return;
        }

        StoredGoal[] goals = run.Manifest.Goals;
        Highlight End(StoredGoal goal, int index) => new($"end {index + 1}", At(BestIn(goal)));
        List<Highlight> shown = [.. goals.Take(MostEnds).Select(End)];
        if (goals.Length == 2)
        {
            shown = [shown[0] with { Title = "one end" }, shown[1] with { Title = "other end" }];
        }

        if (shown.All(end => end.Case.Id != Choice.Id))
        {
            shown.Insert(goals.Length == 2 ? 1 : shown.Count, new Highlight("compromise", Choice));
        }

        Highlights = [.. shown.DistinctBy(highlight => highlight.Case.Id)];
    }

    public int Count { get; }

    public bool IsFront => _run.Manifest.Goals.Length > 1;

    /// <summary>The highest status of each.</summary>
    public Status[] Statuses { get; }

    /// <summary>The top of a ranking, or cases from end to end of a front.</summary>
    public Case[] Cases { get; }

    /// <summary>The best case, or a front's compromise.</summary>
    public Case Choice { get; }

    /// <summary>The same, and the ends of a front.</summary>
    public Highlight[] Highlights { get; }

    /// <summary>One column of them all. The limit on a front's size bounds it.</summary>
    public double[] Read(string column)
    {
        double[] values = new double[Count];
        int first = 0;
        foreach (RowGroup rows in _run.Read(_run.BestFile))
        {
            rows[column].CopyTo(values.AsSpan(first));
            first += rows.Count;
        }

        return values;
    }

    private int BestIn(StoredGoal goal)
    {
        double[] values = Read(goal.Column);
        return Array.IndexOf(values, goal.Maximize ? values.Max() : values.Min());
    }

    /// <summary>The case nearest to the best of every objective, with each scaled to run from 0 to 1.</summary>
    private int Compromise()
    {
        double[] squaredDistances = new double[Count];
        foreach (StoredGoal goal in _run.Manifest.Goals)
        {
            double[] values = Read(goal.Column);
            double best = goal.Maximize ? values.Max() : values.Min();
            double width = values.Max() - values.Min();
            for (int index = 0; index < Count && width > 0; index++)
            {
                squaredDistances[index] += Math.Pow((values[index] - best) / width, 2);
            }
        }

        return Array.IndexOf(squaredDistances, squaredDistances.Min());
    }
}
