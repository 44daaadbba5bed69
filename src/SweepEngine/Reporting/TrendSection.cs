using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>The report's plots of each output against each input.</summary>
internal static class TrendSection
{
    public static void Write(Page page, StoredRun run, Trend[] trends)
    {
        if (trends.Length == 0)
        {
            return;
        }

        page.Heading("Each output against each input");
        page.Paragraph(
            "A band spans the least to the greatest value over all the other inputs, and the line is their mean. "
            + "Failed cases have no value and are left out.");
        page.Legend(
            (Plots.InRange, "within the models' ranges"),
            (Plots.Extrapolated, "reached only by extrapolation"),
            (Plots.Line, "mean"),
            (Plots.ExtrapolatedMark, "mean where every case is extrapolated"));
        HashSet<(Field Output, Field Input)> independent = IndependentPairs(run, trends);
        foreach (IGrouping<Field, Trend> output in trends.GroupBy(trend => trend.Output))
        {
            Field[] ignored = [.. run.Inputs.Where(input => independent.Contains((output.Key, input)))];
            WriteOutput(page, run, output, ignored);
        }

        if (run.Inputs.Length > Trends.MostInputs || run.Outputs.Length > Trends.MostOutputs)
        {
            page.Paragraph(
                $"At most {Trends.MostOutputs} outputs are drawn against {Trends.MostInputs} inputs. "
                + "Choose them with 'columns' in the study's [output].");
        }
    }

    private static void WriteOutput(Page page, StoredRun run, IGrouping<Field, Trend> output, Field[] ignored)
    {
        page.Subheading(Plots.Label(output.Key));
        if (run.IsTooLargeToDraw(output.Key))
        {
            page.Paragraph("Its values are too large to draw.");
            return;
        }

        foreach (Trend trend in output.Where(trend => !ignored.Contains(trend.Input.Field)))
        {
            page.Plot(new TrendPlot(trend).Draw(run.Results.Summary(output.Key.Name)), 290, 255);
        }

        if (ignored.Length > 0)
        {
            page.Paragraph($"It does not change with {Wording.List(ignored.Select(input => input.Name))}.");
        }
    }

    /// <summary>
    /// The outputs and the inputs that they do not depend on. A model reads all its inputs, but not every output of it
    /// depends on each; only the rows can show that.
    /// </summary>
    private static HashSet<(Field Output, Field Input)> IndependentPairs(StoredRun run, Trend[] trends)
    {
        IEnumerable<(Field, Field)> unread =
            from output in trends.Select(trend => trend.Output).Distinct()
            from input in run.Inputs
            where !output.DependsOn.Contains(input.Name)
            select (output, input);
        IEnumerable<(Field, Field)> flat =
            from trend in trends
            where trend.IsFlat
            select (trend.Output, trend.Input.Field);

        // The id changes with every input, and a manifest does not list it among a column's sources.
        return run.FormulasReadCaseId
            ? Independence.Confirm(run, [.. unread, .. flat])
            : [.. unread, .. Independence.Confirm(run, [.. flat])];
    }
}
