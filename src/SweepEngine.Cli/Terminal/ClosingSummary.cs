using SweepEngine.Models;
using SweepEngine.Output;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Cli.Terminal;

/// <summary>What is printed when a run is finished.</summary>
internal static class ClosingSummary
{
    private const int BestShown = 5;
    private const int InputsShown = 6;

    public static void Print(Context context, string folder, Manifest manifest)
    {
        Dictionary<string, FileSum> files = manifest.Files;
        context.Table(manifest.Tables.Where(table => manifest.StoresRows || table != RunFiles.Cases).Select(table =>
        {
            FileSum[] parts = [.. files.Where(file => RunFiles.IsIn(table, file.Key)).Select(file => file.Value)];
            string rows = table == RunFiles.Cases ? Numbers.Count(manifest.Rows, "row") + " in " : "";
            return new[] { Path.Combine(folder, table), $"{rows}{Numbers.Count(parts.Length, "part")}, {Numbers.Bytes(parts.Sum(part => (double)part.Bytes))}" };
        }));
        if (manifest.Rows == 0)
        {
            context.Out.WriteLine("  No case meets 'where'.");
        }

        if (manifest.Models.Any())
        {
            context.Out.WriteLine("Status");
            context.Table(manifest.Models.SelectMany(
                model => manifest.Failures(model).Concat(manifest.RangesLeft(model)).Select(left => new[] { "", left }).Prepend([model, Shown.Counts(manifest.StatusCounts(model))])));
        }

        if (!manifest.StoresRows)
        {
            context.Out.WriteLine($"Summary of {Numbers.Count(manifest.Rows, "case")} (no rows are stored)");
            context.Table(manifest.Fields.Where(field => field.Role is not (Role.Id or Role.Status))
                .Select(field => (string[])[field.Name, .. manifest.SummaryCells(field.Name)])
                .Prepend(["column", "count", "nulls", "min", "max", "mean"]));
        }

        if (manifest.BestCases is { } best)
        {
            PrintBest(context, folder, manifest, best);
        }
    }

    private static void PrintBest(Context context, string folder, Manifest manifest, long count)
    {
        string goals = string.Join(", ", manifest.Goals.Select(goal => $"{(goal.Maximize ? "greatest" : "least")} {goal.Column}"));
        context.Out.WriteLine($"{(manifest.Goals.Count() > 1 ? "Pareto front" : "Best")} for {goals}: {Numbers.Count(count, "case")} in {Path.Combine(folder, RunFiles.BestCsv)}");
        if (count == 0)
        {
            context.Out.WriteLine("  No case both meets 'where' and has a value for every objective.");
            return;
        }

        using var reader = new TableReader(Path.Combine(folder, RunFiles.BestParquet));
        IEnumerable<string> inputs = manifest.Fields.Where(field => field.IsSwept).Select(field => field.Name).Take(InputsShown);
        string[] names = [.. inputs.Prepend(Field.CaseId.Name).Union(manifest.Goals.Select(goal => goal.Column))];
        double[][] columns = [.. names.Select(name => reader.Read(0, name))];
        context.Table(Enumerable.Range(0, Math.Min(BestShown, reader.Rows(0)))
            .Select(row => columns.Select((column, i) => i == 0 ? Numbers.Exact(column[row]) : Numbers.Brief(column[row])).ToArray())
            .Prepend([.. names.Select(name => Wording.Cut(name))]));
        foreach (string model in manifest.Models)
        {
            double[] statuses = reader.Read(model + "_status");
            foreach (IGrouping<double, double> cases in statuses.Where(code => code != (int)Status.Ok).GroupBy(code => code))
            {
                string verdict = cases.Key == (int)Status.Extrapolated ? "extrapolated: outside the range of" : $"{Statuses.Names[(int)cases.Key]} in";
                string first = manifest.Goals.Count() == 1 && statuses[0] == cases.Key ? ", the best one included" : "";
                context.Out.WriteLine($"  Warning: {Numbers.Count(cases.Count())} of these {(cases.Count() == 1 ? "is" : "are")} {verdict} {model}{first}.");
            }
        }
    }
}
