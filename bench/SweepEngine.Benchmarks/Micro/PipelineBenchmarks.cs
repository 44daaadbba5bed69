using BenchmarkDotNet.Attributes;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Storage;
using SweepEngine.Planning;
using SweepEngine.Runs;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>A part of sampled.toml, where nothing repeats, beside its three kernels and its writer alone, per case and without a disk.</summary>
[MemoryDiagnoser]
public class PipelineBenchmarks
{
    private RowGroupOf _rows = null!;
    private Batch[] _kernels = [];
    private PartWorker _worker = null!;

    [GlobalSetup]
    public void Setup()
    {
        _rows = new RowGroupOf("sampled");
        Plan plan = _rows.Plan;
        _worker = new PartWorker(new Recipe(plan, PartWorker.Targets(plan), plan.Grid));
        _kernels = [.. plan.Models.Select(step => new Batch(step.Model, RowGroupOf.Rows))];
        foreach ((ModelStep step, Batch batch) in plan.Models.Zip(_kernels))
        {
            step.Model.Inputs.ToList().ForEach(input => _rows.Values[$"{step.Model.Name}_{input.Name}"].CopyTo(batch.Input(input.Name)));
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = RowGroupOf.Rows)]
    public void KernelsAndWriter()
    {
        Array.ForEach(_kernels, batch => batch.Evaluate());
        _rows.Write("snappy");
    }

    [Benchmark(OperationsPerInvoke = RowGroupOf.Rows)]
    public void WholePart() => _worker.Run(0, RowGroupOf.Rows, (_, fields) => ParquetTableWriter.Discarding(fields), _ => { }, CancellationToken.None);
}
