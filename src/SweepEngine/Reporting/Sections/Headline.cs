using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Sections;

/// <summary>The answer in one line.</summary>
internal static class Headline
{
    public static string Of(Findings findings)
    {
        StoredRun run = findings.Run;
        if (run.Results.Rows == 0)
        {
            return $"No {run.Noun} meets the conditions.";
        }

        if (findings.Goals.Length > 0)
        {
            return findings.Best is { } best
                ? OfBest(findings, best)
                : $"No {run.Noun} has a value for each objective.";
        }

        if (findings.Subjects is not [Field subject, ..])
        {
            return run.Results.Rows == 1 ? $"One {run.Noun} was computed." : "No output varies.";
        }

        ColumnFigures figures = run.Columns.Figures(subject);
        return $"{subject.Name} runs {FromTo(findings.Displays[subject], figures.Min, figures.Max)}";
    }

    private static string OfBest(Findings findings, BestSet best)
    {
        string settings = Prose.And(findings.Goals.Select(goal => best.Choice.Setting(findings.Displays[goal])));
        if (!best.IsFront)
        {
            return settings;
        }

        if (best.Highlights.Length == 1)
        {
            return $"The objectives do not conflict: {settings}";
        }

        string front = $"A front of {Numbers.Count(best.Count, findings.Run.Noun)}";
        if (findings.Goals is not [Field first, Field second])
        {
            return $"{front}, on which one objective gains only at the cost of another";
        }

        Case start = best.Highlights[0].Case;
        Case end = best.Highlights[^1].Case;
        string Course(Field goal) => FromTo(findings.Displays[goal], start[goal], end[goal]);
        return $"{front}: {second.Name} goes {Course(second)} as {first.Name} goes {Course(first)}";
    }

    private static string FromTo(Display display, double from, double to) =>
        $"from {display.Number(from)} to {display.Text(to)}";
}
