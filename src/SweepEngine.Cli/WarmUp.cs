using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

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

        Plan plan = Study.Parse(Toy).MakePlan();
        Workers.Run(1, 1, _ => { }, CancellationToken.None);
        var worker = new PartWorker(new Recipe(plan, PartWorker.Targets(plan), plan.Grid));
        worker.Run(0, plan.Grid.Count,
            (_, fields) => ParquetTableWriter.Discarding(fields), _ => { }, CancellationToken.None);
        JsonText.Of(ManifestWriter.ToJson(Manifest.Of(plan)));
    }
}
