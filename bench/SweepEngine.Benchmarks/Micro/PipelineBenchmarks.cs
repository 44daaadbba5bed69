using BenchmarkDotNet.Attributes;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Pages;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>
/// A part of sampled.toml, where nothing repeats, beside its three kernels and its writer alone: per case, and without
/// a disk.
/// </summary>
[MemoryDiagnoser]
public class PipelineBenchmarks
{
    private RowGroupOf _rows = null!;
    private PageFormat _format = null!;
    private Batch[] _kernels = [];
    private PartWorker _worker = null!;

    [GlobalSetup]
    public void Setup()
    {
        _rows = new RowGroupOf("sampled");
        Plan plan = _rows.Plan;
        _format = PageFormat.Of(plan.Settings);
        _worker = new PartWorker(PartWorker.RecipeFor(plan, plan.Costs, threads: 1, CancellationToken.None));
        _kernels = [.. plan.Models.Select(Load)];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = RowGroupOf.Rows)]
    public void KernelsAndWriter()
    {
        Array.ForEach(_kernels, batch => batch.Evaluate());
        _rows.Write(_format);
    }

    [Benchmark(OperationsPerInvoke = RowGroupOf.Rows)]
    public void WholePart() => _worker.Run(
        0, RowGroupOf.Rows, (_, fields) => ParquetTableWriter.Discarding(fields, _format), _ => { }, default);

    private Batch Load(ModelStep step)
    {
        var batch = new Batch(step.Model, RowGroupOf.Rows);
        foreach ((ModelInput input, Column column) in step.Model.Inputs.Zip(step.Inputs))
        {
            _rows.ValuesOf(column).CopyTo(batch.Input(input.Name));
        }

        return batch;
    }
}
