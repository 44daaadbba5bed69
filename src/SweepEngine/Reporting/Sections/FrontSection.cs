using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;

namespace SweepEngine.Reporting.Sections;

/// <summary>The plots of a Pareto front.</summary>
internal static class FrontSection
{
    private const int MostPairs = 6;
    private const int MostInputs = 12;

    public static void WriteFirstPlot(Page page, Findings findings)
    {
        if (findings.Best is { IsFront: true })
        {
            WritePair(page, findings, findings.Goals[0], findings.Goals[1]);
        }
    }

    public static void WriteOtherPlots(Page page, Findings findings)
    {
        if (findings.Best is not { IsFront: true })
        {
            return;
        }

        if (findings.Goals.Length > 2)
        {
            page.Heading("The front from other sides");
            using IDisposable pair = page.Open("div", "pair");
            Field[] goals = findings.Goals;
            IEnumerable<(Field, Field)> pairs = goals.SelectMany((x, i) => goals.Skip(i + 1).Select(y => (x, y)));
            foreach ((Field x, Field y) in pairs.Take(MostPairs).Skip(1))
            {
                WritePair(page, findings, x, y);
            }
        }

        // A sweep has its other plots to show the inputs by, and folds these away.
        if (findings.Run.IsOptimum && InputsAlong(findings).Length > 0)
        {
            page.Heading("The inputs along the front");
            WriteInputs(page, findings);
        }
    }

    public static Field[] InputsAlong(Findings findings) => findings.Best is { IsFront: true, Count: > 1 }
        ? [.. findings.Run.Columns.Inputs.Intersect(findings.Inputs).Except(findings.Goals).Take(MostInputs)]
        : [];

    public static void WriteInputs(Page page, Findings findings)
    {
        BestSet front = findings.Best!;
        Field[] level = [.. InputsAlong(findings).Where(input => IsLevel(front.Read(input.Name)))];
        IEnumerable<string> settings = level.Select(input => front.Choice.Setting(findings.Displays[input]));
        page.Paragraph(Prose.If(level.Length > 0, $"All along the front, {Prose.And(settings)}."));
        using IDisposable plots = page.Open("div", "plots");
        foreach (Field input in InputsAlong(findings).Except(level))
        {
            if (FrontPlot.Draw(findings, findings.Goals[0], input, cloud: []) is { } chart)
            {
                page.Plot(chart.Small());
            }
        }
    }

    /// <summary>A search leaves a little noise in an input that does not change.</summary>
    private static bool IsLevel(double[] values) => values.Max() - values.Min() <= 1e-6 * Math.Abs(values.Max());

    private static void WritePair(Page page, Findings findings, Field x, Field y)
    {
        if (FrontPlot.Draw(findings, x, y, findings.Sample) is not { } chart)
        {
            page.Remark($"The values of {x.Name} or {y.Name} are too large to draw.");
            return;
        }

        chart.AddLegend();
        using IDisposable figure = page.Open("figure");
        page.Plot(chart);
        bool isSample = findings.Sample.Length > 0 && findings.Sample.Length < findings.Run.Results.Rows;
        page.Remark(
            $"Rings mark the {findings.Run.Noun}s of the table.",
            Prose.If(isSample, "The grey cloud is a sample of the rest."));
    }
}
