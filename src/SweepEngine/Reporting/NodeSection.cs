using System.Text.Json.Nodes;
using OxyPlot;
using OxyPlot.Series;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;
using SweepEngine.Studies;

namespace SweepEngine.Reporting;

/// <summary>The report's plots of a few marches of one model along their length.</summary>
internal sealed class NodeSection
{
    private const int MostPoints = 400;
    private const int InputsNamed = 4;

    private const string StatusUnknown =
        "The run stores no rows, and not all its marches are ok. Which of these are is not known, so all are dashed.";

    private readonly StoredRun _run;
    private readonly string _model;
    private readonly NodePlot _form;
    private readonly double[] _best;
    private readonly string[] _inputs;

    // The march's own status column, then those of the models that feed it.
    private readonly string[] _statuses;

    // In a study that reduces, the node table's columns that tell the scenario.
    private readonly string[] _scenario = [];

    private NodeSection(StoredRun run, string model, NodePlot form, double[] best)
    {
        _run = run;
        _model = model;
        _form = form;
        _best = best;
        Field status = run.Field(model + "_status");
        _inputs = [.. status.DependsOn.Where(name => run.Field(name).IsSwept).Take(InputsNamed)];
        _statuses = [status.Name, .. run.StatusesOf(status)];
        if (run.Manifest.Study[ReduceSettings.Key]?["over"] is JsonArray over)
        {
            IEnumerable<string> names = over.Select(name => (string)name!);
            _scenario = ["scenario", .. names.Where(name => name != ReduceSettings.Table)];
        }
    }

    private string Table => RunFiles.Nodes(_model);

    /// <summary>Writes a section for each node table. It shows the best cases, if there are any.</summary>
    public static void WriteAll(Page page, StoredRun run, double[] best)
    {
        Manifest manifest = run.Manifest;
        string[] marches = [.. manifest.Models.Where(name => manifest.Tables.Contains(RunFiles.Nodes(name)))];
        foreach (Declaration kind in Catalog.All.Select(model => model.Declaration))
        {
            foreach (string name in marches.Where(name => manifest.KindOf(name) == kind.Name))
            {
                if (kind.NodePlot is { } form)
                {
                    string title = name == kind.Name ? form.Title : $"{form.Title} ({name})";
                    new NodeSection(run, name, form with { Title = title }, best).Write(page);
                }
            }
        }
    }

    private void Write(Page page)
    {
        int most = Plots.Series.Length;
        double[] ids = _best.Length > 0 ? [.. _best.Take(most)] : CaseRows.Spread(_run.Parts(Table), most);
        March[] marches =
            [.. ids.SelectMany(Read).Zip(Plots.Series, (march, colour) => march with { Colour = colour })];
        page.Heading(_form.Title);
        page.Paragraph(marches.Length == 0 ? "No case has any nodes." : Introduction());
        page.Paragraph(marches.All(march => march.Status.IsKnown) ? "" : StatusUnknown);
        for (int k = 0; k < _form.Ys.Length && marches.Length > 0; k++)
        {
            page.Plot(Draw(marches, k), 570, 360);
        }

        page.Legend(marches.Select(march => (march.Colour, march.Label)));
    }

    private string Introduction()
    {
        string[] sentences =
        [
            _best.Length > 0 ? "The first cases of the table above." : "Cases from across the run.",
            _form.Remark,
            _scenario.Length > 0 ? "Each line is one scenario, and has the highest status of its design." : "",
            "A dashed line is extrapolated, or ends where its march failed.",
        ];
        return string.Join(" ", sentences.Where(sentence => sentence.Length > 0));
    }

    /// <summary>The march of a case, or those of a design's scenarios.</summary>
    private IEnumerable<March> Read(double id)
    {
        string[] plotted = [_form.X.Column, .. _form.Ys.Select(y => y.Column)];
        double[][] nodes = CaseRows.Read(_run.PartOf(Table, id), id, [.. plotted, .. _scenario]);
        string? rowFile = _best.Length > 0
            ? Path.Combine(_run.Folder, RunFiles.BestParquet)
            : _run.PartOf(RunFiles.Cases, id);
        double[] row = [.. CaseRows.Read(rowFile, id, [.. _inputs, .. _statuses]).SelectMany(cell => cell)];
        MarchStatus status = StatusOf([.. row.Skip(_inputs.Length).Select(code => (Status)code)]);
        List<string> label = [$"case {Numbers.Exact(id)}", .. _inputs.Zip(row, Describe)];
        if (!status.IsSound)
        {
            label.Add(status.ToString());
        }

        int first = 0;
        do
        {
            double[][] scenario = nodes[plotted.Length..];
            bool isWhole = _scenario.Length == 0 || nodes[0].Length == 0;
            int end = isWhole ? nodes[0].Length : Array.LastIndexOf(scenario[0], scenario[0][first]) + 1;
            IEnumerable<string> which = isWhole ? [] : _scenario.Zip(scenario, (name, at) => Describe(name, at[first]));
            string[] words = [label[0], .. which.Take(1 + InputsNamed), .. label[1..]];
            double[][] own = [.. nodes[..plotted.Length].Select(column => column[first..end])];
            yield return new March(string.Join(", ", words), OxyColors.Undefined, status, own[0], own[1..]);
            first = end;
        }
        while (first < nodes[0].Length);
    }

    private string Describe(string input, double value) =>
        $"{input.Replace(_model + "_", "")} {Numbers.Brief(value)} {_run.Field(input).Unit}".Trim();

    private MarchStatus StatusOf(Status[] stored)
    {
        if (stored.Length > 0)
        {
            return MarchStatus.OfRow(stored[0], stored.Skip(1));
        }

        long[][] counts = [.. _statuses.Select(column => _run.Results.Model(column[..^"_status".Length]).ByStatus)];
        return MarchStatus.OfCounts(counts[0], counts.Skip(1));
    }

    private PlotModel Draw(March[] marches, int k)
    {
        PlotModel plot = Plots.Create(_form.X.Label, _form.Ys[k].Label);
        foreach (March march in marches)
        {
            int count = march.X.Length;
            int stride = 1 + (count / MostPoints);
            LineStyle style = march.Status.IsSound ? LineStyle.Solid : LineStyle.Dash;
            var line = new LineSeries { Color = march.Colour, StrokeThickness = 1.8, LineStyle = style };
            line.Points.AddRange(Enumerable.Range(0, count)
                .Where(node => node % stride == 0 || node == 1 || node == count - 1)
                .Select(node => new DataPoint(march.X[node] * _form.X.Scale, march.Ys[k][node] * _form.Ys[k].Scale)));
            plot.Series.Add(line);
        }

        return plot;
    }

    private sealed record March(string Label, OxyColor Colour, MarchStatus Status, double[] X, double[][] Ys);
}
