using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>One output along one input, pooled over all the others.</summary>
internal sealed record Trend(Field Output, Bins Input, Pool[] Pools)
{
    /// <summary>How far the output's mean moves along the input.</summary>
    public double Effect => Pools.Where(pool => pool.Count > 0).Select(pool => pool.Mean).DefaultIfEmpty().ToArray() is var means
        ? means.Max() - means.Min() : 0;
}

/// <summary>The report's plots of each output against each input.</summary>
internal static class Trends
{
    // These bound the page's size and the memory of a row group's columns.
    private const int MostInputs = 16;
    private const int MostOutputs = 48;

    public static Field[] Inputs(StoredRun run) => [.. run.Fields.Where(field => field.IsSwept && run.Varies(field))];

    public static Field[] Outputs(StoredRun run) => [.. run.Fields.Where(field => field.Role is Role.Output or Role.Formula && run.Varies(field))];

    /// <summary>The trends of every output along every input that it is computed from, in one pass over the rows.</summary>
    public static Trend[] Gather(StoredRun run)
    {
        Field[] outputs = [.. Outputs(run).Take(MostOutputs)];
        Bins[] inputs = [.. Inputs(run).Where(input => outputs.Any(output => output.DependsOn.Contains(input.Name)))
            .Take(MostInputs).Select(input => new Bins(run, input))];
        (Field Output, int Input)[] pairs = [.. outputs.SelectMany(
            output => Enumerable.Range(0, inputs.Length).Where(i => output.DependsOn.Contains(inputs[i].Field.Name)).Select(i => (output, i)))];
        using var places = new ThreadLocal<int[][]>(() => [.. inputs.Select(_ => Array.Empty<int>())]);
        Pool[][][] sums = run.Gather(() => pairs.Select(pair => Pool.Create(inputs[pair.Input].Count)).ToArray(), (pools, rows) =>
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                inputs[i].Place(rows, ref places.Value![i]);
            }

            ReadOnlySpan<bool> extrapolated = [];
            for (int k = 0; k < pairs.Length; k++)
            {
                extrapolated = k > 0 && pairs[k].Output == pairs[k - 1].Output ? extrapolated : rows.Extrapolated(run.StatusesOf(pairs[k].Output));
                Pool.Add(pools[k], places.Value![pairs[k].Input], rows[pairs[k].Output.Name], extrapolated);
            }
        });
        return [.. pairs.Select((pair, k) => new Trend(pair.Output, inputs[pair.Input], Pool.Merge(sums.Select(sum => sum[k]))))];
    }

    public static void Write(Page page, StoredRun run, Trend[] trends)
    {
        if (trends.Length == 0)
        {
            return;
        }

        page.Heading("Each output against each input");
        page.Paragraph("A band spans the least to the greatest value over all the other inputs, and the line is their mean. Failed cases have no value and are left out.");
        page.Legend((Plots.InRange, "within the models' ranges"), (Plots.Extrapolated, "reached only by extrapolation"),
            (Plots.Line, "mean"), (Plots.ExtrapolatedMark, "mean where every case is extrapolated"));
        HashSet<(Field Output, Field Input)> idlePairs = IdlePairs(run, trends);
        foreach (IGrouping<Field, Trend> output in trends.GroupBy(trend => trend.Output))
        {
            page.Subheading(Plots.Label(output.Key));
            if (run.IsTooLargeToDraw(output.Key))
            {
                page.Paragraph("Its values are too large to draw.");
                continue;
            }

            bool IsIdle(Field input) => idlePairs.Contains((output.Key, input));
            foreach (Trend trend in output.Where(trend => !IsIdle(trend.Input.Field)))
            {
                page.Plot(Draw(trend, run), 290, 255);
            }

            string[] idle = [.. Inputs(run).Where(IsIdle).Select(input => input.Name)];
            if (idle.Length > 0)
            {
                page.Paragraph($"It does not change with {Wording.List(idle)}.");
            }
        }

        if (Inputs(run).Length > MostInputs || Outputs(run).Length > MostOutputs)
        {
            page.Paragraph($"At most {MostOutputs} outputs are drawn against {MostInputs} inputs. Choose them with 'columns' in the study's [output].");
        }
    }

    /// <summary>
    /// The outputs and the inputs that they do not depend on. A model reads all its inputs, but not every output of it
    /// depends on each; only the rows can show that.
    /// </summary>
    private static HashSet<(Field Output, Field Input)> IdlePairs(StoredRun run, Trend[] trends)
    {
        Field[] inputs = Inputs(run);
        IEnumerable<(Field, Field)> unread =
            from output in trends.Select(trend => trend.Output).Distinct()
            from input in inputs
            where !output.DependsOn.Contains(input.Name)
            select (output, input);
        IEnumerable<(Field, Field)> level = trends.Where(IsLevel).Select(trend => (trend.Output, trend.Input.Field));

        // The id changes with every input, and a manifest does not list it among a column's sources.
        return run.FormulasReadCaseId
            ? Independence.Confirm(run, [.. unread, .. level])
            : [.. unread, .. Independence.Confirm(run, [.. level])];
    }

    /// <summary>Whether the plot would be flat. The output may depend on the input even so.</summary>
    private static bool IsLevel(Trend trend) => trend.Pools.All(pool =>
        pool.Count > 0 && pool.Min == trend.Pools[0].Min && pool.Max == trend.Pools[0].Max
            && pool.InRange * (double)trend.Pools[0].Count == trend.Pools[0].InRange * (double)pool.Count
        && Math.Abs(pool.Mean - trend.Pools[0].Mean) <= 1e-9 * Math.Max(Math.Abs(pool.Min), Math.Abs(pool.Max)));

    private static PlotModel Draw(Trend trend, StoredRun run)
    {
        Bins input = trend.Input;
        PlotModel plot = Plots.Create(Plots.Label(input.Field), Plots.Label(trend.Output), input);
        (plot.Axes[0].Minimum, plot.Axes[0].Maximum) = input.Span;
        (_, _, double min, double max, _) = run.Results.Summary(trend.Output.Name);
        (plot.Axes[1].Minimum, plot.Axes[1].Maximum) = (double.Lerp(min, max, -0.04), double.Lerp(min, max, 1.04));
        DataPoint At(int bin, double y) => new(input.Centres[bin], y);

        foreach (int[] stretch in Stretches(trend, pool => pool.Count > 0 && pool.InRange == 0))
        {
            OxyColor tint = OxyColor.FromAColor(70, Plots.Extrapolated);
            plot.Annotations.Add(new RectangleAnnotation { MinimumX = input.Edges[stretch[0]], MaximumX = input.Edges[stretch[^1] + 1], Fill = tint, Layer = AnnotationLayer.BelowSeries });
        }

        foreach (bool inRange in trend.Pools.Any(pool => pool.InRange < pool.Count) ? [false, true] : new[] { true })
        {
            foreach (int[] stretch in Stretches(trend, pool => (inRange ? pool.InRange : pool.Count) > 0))
            {
                OxyColor colour = inRange ? Plots.InRange : Plots.Extrapolated;
                var band = new AreaSeries { Fill = colour, Color = colour, Color2 = colour, StrokeThickness = 1 };
                band.Points.AddRange(stretch.Select(bin => At(bin, inRange ? trend.Pools[bin].InRangeMax : trend.Pools[bin].Max)));
                band.Points2.AddRange(stretch.Select(bin => At(bin, inRange ? trend.Pools[bin].InRangeMin : trend.Pools[bin].Min)));

                // A band at one point has no width, so it is drawn as a bar.
                plot.Series.Add(stretch.Length > 1 ? band
                    : new LineSeries { Color = colour, StrokeThickness = 7, Points = { band.Points[0], band.Points2[0] } });
            }
        }

        int[] bins = [.. Enumerable.Range(0, input.Count)], filled = [.. bins.Where(bin => trend.Pools[bin].Count > 0)];
        var mean = new LineSeries { Color = Plots.Line, StrokeThickness = 1.6 };
        mean.Points.AddRange(bins.Select(bin => At(bin, trend.Pools[bin].Mean)));
        plot.Series.Add(mean);
        double size = input.Count > 20 ? 1.3 : 2.4;
        plot.Series.Add(Plots.Dots(filled.Where(bin => trend.Pools[bin].InRange > 0).Select(bin => mean.Points[bin]), Plots.Line, size));
        plot.Series.Add(Plots.Dots(filled.Where(bin => trend.Pools[bin].InRange == 0).Select(bin => mean.Points[bin]),
            Plots.ExtrapolatedMark, size + 0.6, MarkerType.Diamond));
        return plot;
    }

    /// <summary>The runs of neighbouring intervals whose pools meet a condition.</summary>
    private static IEnumerable<int[]> Stretches(Trend trend, Func<Pool, bool> condition) =>
        Enumerable.Range(0, trend.Pools.Length).Where(bin => condition(trend.Pools[bin]))
            .Index().GroupBy(bin => bin.Item - bin.Index, bin => bin.Item).Select(run => run.ToArray());
}
