using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Storage.Pages;

namespace SweepEngine.Runs;

/// <summary>What a run will come to, judged from a few stretches of its cases, computed and encoded for real.</summary>
/// <param name="Bytes">The size of its tables, footers included.</param>
/// <param name="Rows">The cases that will pass <c>where</c>.</param>
/// <param name="Models">What became of the trial cases.</param>
internal sealed record SizeEstimate(double Bytes, double Rows, ModelTally[] Models)
{
    private const int MostStretches = 16;
    private const int FewestStretches = 4;

    // A trial must answer at once, so these bound its work: the values that it stores, the work of a stretch, and the
    // work done beforehand for one step.
    private const int ValuesPerTrial = 1 << 23;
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
        using Crew.Membership crew = Crew.Begin(Environment.ProcessorCount, cancellation);
        plan = plan.ForTrial();
        var costs = new CostModel(plan, plan.Grid.Count, HoistingBudget);
        Recipe recipe = PartWorker.RecipeFor(plan, costs, Environment.ProcessorCount, cancellation);
        var worker = new PartWorker(recipe);
        long cases = plan.Grid.Count;
        long length = StretchLength(plan, costs);
        double affordable = Math.Max(FewestStretches, ValuesPerTrial / (1 + (length * costs.ValuesPerCase)));
        int stretches = (int)Math.Min(Math.Min(MostStretches, affordable), cases / length);
        long share = cases / stretches;

        ModelTally[] models = ModelTally.For(plan);
        var format = PageFormat.Of(plan.Settings);
        List<(Stream File, IReadOnlyList<Field> Fields)> files = [];
        ITableWriter Open(string table, IReadOnlyList<Field> fields)
        {
            files.Add((new ChecksumStream(null), fields));
            return new ParquetTableWriter(files[^1].File, fields, format, metadata: "");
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
            ? files.Sum(file => file.File.Length - EmptyFileBytes(file.Fields, format, metadata: "")) / triedRows
            : costs.ValuesPerCase * sizeof(double);

        // A trial may have fewer scenarios than the run, and then fewer nodes.
        rowBytes *= costs.ValuesPerCase > 0 ? plan.Costs.ValuesPerCase / costs.ValuesPerCase : 1;
        return new SizeEstimate((kept.Rows * rowBytes) + FooterBytes(plan, kept), kept.Rows, models);
    }

    /// <summary>A whole row group, if that is affordable, since a group's values share their dictionaries.</summary>
    private static long StretchLength(Plan plan, CostModel costs)
    {
        long group = Math.Min(CostModel.GroupRows(plan.Stored.Count), PartLayout.For(plan).Size(0));
        double byValues = ValuesPerTrial / FewestStretches / costs.ValuesPerCase;
        double byWork = WorkPerStretch / (1 + costs.WorkPerCase);
        return (long)Math.Clamp(Math.Min(byValues, byWork), 1, group);
    }

    /// <summary>Every file ends with its schema and the whole study. A table without rows still has one file.</summary>
    private static double FooterBytes(Plan plan, KeptCases kept)
    {
        double files = Math.Max(1, kept.Parts);
        double cases = EmptyFileBytes(plan, [.. plan.Stored.Select(column => column.Field)]);
        double nodes = plan.NodeTables.Sum(march => EmptyFileBytes(plan, march.NodeFields));
        return (cases * (plan.Settings.Rows ? files : 1)) + (nodes * files);
    }

    private static double EmptyFileBytes(Plan plan, Field[] fields) =>
        EmptyFileBytes(fields, PageFormat.Of(plan.Settings), TableMetadata.Of(plan, Manifest.Of(plan), fields));

    private static double EmptyFileBytes(IReadOnlyList<Field> fields, PageFormat format, string metadata)
    {
        using var counter = new ChecksumStream(null);
        new ParquetTableWriter(counter, fields, format, metadata).Complete();
        return counter.Length;
    }
}
