using SweepEngine.Analysis;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Cli.Terminal;

/// <summary>What is printed when a run is finished.</summary>
internal sealed class ClosingSummary(Context context, string folder, Manifest manifest)
{
    private readonly RunResults _results = manifest.Results!;

    /// <param name="best">The best cases, or null if they are to be read from the run.</param>
    public void Print(BestOverview? best = null)
    {
        context.Table(manifest.Tables.Where(table => manifest.StoresRows || table != RunFiles.Cases).Select(TableRow));
        if (_results.Rows == 0)
        {
            context.Out.WriteLine("  No case meets 'where'.");
        }

        if (_results.Models.Length > 0)
        {
            context.Out.WriteLine("Status");
            context.Table(_results.Models.SelectMany(StatusRows));
        }

        if (!manifest.StoresRows)
        {
            PrintFigures();
        }

        if (_results.BestCases is { } count)
        {
            PrintBest(count, best ?? BestOverview.Read(folder, manifest));
        }
    }

    private static IEnumerable<string[]> StatusRows(ModelCounts model) =>
        [[model.Name, StatusText.Counts(model.ByStatus)], .. model.Remarks.Select(remark => new[] { "", remark })];

    private static string[] BestRow(double[] row) => [Numbers.Exact(row[0]), .. row[1..].Select(Numbers.Brief)];

    private string[] TableRow(string table)
    {
        FileSum[] parts = _results.PartsOf(table);
        string rows = table == RunFiles.Cases ? Numbers.Count(_results.Rows, "row") + " in " : "";
        string size = Numbers.Bytes(parts.Sum(part => (double)part.Bytes));
        return [Path.Combine(folder, table), $"{rows}{Numbers.Count(parts.Length, "part")}, {size}"];
    }

    private void PrintFigures()
    {
        context.Out.WriteLine($"Summary of {Numbers.Count(_results.Rows, "case")} (no rows are stored)");
        context.Table(manifest.Fields
            .Where(field => field.Role is not (Role.Id or Role.Status))
            .Select(field => (string[])[field.Name, .. _results.Summary(field.Name).Cells])
            .Prepend(["column", "count", "nulls", "min", "max", "mean"]));
    }

    private void PrintBest(long count, BestOverview best)
    {
        string kind = manifest.Goals.Length > 1 ? "Pareto front" : "Best";
        string goals = string.Join(", ", manifest.Goals.AsEnumerable());
        string file = Path.Combine(folder, RunFiles.BestCsv);
        context.Out.WriteLine($"{kind} for {goals}: {Numbers.Count(count, "case")} in {file}");
        if (count == 0)
        {
            context.Out.WriteLine("  No case both meets 'where' and has a value for every objective.");
            return;
        }

        context.Table(best.Rows.Select(BestRow).Prepend([.. best.Columns.Select(name => Wording.Cut(name))]));
        foreach (string nodes in manifest.NodeTables.Select(RunFiles.BestNodes).Where(_results.Files.ContainsKey))
        {
            context.Out.WriteLine($"  Their nodes are in {Path.Combine(folder, nodes)}");
        }

        foreach (string model in manifest.Models)
        {
            WarnOfStatuses(model, best.Statuses[model]);
        }
    }

    private void WarnOfStatuses(string model, OrderedDictionary<Status, long> counts)
    {
        foreach ((Status status, long cases) in counts.Where(count => count.Key != Status.Ok))
        {
            string verdict = status == Status.Extrapolated
                ? "extrapolated: outside the range of"
                : $"{Statuses.Names[(int)status]} in";
            bool hasTheBest = manifest.Goals.Length == 1 && counts.GetAt(0).Key == status;
            string ending = hasTheBest ? ", the best one included." : ".";
            string verb = cases == 1 ? "is" : "are";
            context.Out.WriteLine($"  Warning: {Numbers.Count(cases)} of these {verb} {verdict} {model}{ending}");
        }
    }
}
