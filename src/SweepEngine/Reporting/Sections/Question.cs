using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Sections;

/// <summary>The opening of a report: what the study asks, and what was computed to answer it.</summary>
internal static class Question
{
    public static void Write(Page page, Findings findings)
    {
        StoredRun run = findings.Run;
        string where = run.Study.Where is { } text ? $", where {Prose.OnOneLine(text, 300)}" : "";
        page.Add("p", $"{Ask(findings)}{where}?", "question");
        page.Remark(Extent(run), Scenarios(run), $"Computed by SweepEngine {Wording.Cut(run.Manifest.Release)}.");
    }

    private static string Ask(Findings findings)
    {
        StoredRun run = findings.Run;
        string[] varied =
        [
            .. run.Columns.Inputs
                .Where(input => findings.Subjects.Any(subject => run.Columns.Reads(subject, input)))
                .Select(input => input.Name),
        ];
        string goals = Prose.And(run.Manifest.Goals.Select(goal => $"the {goal}"));
        return findings switch
        {
            { Goals.Length: > 1 } => $"Which {run.Noun}s give {goals} at once",
            { Goals.Length: 1 } => $"Which {run.Noun} gives {goals}",
            { Subjects: [Field subject, ..] } when varied.Length > 0 =>
                $"How does {subject.Name} change with {Prose.And(varied)}",
            _ => "What does the study give",
        };
    }

    private static string Extent(StoredRun run)
    {
        if (run.Manifest.Optimum is { } optimum)
        {
            return $"Found by sweep optimize, in {Numbers.Count(optimum.Evaluations, "evaluation")}.";
        }

        string cases = Numbers.Count(run.Manifest.Layout.Cases, run.Noun);
        string kind = run.Manifest.Study["sampling"]?["count"] is null ? "" : "A sample of ";
        string rows = Numbers.Count(run.Results.Rows);
        string verb = run.Results.Rows == 1 ? "meets" : "meet";
        string kept = run.Study.Where is null ? "" : $", of which {rows} {verb} the conditions";
        return $"{kind}{cases}{kept}.";
    }

    private static string Scenarios(StoredRun run)
    {
        if (run.Study.Reduce is not { } reduce)
        {
            return "";
        }

        bool isDrawn = run.Study.Over.Any(run.Study.IsContinuous);
        string draws = isDrawn && (long?)reduce["count"] is { } count ? $", in {Numbers.Count(count, "draw")}" : "";
        IEnumerable<string> over = run.Study.Over.Select(name => name == "cases" ? "the rows of the table" : name);
        return $"Each design is judged over {Prose.And(over)}{draws}.";
    }
}
