using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Sections;

/// <summary>Whether the answer is within the models' fitted ranges, and how thoroughly it was looked for.</summary>
internal static class TrustSection
{
    private const int MostReasons = 3;

    public static void Write(Page page, Findings findings)
    {
        StoredRun run = findings.Run;
        ModelCounts[] models = run.Results.Models;
        bool sound = findings.Best is { } best
            ? best.Statuses.Take(best.IsFront ? best.Count : 1).All(status => status == Status.Ok)
            : models.All(IsAllOk);
        string[] notes = [.. NotesOfSearch(run.Manifest.Optimum)];
        using (page.Open("div", sound && notes.Length == 0 ? "verdict" : "verdict doubt"))
        {
            page.Paragraph(Verdict(findings, sound));
            foreach (string note in notes)
            {
                page.Paragraph($"Note: {Prose.OnOneLine(note, 400)}");
            }

            bool saidOfAll = findings.Best is null || run.IsOptimum || models.All(IsAllOk);
            page.Remark(
                saidOfAll ? "" : $"Of all the {run.Noun}s, {string.Join("; ", Shares(models))}.",
                Thoroughness(findings));
        }
    }

    /// <summary>What the search said, apart from the conditions and bounds, which the tables show.</summary>
    private static IEnumerable<string> NotesOfSearch(StoredOptimum? optimum)
    {
        Restraints[] cases = optimum?.Cases ?? [];
        HashSet<string> restraints =
        [
            .. cases.SelectMany(one => one.Binding).Select(condition => $"{Wording.Quote(condition)} binds"),
            .. cases.SelectMany(one => one.Bounds).Select(bound => $"{bound.Range} sits on"),
        ];
        return (optimum?.Notes ?? []).Where(note => !restraints.Any(note.Contains));
    }

    private static bool IsAllOk(ModelCounts model) => model.ByStatus[(int)Status.Ok] == model.ByStatus.Sum();

    private static IEnumerable<string> Verdict(Findings findings, bool sound)
    {
        StoredRun run = findings.Run;
        if (run.Results.Models.Length == 0)
        {
            return ["The study has only formulas, so there is no fitted range to check it against."];
        }

        if (sound)
        {
            string what = findings.Best switch
            {
                null => $"Every {run.Noun}",
                { IsFront: true } => "The whole front",
                _ => $"This {run.Noun}",
            };
            string scenarios = Prose.If(run.Study.Reduce is not null, ", in every scenario");
            return [$"{what} is within the fitted ranges of {Prose.And(run.Manifest.Models)}{scenarios}."];
        }

        return findings.Best switch
        {
            null =>
            [
                $"Not every {run.Noun} can be trusted: {string.Join("; ", Shares(run.Results.Models))}.",
                .. Reasons(run),
            ],
            { IsFront: true } front => DoubtsOfFront(run, front),
            _ => DoubtsOfCase(findings, findings.Reference!),
        };
    }

    private static IEnumerable<string> Shares(ModelCounts[] models) =>
        from model in models
        where !IsAllOk(model)
        let doubts = Doubts(model.ByStatus, count => Prose.Percent((double)count / model.ByStatus.Sum()))
        select $"{model.Name} {doubts}";

    private static string Doubts(long[] byStatus, Func<long, string> amount)
    {
        long extrapolated = byStatus[(int)Status.Extrapolated];
        long failed = byStatus.Sum() - byStatus[(int)Status.Ok] - extrapolated;
        string[] parts =
        [
            Prose.If(extrapolated > 0, $"is extrapolated in {amount(extrapolated)}"),
            Prose.If(failed > 0, $"fails in {amount(failed)}"),
        ];
        return Prose.And(parts.Where(part => part.Length > 0));
    }

    private static IEnumerable<string> Reasons(StoredRun run) =>
        run.Results.Models.SelectMany(model => model.Remarks).Take(MostReasons).Select(remark => remark + ".");

    private static IEnumerable<string> DoubtsOfFront(StoredRun run, BestSet front)
    {
        int sound = front.Statuses.Count(status => status == Status.Ok);
        yield return $"{Numbers.Count(sound)} of the front's {Numbers.Count(front.Count, run.Noun)} "
            + $"{(sound == 1 ? "is" : "are")} within the models' fitted ranges.";
        List<string> clauses = [];
        foreach (string model in run.Manifest.Models)
        {
            double[] codes = front.Read(model + "_status");
            long[] byStatus = [.. Statuses.Names.Select((_, status) => codes.LongCount(code => code == status))];
            string doubts = Doubts(byStatus, count => Numbers.Count(count));
            clauses.Add(Prose.If(doubts.Length > 0, $"{model} {doubts}"));
        }

        yield return $"Of the others, {Prose.Join("; ", clauses)}.";
    }

    private static IEnumerable<string> DoubtsOfCase(Findings findings, Case best)
    {
        StoredRun run = findings.Run;
        foreach (ModelCounts model in run.Results.Models)
        {
            var status = (Status)best[model.Name + "_status"];
            if (status == Status.Extrapolated)
            {
                yield return $"This {run.Noun} is extrapolated: it is outside the fitted range of {model.Name}.";
                yield return RangesLeft(findings, model, best);
            }
            else if (status != Status.Ok)
            {
                yield return $"For this {run.Noun}, {model.Name} fails with {Statuses.Names[(int)status]}.";
            }
        }
    }

    /// <summary>A row does not say which range it left, but its inputs may show it.</summary>
    private static string RangesLeft(Findings findings, ModelCounts model, Case best)
    {
        List<string> sentences = [];
        foreach (CountedCases range in model.RangesLeft)
        {
            string column = $"{model.Name}_{range.Name}";
            double value = findings.Run.Columns.Constant(column) ?? best[column];
            if (!double.IsNaN(value) && findings.Run.Study.InputOf(column) is { } input && !input.Range.Contains(value))
            {
                Display stored = new(column, input.Unit);
                sentences.Add($"{column} is {stored.Text(value)}, and was fitted for {range.Meaning}.");
            }
        }

        IEnumerable<string> left = model.RangesLeft.Select(range => $"{range.Name} ({range.Meaning})");
        return sentences.Count > 0 ? string.Join(' ', sentences) : $"The run leaves the range of {Prose.And(left)}.";
    }

    private static string Thoroughness(Findings findings)
    {
        if (findings.Best is null)
        {
            return "";
        }

        if (findings.Run.IsOptimum)
        {
            return "No search can prove that there is nothing better.";
        }

        return findings.Run.Study.Keys.Except(findings.Run.Study.Over).Any(findings.Run.Study.IsContinuous)
            ? "A sample can miss better points between its own; sweep optimize searches for them."
            : Prose.If(findings.Inputs.Any(input => input.Role == Role.Axis), "Only the grid's points were tried.");
    }
}
