using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SweepEngine.Benchmarks.Comparison;

if (args is ["compare", string workFolder, .. string[] sections])
{
    Comparisons.Run(new Bench(workFolder), sections);
}
else
{
    Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(7);
    BenchmarkSwitcher.FromAssembly(typeof(Bench).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
}
