using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Runs;

/// <summary>What a run will come to, judged from a few stretches of its cases, computed and encoded for real.</summary>
/// <param name="Bytes">The size of its tables, footers included.</param>
/// <param name="Rows">The cases that will pass <c>where</c>.</param>
/// <param name="Models">What became of the trial cases.</param>
internal sealed record SizeEstimate(double Bytes, double Rows, ModelTally[] Models)
{
    private const int Stretches = 16;
    private const int LongestStretch = 1 << 14;

    // A trial must answer at once, so these bound its work: the values that a stretch stores, the work that it does,
    // and the work done beforehand for one step.
    private const int ValuesPerStretch = 1 << 18;
    private const int WorkPerStretch = 1 << 19;
    private const double HoistingBudget = 1 << 24;

    /// <summary>The size without any compression or filter, which needs no trial.</summary>
    public static double UpperBound(Plan plan)
    {
        int files = PartLayout.For(plan).Parts * (1 + plan.NodeTables.Count);
        double footer = TableMetadata.Of(plan, Manifest.Of(plan), []).Length;
        return (plan.Costs.ValuesPerCase * sizeof(double) * plan.Grid.Count) + (files * footer);
    }

    public static SizeEstimate Of(Plan plan, CancellationToken cancellation)
    {
        var costs = new CostModel(plan, plan.Grid.Count, HoistingBudget);
        Recipe recipe = PartWorker.RecipeFor(plan, costs, Environment.ProcessorCount, cancellation);
        var worker = new PartWorker(recipe);
        long cases = plan.Grid.Count;
        double affordable =
            Math.Min(ValuesPerStretch / costs.ValuesPerCase, WorkPerStretch / (1.0 + costs.WorkPerCase));
        long length = (long)Math.Clamp(affordable, 1, Math.Min(cases, LongestStretch));
        int stretches = (int)Math.Min(Stretches, cases / length);
        long share = cases / stretches;

        ModelTally[] models = ModelTally.For(plan);
        List<ParquetTableWriter> writers = [];
        ITableWriter Open(string table, IReadOnlyList<Field> fields)
        {
            writers.Add(ParquetTableWriter.Discarding(fields, plan.Settings.Compression));
            return writers[^1];
        }

        double triedRows = 0;
        for (int k = 0; k < stretches; k++)
        {
            long first = (k * share) + (long)((share - length) * Grid.OddFraction(k + 1));
            Totals stretch = worker.Run(first, first + length, Open, _ => { }, cancellation);
            ModelTally.Add(models, stretch.Models);
            triedRows += stretch.Rows;
        }

        var kept = KeptCases.Estimate(recipe, cancellation);
        double rowBytes = triedRows > 0
            ? writers.Sum(writer => writer.DataBytes) / triedRows
            : costs.ValuesPerCase * sizeof(double);
        return new SizeEstimate((kept.Rows * rowBytes) + FooterBytes(plan, kept), kept.Rows, models);
    }

    /// <summary>Every file ends with its schema and the whole study. A table without rows still has one file.</summary>
    private static double FooterBytes(Plan plan, KeptCases kept)
    {
        double files = Math.Max(1, kept.Parts);
        double cases = EmptyFileBytes(plan, [.. plan.Stored.Select(column => column.Field)]);
        double nodes = plan.NodeTables.Sum(march => EmptyFileBytes(plan, march.NodeFields));
        return (cases * (plan.Settings.Rows ? files : 1)) + (nodes * files);
    }

    private static double EmptyFileBytes(Plan plan, Field[] fields)
    {
        using var counter = new ChecksumStream(null);
        string footer = TableMetadata.Of(plan, Manifest.Of(plan), fields);
        new ParquetTableWriter(counter, fields, plan.Settings.Compression, footer).Complete();
        return counter.Length;
    }
}
