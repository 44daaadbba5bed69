using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;

namespace SweepEngine.Reporting.Sections;

/// <summary>The table of the answer: the best case, the ends of the front, or the extremes of the subject.</summary>
internal static class AnswerSection
{
    // A sample has no point right at the end of a range.
    private const double NearEnd = 0.005;

    public static void Write(Page page, Findings findings)
    {
        if (findings.Highlights.Length == 0)
        {
            return;
        }

        page.Heading(Title(findings));
        Field[] lead = findings.Goals.Length > 0 ? findings.Goals : findings.Subjects;
        IEnumerable<Field> rest = lead.Length > 0 ? findings.Limits.Select(limit => limit.Measure) : findings.Results;
        WriteTable(page, findings, [.. lead.Union(findings.Inputs).Union(rest)], strong: lead.Length);
        page.Remark(
            Prose.If(findings.Goals.Length > 2, "End 1 is best in the first objective, and so on."),
            Prose.If(
                findings.Best is { IsFront: true, Highlights.Length: > 2 },
                "The compromise is nearest to the best of every objective, with each scaled to the front's width."),
            Prose.If(findings.Best is not null, $"{RunFiles.BestCsv} has every digit, in SI units and degrees."));
    }

    /// <summary>A table with a column for each highlighted case, so that no objective is ever out of sight.</summary>
    public static void WriteTable(Page page, Findings findings, Field[] fields, int strong)
    {
        Case[] cases = [.. findings.Highlights.Select(highlight => highlight.Case)];
        Cell[] Row(Field field, int index)
        {
            string style = index < strong ? "strong" : "";
            Display display = findings.Displays[field];
            Cell Value(Case shown) => new(shown.Cell(display), EndOfRange(findings, field, shown), style);
            return [new Cell(display.Label, Describe(findings, field), style), .. cases.Select(Value)];
        }

        static Cell StatusOf(Case shown) =>
            new(Statuses.Names[(int)shown.Status], Style: shown.Status == Status.Ok ? "" : "doubt");
        List<Cell[]> rows = [.. fields.Select(Row)];
        if (findings.Run.Statuses.Length > 0)
        {
            rows.Add(["status", .. cases.Select(StatusOf)]);
        }

        Cell Heading(Highlight chosen) => new(chosen.Title, $"case {chosen.Case.Id}");
        bool needsHeader = cases.Length > 1 || !findings.Run.IsOptimum;
        string style = "full figures" + Prose.If(cases.Length > 1, " several") + Prose.If(cases.Length > 3, " many");
        page.Table(style, needsHeader ? ["", .. findings.Highlights.Select(Heading)] : [], rows);
    }

    private static string Title(Findings findings) => findings.Goals.Length switch
    {
        0 => findings.Highlights.Length > 1 ? "The extremes" : "Results",
        1 => findings.Run.IsOptimum ? "Optimum" : $"Best {findings.Run.Noun}",
        _ => "Pareto front",
    };

    private static string Describe(Findings findings, Field field)
    {
        StoredStudy study = findings.Run.Study;
        if (study.FormulaOf(field.Name) is { } formula)
        {
            return $"= {Prose.OnOneLine(formula, 120)}";
        }

        return field.IsSwept && study.Stated(field.Name) is { } stated
            ? StatedText.Of(stated, findings.Displays[field])
            : study.MeaningOf(field.Name);
    }

    /// <summary>A best case at the end of what was tried suggests that a wider range has a better one.</summary>
    private static string EndOfRange(Findings findings, Field field, Case shown)
    {
        StoredStudy study = findings.Run.Study;
        if (findings.Best is null || study.EndsOf(field.Name) is not [double low, double high])
        {
            return "";
        }

        double share = study.IsLog(field.Name)
            ? Math.Log(shown[field] / low) / Math.Log(high / low)
            : (shown[field] - low) / (high - low);
        bool isSample = field.Role == Role.Range && !findings.Run.IsOptimum;
        double tolerance = isSample ? NearEnd : 0;
        string word = isSample ? "near" : "at";
        return Prose.If(share <= tolerance, $"{word} min") + Prose.If(share >= 1 - tolerance, $"{word} max");
    }
}
