using OxyPlot;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;

namespace SweepEngine.Reporting.Sections;

/// <summary>The plots of one model's marches along their length: a blade's layers, or else a few cases.</summary>
internal sealed class NodeSection(Page page, Findings findings, string model, NodePlot form)
{
    private const int MostLayers = 200;
    private const int InputsNamed = 4;
    private const string Dashes = "A dashed line is extrapolated, or ends where its march failed.";

    private readonly StoredRun _run = findings.Run;
    private readonly string _table = RunFiles.Nodes(model);
    private readonly string? _layer = findings.Run.Study.LayerOf(model);
    private readonly Field _status = findings.Run.Columns[model + "_status"];

    public static void WriteAll(Page page, Findings findings)
    {
        StoredRun run = findings.Run;
        foreach (string model in run.Manifest.Models.Where(name => run.Manifest.Tables.Contains(RunFiles.Nodes(name))))
        {
            if (run.Study.DeclarationOf(model)?.NodePlot is { } form)
            {
                new NodeSection(page, findings, model, form).Write();
            }
        }
    }

    private void Write()
    {
        page.Heading(form.Title + Prose.If(_run.Study.DeclarationOf(model)!.Name != model, $" ({model})"));
        long[] ids = findings.Best is { } best
            ? [.. ChosenCases(best).Select(chosen => chosen.Id)]
            : March.Spread(_run, _table, Colours.Series.Length);
        if (ids.Length == 0)
        {
            page.Paragraph("No case has any nodes.");
            return;
        }

        List<(double Layer, March March)> layers = Layers(findings.Reference?.Id ?? ids[0]);
        if (layers.Count < 2)
        {
            WriteCases(ids);
            return;
        }

        WriteLayers(layers);
        if (_run.Results.Rows > layers.Select(layer => layer.March.Id).Distinct().Count())
        {
            using IDisposable fold = page.Fold($"Other {_run.Noun}s");
            WriteCases(ids);
        }
    }

    private static IEnumerable<Case> ChosenCases(BestSet best) =>
        best.IsFront ? Evenly.From(best.Cases, Colours.Series.Length) : best.Cases.Take(Colours.Series.Length);

    private List<March> Read(long[] ids, string distinctBy, int most)
    {
        string[] columns = [form.X.Column, .. form.Ys.Select(y => y.Column), distinctBy];
        return March.Read(_run, _table, ids, columns, distinctBy, most);
    }

    /// <summary>The layers of one blade are its scenarios, or else the cases along the layers' axis.</summary>
    private List<(double Layer, March March)> Layers(long id)
    {
        if (_layer is null)
        {
            return [];
        }

        GridAxis? axis = _run.IsOptimum ? null : _run.AxisOf(_layer);
        long[] ids = axis is null
            ? [id]
            : [.. Evenly.Indices(axis.Length, MostLayers).Select(index => axis.Move(id, index))];
        Dictionary<long, Case> rows = Rows(ids);
        double LayerOf(March march)
        {
            if (march.Nodes.TryGetValue(_layer, out List<double>? layers))
            {
                return layers[0];
            }

            double stored = rows.GetValueOrDefault(march.Id)?[_layer] ?? double.NaN;
            return double.IsNaN(stored) && axis is not null ? axis.IndexOf(march.Id) : stored;
        }

        return
        [
            .. Read(ids, _layer, MostLayers)
                .Select(march => (Layer: LayerOf(march), March: march))
                .DistinctBy(entry => entry.Layer)
                .OrderBy(entry => entry.Layer),
        ];
    }

    private void WriteLayers(List<(double Layer, March March)> layers)
    {
        Dictionary<long, Case> rows = Rows([.. layers.Select(layer => layer.March.Id).Distinct()]);
        MarchLine[] lines =
        [
            .. layers.Zip(Colours.ForCurves(layers.Count), (layer, colour) => new MarchLine(
                layer.March, $"layer {Numbers.Exact(layer.Layer)}", colour, !StatusOf(rows, layer.March).IsSound)),
        ];
        Case? row = rows.Values.FirstOrDefault();
        string[] settings = [.. Settings(row, except: _run.AxisOf(_layer!)?.Columns ?? [])];
        bool hasOtherScenarios = _run.Study.Over.Any(name => name != _layer);
        page.Paragraph(
            $"{Numbers.Count(layers.Count, "layer")}{Prose.If(settings.Length > 0, $", at {Prose.And(settings)}")}.",
            Prose.If(hasOtherScenarios, "Each is shown in the first of its scenarios."),
            form.Remark,
            Prose.If(lines.Any(line => line.Dashed), Dashes));
        using IDisposable pair = page.Open("div", "pair");
        foreach (PlotAxis y in form.Ys)
        {
            Chart curves = Curves(y, lines, titled: true);
            curves.AddLegend();
            page.Figure($"{y.Label} of each layer", curves);
            if (y == form.Ys[0] && layers.Any(layer => layer.March.Nodes[y.Column].Count > 1))
            {
                page.Figure($"{y.Label} over the wall", NodeCharts.Map(form.X, y, new Display("layer"), layers));
            }
        }
    }

    private void WriteCases(long[] ids)
    {
        // One design's marches differ by their scenario.
        bool byScenario = ids.Length == 1 && _run.Study.Reduce is not null;
        List<March> marches = Read(ids, byScenario ? March.ScenarioColumn : "", Colours.Series.Length);
        if (marches.Count == 0)
        {
            page.Paragraph("These cases have no nodes.");
            return;
        }

        Dictionary<long, Case> rows = Rows(ids);
        MarchLine Line(March march, OxyColor colour)
        {
            MarchStatus status = StatusOf(rows, march);
            string[] label =
            [
                $"case {march.Id}",
                Prose.If(!double.IsNaN(march.Scenario), $"scenario {Numbers.Exact(march.Scenario)}"),
                .. Settings(rows.GetValueOrDefault(march.Id), except: []),
                Prose.If(!status.IsSound, status.ToString()),
            ];
            return new MarchLine(march, Prose.Join(", ", label), colour, !status.IsSound);
        }

        MarchLine[] lines = [.. marches.OrderBy(march => Array.IndexOf(ids, march.Id)).Zip(Colours.Series, Line)];
        page.Paragraph(
            findings.Best is null ? "Cases from across the run." : "The answer, and others of the best.",
            form.Remark,
            Prose.If(lines.Any(line => line.Dashed), Dashes),
            Prose.If(
                marches.Any(march => !StatusOf(rows, march).IsKnown),
                "The run stores no rows, and not all its marches are ok. Which of these are is not known."));
        using (page.Open("div", "pair"))
        {
            foreach (PlotAxis y in form.Ys)
            {
                page.Figure(y.Label, Curves(y, lines, titled: false));
            }
        }

        page.Legend(lines.Select(line => (line.Colour, line.Label)));
    }

    /// <summary>A limit on a march's least or greatest value of a column is a limit on all its nodes.</summary>
    private Chart Curves(PlotAxis y, MarchLine[] lines, bool titled)
    {
        Chart chart = NodeCharts.Curves(form.X, y, lines, titled);
        string[] extremes = [$"{model}_{y.Column}_min", $"{model}_{y.Column}_max"];
        bool IsExtreme(string column) => extremes.Contains(_run.Study.Kin(column).Last()) && !_run.Study.IsSum(column);
        chart.AddLimits(onX: [], findings.LevelsOf(IsExtreme));
        return chart;
    }

    private Dictionary<long, Case> Rows(long[] ids)
    {
        IEnumerable<Case> best = [.. findings.Best?.Cases ?? [], .. findings.Highlights.Select(chosen => chosen.Case)];
        return findings.Reader.WithIds(ids)
            .Concat(best.Where(row => ids.Contains(row.Id)))
            .DistinctBy(row => row.Id)
            .ToDictionary(row => row.Id);
    }

    private IEnumerable<string> Settings(Case? row, string[] except)
    {
        string Setting(Field input)
        {
            Display display = findings.Displays[input];
            return $"{input.Name.Replace(model + "_", "")} {display.Text(row![input])}";
        }

        IEnumerable<Field> inputs = findings.Inputs
            .Where(input => _status.DependsOn.Contains(input.Name) && !except.Contains(input.Name));
        return row is null ? [] : inputs.Take(InputsNamed).Select(Setting);
    }

    private MarchStatus StatusOf(Dictionary<long, Case> rows, March march)
    {
        string[] feeding = _run.Columns.StatusesOf(_status);
        if (rows.TryGetValue(march.Id, out Case? row))
        {
            return MarchStatus.OfRow((Status)row[_status], feeding.Select(column => (Status)row[column]));
        }

        long[] Counts(string column) => _run.Results.Model(column[..^"_status".Length]).ByStatus;
        return MarchStatus.OfCounts(Counts(_status.Name), feeding.Select(Counts));
    }
}
