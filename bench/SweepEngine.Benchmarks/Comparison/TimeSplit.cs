using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;

namespace SweepEngine.Benchmarks.Comparison;

/// <summary>
/// Where a run's time goes. The study is run on one warm thread with ever more of the way to the disk in place, and each
/// stage is charged the time that it adds.
/// </summary>
internal static class TimeSplit
{
    public static void Run(Bench bench)
    {
        Console.WriteLine("\n| study | compute | Parquet.Net's encoding | Snappy | writing to the file cache | plain write and flush of the same bytes | whole process, two threads |\n|---|---|---|---|---|---|---|");
        foreach (string example in new[] { "film-grid", "card", "deflector-grid" })
        {
            Plan plan = Study.Load(Checkout.Config(example)).MakePlan();
            var layout = PartLayout.For(plan);
            var worker = new PartWorker(PartWorker.RecipeFor(plan, plan.Costs, 1, CancellationToken.None));
            double Pass(Func<IReadOnlyList<Field>, ITableWriter> open) => Bench.Time(() =>
            {
                for (int part = 0; part < layout.Parts; part++)
                {
                    worker.Run(layout.First(part), layout.End(part), (_, fields) => open(fields), _ => { }, CancellationToken.None);
                }
            });
            double ToFile(Func<FileStream, double> measure)
            {
                using var file = new FileStream(bench.PathOf("plain.bin"), FileMode.Create, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
                return measure(file);
            }

            bench.Study(example);
            byte[][] parts = [.. RunFiles.Parts(bench.RunFolder).Select(part => File.ReadAllBytes(part.FullName))];
            double[] t = [.. Bench.InTurns(
                Bench.Rounds,
                () => Pass(_ => new Discard()),
                () => Pass(fields => ParquetTableWriter.Discarding(fields, "none")),
                () => Pass(fields => ParquetTableWriter.Discarding(fields)),
                () => ToFile(file => Pass(fields => new ParquetTableWriter(new ChecksumStream(file.Write), fields, "snappy", "{}"))),
                () => ToFile(file => Bench.Time(() =>
                {
                    Array.ForEach(parts, part => file.Write(part));
                    file.Flush(flushToDisk: true);
                })),
                () => bench.Study(example).Seconds).Select(Bench.Median)];
            Console.WriteLine($"| {example} | {t[0]:F2} s | {t[1] - t[0]:F2} s | {t[2] - t[1]:F2} s | {t[3] - t[2]:F2} s | {t[4]:F2} s for {bench.RunMegabytes():F0} MB | {t[5]:F2} s |");
        }
    }

    private sealed class Discard : ITableWriter
    {
        public void Write(ColumnBuffer[] columns)
        {
        }

        public void Complete()
        {
        }
    }
}
