using OxyPlot;
using OxyPlot.Series;
using SweepEngine.Models;
using SweepEngine.Storage;
using SweepEngine.Planning;

namespace SweepEngine.Reporting;

/// <summary>The report's plots of a few marches along their length.</summary>
internal static class NodeSection
{
    private const int MostPoints = 400;
    private const int InputsNamed = 4;

    private const string StatusUnknown =
        "The run stores no rows, and not all its marches are ok. Which of these are is not known, so all are dashed.";

    private static readonly View[] Views =
    [
        new("deflector", "The deflector's gap along the contour", "The gap at s = 0 is the given inlet; the others are solved. ",
            new("s", "s [mm]", 1000), [new("gap", "gap δ [mm]", 1000), new("velocity", "velocity [m/s]", 1)]),
        new("evaporation", "The mist's α along the tube", "", new("x", "x [m]", 1), [new("htc", "α [W/(m²·K)]", 1), new("evaporated", "share evaporated", 1)]),
    ];

    /// <param name="page">The report.</param>
    /// <param name="run">The run.</param>
    /// <param name="best">The cases to draw, if the run has an objective.</param>
    public static void Write(Page page, StoredRun run, double[] best)
    {
        foreach (View view in Views.Where(view => run.Manifest.Tables.Contains(RunFiles.Nodes(view.Model))))
        {
            string table = RunFiles.Nodes(view.Model);
            double[] ids = best.Length > 0 ? [.. best.Take(Plots.Series.Length)] : Spread(run, table);
            Field ownStatus = run.Field(view.Model + "_status");
            string[] named = [.. ownStatus.DependsOn.Where(name => run.Field(name).IsSwept).Take(InputsNamed)];
            string[] statuses = [ownStatus.Name, .. run.StatusesOf(ownStatus)];
            bool allKnown = true;
            PlotModel[] plots = [.. view.Ys.Select(y => Plots.Create(view.X.Label, y.Label))];
            List<(OxyColor, string)> keys = [];
            foreach ((double id, OxyColor colour) in ids.Zip(Plots.Series))
            {
                string[] plotted = [view.X.Column, .. view.Ys.Select(y => y.Column)];
                double[][] nodes = RowsOf(run.PartOf(table, id), id, plotted);
                string? rowFile = best.Length > 0
                    ? Path.Combine(run.Folder, RunFiles.BestParquet)
                    : run.PartOf(RunFiles.Cases, id);
                double[][] row = RowsOf(rowFile, id, [.. named, .. statuses]);
                MarchStatus status = StatusOf(run, statuses, row[named.Length..]);
                allKnown &= status.IsKnown;
                int stride = 1 + (nodes[0].Length / MostPoints);
                foreach ((int k, PlotModel plot) in plots.Index())
                {
                    LineStyle style = status.IsSound ? LineStyle.Solid : LineStyle.Dash;
                    var line = new LineSeries { Color = colour, StrokeThickness = 1.8, LineStyle = style };
                    line.Points.AddRange(nodes[0].Index().Where(x => x.Index % stride == 0 || x.Index == 1 || x.Index == nodes[0].Length - 1)
                        .Select(x => new DataPoint(x.Item * view.X.Scale, nodes[k + 1][x.Index] * view.Ys[k].Scale)));
                    plot.Series.Add(line);
                }

                IEnumerable<string> inputs = named.Zip(row).Where(input => input.Second.Length > 0)
                    .Select(input => $"{input.First.Replace(view.Model + "_", "")} {Numbers.Brief(input.Second[0])} {run.Field(input.First).Unit}".Trim());
                keys.Add((colour, string.Join(", ",
                    inputs.Prepend($"case {Numbers.Exact(id)}").Concat(status.IsSound ? [] : [status.ToString()]))));
            }

            page.Heading(view.Title);
            page.Paragraph(ids.Length == 0 ? "No case has any nodes."
                : $"{(best.Length > 0 ? "The first cases of the table above" : "Cases from across the run")}. {view.Remark}A dashed line is extrapolated, or ends where its march failed.");
            page.Paragraph(allKnown ? "" : StatusUnknown);
            Array.ForEach(ids.Length == 0 ? [] : plots, plot => page.Plot(plot, 570, 360));
            page.Legend(keys);
        }
    }

    /// <param name="run">The run.</param>
    /// <param name="columns">The march's own status column, then those of the models that feed it.</param>
    /// <param name="row">The case's value in each, or none if its row is not stored.</param>
    private static MarchStatus StatusOf(StoredRun run, string[] columns, double[][] row)
    {
        if (row[0].Length > 0)
        {
            return MarchStatus.OfRow((Status)row[0][0], row.Skip(1).Select(cell => (Status)cell[0]));
        }

        long[][] counts = [.. columns.Select(column => run.Results.Model(column[..^"_status".Length]).ByStatus)];
        return MarchStatus.OfCounts(counts[0], counts.Skip(1));
    }

    /// <summary>Cases at even distances through a node table.</summary>
    private static double[] Spread(StoredRun run, string table)
    {
        string[] parts = run.Parts(table);
        return [.. Enumerable.Range(0, Plots.Series.Length).SelectMany(k =>
        {
            double place = (k + 0.5) / Plots.Series.Length * parts.Length;
            using var reader = new TableReader(parts[(int)place]);
            place = place % 1 * reader.RowGroups;
            return reader.RowGroups == 0 ? [] : new[] { reader.Read((int)place, Field.CaseId.Name)[(int)(place % 1 * reader.Rows((int)place))] };
        }).Distinct()];
    }

    /// <summary>Some columns of the rows that a case has in a file, if there is one.</summary>
    private static double[][] RowsOf(string? file, double id, string[] columns)
    {
        List<double>[] found = [.. columns.Select(_ => new List<double>())];
        using TableReader? reader = file is null ? null : new TableReader(file);
        var rows = new RowGroup();
        for (int group = 0; group < reader?.RowGroups; group++)
        {
            ReadOnlySpan<double> ids = rows.Open(reader, group)[Field.CaseId.Name];
            for (int k = 0, first = ids.IndexOf(id); k < columns.Length && first >= 0; k++)
            {
                found[k].AddRange(rows[columns[k]][first..(ids.LastIndexOf(id) + 1)]);
            }
        }

        return [.. found.Select(values => values.ToArray())];
    }

    private sealed record Quantity(string Column, string Label, double Scale);

    private sealed record View(string Model, string Title, string Remark, Quantity X, Quantity[] Ys);
}
