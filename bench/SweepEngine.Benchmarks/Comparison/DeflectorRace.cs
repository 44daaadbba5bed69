using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;

namespace SweepEngine.Benchmarks.Comparison;

/// <summary>deflector-grid.toml against vectorised C and Numba.</summary>
internal static class DeflectorRace
{
    private const string Example = "deflector-grid";
    private const int CasesPerBatch = 1 << 15;

    public static void Run(Bench bench)
    {
        Batch[] batches = Load();
        double Kernel() => Bench.Time(
            () => Workers.Run(batches.Length, Bench.Threads, k => batches[k].Evaluate(), CancellationToken.None));

        double peak = 0;
        double Whole(int threads)
        {
            Timing run = bench.Study(Example, threads);
            peak = Math.Max(peak, run.Megabytes);
            return run.Seconds;
        }

        Kernel();
        double[][] t = Bench.InTurns(
            Bench.Rounds,
            Kernel,
            () => bench.Run(bench.PathOf("deflector"), bench.PathOf("c.csv")).Reported,
            () => Whole(Bench.Threads),
            () => Whole(1),
            bench.PlainWriteOfRun);
        double numba = bench.Run(Bench.Python, Bench.Peer("deflector_numba.py"), bench.PathOf("numba.csv")).Reported;
        string[] columns = [.. File.ReadLines(bench.PathOf("c.csv")).First().Split(',').Skip(1)];
        bench.CheckAgainst($"'{bench.PathOf("c.csv")}'", columns, 1e-8);
        bench.CheckAgainst($"'{bench.PathOf("numba.csv")}'", columns, 1e-8);

        Bench.Row($"deflector-grid: whole process ({peak:F0} MB at its peak) / C kernel", t[2], t[1], "s", "≤ 1");
        Bench.Row("deflector-grid: C kernel / our kernel", t[1], t[0], "s", "≥ 1");
        Bench.Row("deflector-grid: Numba kernel / whole process, one round", [numba], [Bench.Median(t[2])], "s");
        Bench.Row("deflector-grid: whole process / a plain write of its bytes", t[2], t[4], "s");
        Bench.Row("deflector-grid: one thread / two, whole process", t[3], t[2], "s", "≥ 1.8");
    }

    /// <summary>The study's inputs in memory, as the peers have theirs.</summary>
    private static Batch[] Load()
    {
        Plan plan = Study.Load(Checkout.Config(Example)).MakePlan();
        ModelStep step = plan.Models[0];
        var source = new Evaluator(new Recipe(plan, step.Inputs, plan.Grid));
        List<Batch> batches = [];
        for (long first = 0; first < plan.Grid.Count; first += source.Count)
        {
            if (first % CasesPerBatch == 0)
            {
                batches.Add(new Batch(step.Model, (int)Math.Min(CasesPerBatch, plan.Grid.Count - first)));
            }

            source.Load(first, plan.Grid.Count);
            foreach ((ModelInput input, Column column) in step.Model.Inputs.Zip(step.Inputs))
            {
                source[column].CopyTo(batches[^1].Input(input.Name)[(int)(first % CasesPerBatch)..]);
            }
        }

        return [.. batches];
    }
}
