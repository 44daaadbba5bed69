using SweepEngine.Models;
using SweepEngine.Output;
using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>What a run will come to, judged from a few stretches of its cases that are computed and encoded for real.</summary>
/// <param name="Bytes">The size of its tables.</param>
/// <param name="Rows">The cases that will pass <c>where</c>.</param>
/// <param name="Models">What became of the trial cases.</param>
internal sealed record SizeEstimate(double Bytes, double Rows, ModelTally[] Models)
{
    private const int Stretches = 16;
    private const int LongestStretch = 4096;
    private const int RowsPerStretch = 1 << 15;

    // The run is refused only if it needs this many times the free space, as the estimate may be well off.
    private const double PlainlyTooLarge = 1.5;

    public static SizeEstimate Of(Plan plan, CancellationToken cancellation)
    {
        long cases = plan.Grid.Count;
        long length = Math.Min(cases,
            Math.Clamp(RowsPerStretch / (1 + NodeRows(plan) + (plan.Models.Sum(step => step.Model.NodeCount) / 16)), 1, LongestStretch));
        int stretches = (int)Math.Min(Stretches, cases / length);
        var worker = new PartWorker(new Recipe(plan, PartWorker.Targets(plan), plan.Grid));
        ModelTally[] models = [.. plan.Models.Select(step => new ModelTally(step))];
        double bytes = 0, rows = 0;
        for (int k = 0; k < stretches; k++)
        {
            // Each stretch has its own offset, so that they do not all fall on the same point of an axis.
            long share = cases / stretches, first = (k * share) + (long)((share - length) * (((k + 1) * 0.6180339887498949) % 1));
            List<ParquetTableWriter> writers = [];
            ITableWriter Open(string folder, IReadOnlyList<Field> fields)
            {
                writers.Add(ParquetTableWriter.Discarding(fields, plan.Settings.Compression));
                return writers[^1];
            }

            Totals stretch = worker.Run(first, first + length, Open, _ => { }, cancellation);
            foreach ((ModelTally all, ModelTally tried) in models.Zip(stretch.Models))
            {
                all.Add(tried);
            }

            rows += stretch.Rows;
            bytes += writers.Sum(writer => writer.DataBytes);
        }

        double scale = (double)cases / (stretches * length);
        return new SizeEstimate(bytes * scale, rows * scale, models);
    }

    /// <summary>Refuses a run that plainly cannot fit the disk under <paramref name="folder"/>.</summary>
    public static void CheckSpace(Plan plan, string folder, CancellationToken cancellation)
    {
        double free = Disk.FreeBytes(folder);
        double values = (plan.Settings.Rows ? plan.Stored.Count : 0) + plan.NodeTables.Sum(step => (double)step.Model.NodeCount * step.NodeFields.Length);
        if (values * sizeof(double) * plan.Grid.Count <= free)
        {
            return;
        }

        // Parts that are there will be kept by a resume, or freed by an overwrite.
        double needed = Of(plan, cancellation).Bytes - RunFiles.Parts(folder).Sum(file => (double)file.Length);
        if (needed > PlainlyTooLarge * free)
        {
            throw new RunException(
                $"not enough disk space: the run needs about {Numbers.Bytes(needed)}, and {Numbers.Bytes(free)} is free under '{folder}'. " +
                "Keep less with 'where', 'columns' or 'rows = false' in [output], or go ahead with --no-space-check.");
        }
    }

    private static long NodeRows(Plan plan) => plan.NodeTables.Sum(step => (long)step.Model.NodeCount);
}
