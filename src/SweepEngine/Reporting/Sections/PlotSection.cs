using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;

namespace SweepEngine.Reporting.Sections;

/// <summary>The few plots that matter: curves and a heat map of the subject, and curves of what is limited.</summary>
internal sealed class PlotSection(Page page, Findings findings, PlotChoice choice)
{
    // An axis of up to so many points tells curves apart.
    private const int FewPoints = 8;
    private const int MostOutputs = 3;

    private readonly StoredRun _run = findings.Run;
    private readonly RunColumns _columns = findings.Run.Columns;

    public void Write()
    {
        bool hasAbscissa = choice.X is not null || _columns.Inputs.Any(_columns.Varies);
        if (!_run.HasSweep || !hasAbscissa || findings.Subjects is not [Field subject, ..])
        {
            page.Remark(Prose.If(choice != new PlotChoice(), "The chosen plots are not drawn, as too little varies."));
            return;
        }

        page.Heading("Plots");
        Field?[] chosen = [subject, Chosen(choice.X), Chosen(choice.Y), Chosen(choice.By)];
        if (chosen.OfType<Field>().FirstOrDefault(_columns.IsTooLargeToDraw) is { } huge)
        {
            page.Paragraph($"The values of {huge.Name} are too large to draw.");
            return;
        }

        using (page.Open("div", "pair"))
        {
            WriteCurves(subject, Chosen(choice.X), Chosen(choice.By));
            WriteHeatMap(subject);
            IEnumerable<Field> others = findings.Subjects
                .Union(findings.Limits.Select(limit => limit.Measure))
                .Where(output => findings.TrendsOf(output).Any() && !_columns.IsTooLargeToDraw(output));
            foreach (Field output in others.Except([subject]).Take(MostOutputs - 1))
            {
                WriteCurves(output, x: null, by: null);
            }
        }

        page.Remark("Choose other columns with sweep report's --of, --x-axis, --y-axis and --by.");
    }

    private Field? Chosen(string? name) => name is null ? null : _columns[name];

    private void WriteCurves(Field output, Field? x, Field? by)
    {
        Trend[] trends = [.. findings.InfluencesOn(output).Select(influence => influence.Trend)];
        bool IsShort(Trend trend) => trend.Input is { OnPoints: true, Count: <= FewPoints };
        bool isChosen = x is not null || by is not null;

        // The strongest input with enough points runs across, and the strongest with few tells curves apart.
        Trend? across = trends.Where(trend => trend.Input.Field != by)
            .OrderBy(trend => IsShort(trend) && _run.Study.IsLayer(trend.Input.Field.Name))
            .ThenByDescending(trend => Math.Min(trend.Input.Count, FewPoints))
            .FirstOrDefault();
        x ??= across?.Input.Field ?? _columns.Inputs.FirstOrDefault(input => input != by && _columns.Varies(input));
        if (x is null)
        {
            page.Remark(Prose.If(by is not null, "There are no curves, as no other input varies. Give --x-axis."));
            return;
        }

        by ??= trends.Where(IsShort)
            .Select(trend => trend.Input.Field)
            .FirstOrDefault(input => !_columns.Reads(x, input) && !_run.AdvanceTogether(input, x));
        if (by is null && !isChosen && across is not null && trends.Length > 1)
        {
            WriteTrend(across);
            return;
        }

        var groups = new CurveGroups(_run, by, findings.Displays);
        WriteFamily(new CurveFamily(_run, x, output, groups, findings.Reference!.Id));
    }

    private void WriteTrend(Trend trend) => page.Figure(
        $"{trend.Output.Name} against {trend.Input.Field.Name}",
        new TrendPlot(findings, trend).Draw(small: false),
        "The line is the mean over the other inputs, and the band spans the least to the greatest value.",
        Prose.If(trend.Pools.Any(pool => pool.InRange < pool.Count), "Orange is reached only by extrapolation."));

    private void WriteFamily(CurveFamily family)
    {
        Field? by = family.Groups.By;
        string title = $"{family.Y.Name} against {family.X.Name}" + (by is null ? "" : $", by {by.Name}");
        if (family.IsEmpty)
        {
            page.Remark($"There are no curves of {title}: no {_run.Noun} has all these values.", Held(family));
            return;
        }

        page.Figure(
            title,
            FamilyPlot.Draw(findings, family),
            Held(family),
            Prose.If(family.Along.Field != family.X, $"Along each curve, {family.Along.Field.Name} changes."),
            Prose.If(family.IsAveraged, $"Each point is the mean of its {_run.Noun}s."),
            Prose.If(family.Groups.IsPartial, $"Only some of the values of {by?.Name} are drawn."),
            Prose.If(
                by is not null && findings.Ignores(family.Y, by) && !_columns.Reads(family.X, by),
                $"{by?.Name} has no effect, so the curves coincide."),
            Prose.If(family.HasExtrapolated, "A dashed line is extrapolated."));
    }

    private string Held(CurveFamily family)
    {
        Case reference = findings.Reference!;
        IEnumerable<string> Settings(GridAxis axis)
        {
            Field[] shown = [.. findings.Inputs.Where(input => axis.Columns.Contains(input.Name))];
            return shown.Length > 0
                ? shown.Select(input => reference.Setting(findings.Displays[input]))
                : [$"point {axis.IndexOf(reference.Id) + 1} of {axis.Columns[0]}"];
        }

        string source = findings.Best is null ? "" : $", as in case {reference.Id}";
        return Prose.If(family.Held.Length > 0, $"At {Prose.And(family.Held.SelectMany(Settings))}{source}.");
    }

    private void WriteHeatMap(Field output)
    {
        // An axis of two or three points gives stripes, and the curves show it better.
        IEnumerable<Field> ranked = findings.InfluencesOn(output)
            .OrderBy(influence => influence.Trend.Input.Count <= 3 || influence.Share < 0.01)
            .Select(influence => influence.Input);
        bool Matters(Field input) => _columns.Varies(input) && !_columns.IsTooLargeToDraw(input)
            && (choice.X is not null || choice.Y is not null || !findings.Ignores(output, input));
        Field[] inputs = [.. findings.Goals.Where(goal => goal.IsSwept).Union(ranked).Union(_columns.Inputs)];

        // Two columns that advance together would fill only a diagonal.
        Field? Partner(Field? other) => inputs
            .Where(input => input != other && Matters(input))
            .OrderBy(input => _run.AdvanceTogether(input, other))
            .FirstOrDefault();

        // A computed --x-axis is for the curves, unless --y-axis asks for a map over it.
        Field? x = Chosen(choice.X) is { } asked && (asked.IsSwept || choice.Y is not null)
            ? asked
            : Partner(Chosen(choice.Y));
        if (x is null || (Chosen(choice.Y) ?? Partner(x)) is not { } y)
        {
            return;
        }

        var map = new HeatMap(_run, x, y, output, [.. findings.Limits.Select(limit => limit.Margin)]);
        if (map.Cells.Any(cell => cell.Count > 0))
        {
            string title = $"{output.Name} over {x.Name} and {y.Name}";
            page.Figure(title, new HeatMapPlot(findings, map).Draw(), Remarks(map.Cells));
        }
    }

    private string[] Remarks(Pool[] cells) =>
    [
        Prose.If(cells.Any(cell => cell.Min < cell.Max), $"Each cell is the mean of its {_run.Noun}s."),
        Prose.If(findings.Best is not null, "Rings mark the answer."),
        Prose.If(
            cells.Any(cell => cell.InRange < cell.Count),
            "A white dot marks a cell that is all extrapolated, a small one a cell that is so in part."),
        Prose.If(
            cells.Any(cell => cell.Count == 0),
            $"A blank cell has no {_run.Noun} with a value"
            + (_run.Study.Where is null ? "." : " that meets the conditions.")),
    ];
}
