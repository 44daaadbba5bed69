using System.Runtime.InteropServices;
using SweepEngine.Models;

namespace SweepEngine.Benchmarks.Comparison;

/// <summary>Each closed-form kernel against NumPy, on the same cases and one thread, per case.</summary>
internal static class NumpyRace
{
    private const int Calls = 9;

    /// <summary>Arrays that fit the caches, as the engine's batches do, and arrays that stream from memory.</summary>
    public static void Run(Bench bench)
    {
        Run(bench, 20_000);
        Run(bench, 1_000_000);
    }

    private static void Run(Bench bench, int cases)
    {
        string script = Bench.Peer("closed_form_numpy.py");
        string input = bench.PathOf("input.f64");
        string output = bench.PathOf("output.f64");
        foreach (Model model in Catalog.All.Where(model => model.Declaration.Nodes.Length == 0))
        {
            bench.Run(Bench.Python, script, model.Name, input, "--make", $"{cases}");
            var batch = new Batch(model, cases);
            using (FileStream file = File.OpenRead(input))
            {
                // Both sides work out air's properties for themselves.
                foreach (ModelInput column in model.Inputs.Where(column => column.DefaultProperty is null))
                {
                    file.ReadExactly(MemoryMarshal.AsBytes(batch.Input(column.Name)));
                }
            }

            batch.Evaluate();
            double[][] t = Bench.InTurns(
                Bench.Rounds,
                () => 1e9 / cases * bench.Run(Bench.Python, script, model.Name, input, output).Reported,
                () => 1e9 / cases * Bench.Median(Enumerable.Range(0, Calls).Select(_ => Bench.Time(batch.Evaluate))));
            Check(model, batch, MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(output)));
            Bench.Row($"{model.Name}, {Numbers.Count(cases, "case")}: NumPy / our kernel", t[0], t[1], "ns", "≥ 4");
        }
    }

    private static void Check(Model model, Batch batch, ReadOnlySpan<double> theirs)
    {
        foreach (ModelOutput column in model.Outputs)
        {
            ReadOnlySpan<double> ours = batch.Output(column.Name);
            for (int row = 0; row < batch.Count; row++)
            {
                // An effectiveness of 1e-100 magnifies its exponent's rounding errors, which are nothing beside 1.
                Checkout.Agree(column.Name, ours[row], theirs[row], 1e-9, scale: column.Name == "eta" ? 1e-6 : 0);
            }

            theirs = theirs[batch.Count..];
        }

        for (int row = 0; row < batch.Count; row++)
        {
            Checkout.Agree("status", (int)batch.StatusOf(row), theirs[row], 0);
        }
    }
}
