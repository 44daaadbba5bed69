using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Sections;

/// <summary>The folded plots of each output against each input.</summary>
internal static class TrendSection
{
    // This bounds the page's size. The subject is drawn against all its inputs even so.
    private const int MostPlots = 72;

    public static void Write(Page page, Findings findings)
    {
        Field[] outputs = [.. findings.Trends.Select(trend => trend.Output).Distinct()];
        if (outputs.Length == 0)
        {
            return;
        }

        using IDisposable fold = page.Fold("Each output against each input");
        page.Remark(
            "A band spans the least to the greatest value over all the other inputs, and the line is their mean. "
            + "Failed cases have no value and are left out.");
        page.Legend(
            (Colours.InRange, "within the fitted ranges"),
            (Colours.Extrapolated, "reached only by extrapolation"),
            (Colours.Line, "mean"),
            (Colours.ExtrapolatedMark, "mean where every case is extrapolated"));
        int[] counts = [.. outputs.Select(output => findings.TrendsOf(output).Count())];
        int most = Enumerable.Range(1, Trends.MostInputs)
            .LastOrDefault(each => counts.Sum(count => Math.Min(count, each)) <= MostPlots, 1);
        foreach (Field output in outputs)
        {
            WriteOutput(page, findings, output, output == outputs[0] ? Trends.MostInputs : most);
        }

        RunColumns columns = findings.Run.Columns;
        page.Remark(Prose.If(
            columns.Inputs.Length > Trends.MostInputs || columns.Outputs.Length > Trends.MostOutputs,
            $"At most {Trends.MostOutputs} outputs are drawn against {Trends.MostInputs} inputs. "
            + "Choose them with 'columns' in the study's [output]."));
    }

    private static void WriteOutput(Page page, Findings findings, Field output, int most)
    {
        page.Add("h3", findings.Displays[output].Label);
        if (findings.Run.Columns.IsTooLargeToDraw(output))
        {
            page.Remark("Its values are too large to draw.");
            return;
        }

        Trend[] trends = [.. findings.TrendsOf(output).OrderByDescending(trend => trend.Effect)];
        using (page.Open("div", "plots"))
        {
            foreach (Trend trend in trends.Take(most))
            {
                page.Plot(new TrendPlot(findings, trend).Draw(small: true));
            }
        }

        string[] weaker = [.. trends.Skip(most).Select(trend => trend.Input.Field.Name)];
        string[] ignored =
            [.. findings.Run.Columns.Inputs.Where(input => findings.Ignores(output, input)).Select(f => f.Name)];
        page.Remark(Prose.If(weaker.Length > 0, $"It changes less with {Prose.And(weaker)}; --of draws those too."));
        page.Remark(Prose.If(ignored.Length > 0, $"It does not change with {Wording.List(ignored)}."));
    }
}
