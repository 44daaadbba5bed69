using SweepEngine.Execution;
using SweepEngine.Output;
using SweepEngine.Planning;
using SweepEngine.Runs;

namespace SweepEngine.Cli;

/// <summary>
/// Most of a short run's time goes to loading and compiling code, on one core. While the main thread reads the
/// arguments and the study, this takes a second core through the later stages on a toy study, in memory.
/// </summary>
internal static class WarmUp
{
    private const string Toy = "[let]\na = { from = 0, to = 1, count = 16 }\nb = [1, 2]";

    public static void Start(string[] args)
    {
        if (args is ["run", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        var writer = ParquetTableWriter.Discarding([Field.CaseId]);
        var ids = new ColumnBuffer(Field.CaseId, 1024);
        ids.Append(new double[1024], nulls: 0);
        writer.Write([ids]);
        writer.Complete();

        Plan plan = Planner.Make(Study.Parse(Toy));
        Workers.Run(1, 1, _ => { }, CancellationToken.None);
        var worker = new PartWorker(new Recipe(plan, PartWorker.Targets(plan), plan.Grid));
        Totals totals = worker.Run(0, plan.Grid.Count,
            (_, fields) => ParquetTableWriter.Discarding(fields), _ => { }, CancellationToken.None);
        ManifestWriter.ToText(ManifestWriter.Finish(plan, PartLayout.For(plan), RunIdentity.Of(plan), totals, null, []).Json);
    }
}
