using System.Runtime.InteropServices;
using SweepEngine.Models;

namespace SweepEngine.Benchmarks.Comparison;

/// <summary>Each closed-form kernel against NumPy, on the same million cases and one thread.</summary>
internal static class NumpyRace
{
    private const int Cases = 1_000_000;
    private const int Calls = 9;

    public static void Run(Bench bench)
    {
        (string script, string input, string output) = (Bench.Peer("closed_form_numpy.py"), bench.PathOf("input.f64"), bench.PathOf("output.f64"));
        foreach (Model model in Catalog.All.Where(model => model.Declaration.Nodes.Length == 0))
        {
            bench.Run(Bench.Python, script, model.Name, input, "--make", $"{Cases}");
            var batch = new Batch(model, Cases);
            using (FileStream file = File.OpenRead(input))
            {
                model.Inputs.ToList().ForEach(column => file.ReadExactly(MemoryMarshal.AsBytes(batch.Input(column.Name))));
            }

            batch.Evaluate();
            double[][] t = Bench.InTurns(
                Bench.Rounds,
                () => 1000 * bench.Run(Bench.Python, script, model.Name, input, output).Reported,
                () => 1000 * Bench.Median(Enumerable.Range(0, Calls).Select(_ => Bench.Time(batch.Evaluate))));
            Check(model, batch, MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(output)));
            Bench.Row($"{model.Name}, a million cases: NumPy / our kernel", t[0], t[1], "ms", "≥ 4");
        }
    }

    private static void Check(Model model, Batch batch, ReadOnlySpan<double> theirs)
    {
        foreach (ModelOutput column in model.Outputs)
        {
            ReadOnlySpan<double> ours = batch.Output(column.Name);
            for (int row = 0; row < Cases; row++)
            {
                // An effectiveness of 1e-100 has its exponent's rounding errors magnified; as a share of 1 they are nothing.
                Checkout.Agree(column.Name, ours[row], theirs[row], 1e-9, scale: column.Name == "eta" ? 1e-6 : 0);
            }

            theirs = theirs[Cases..];
        }

        for (int row = 0; row < Cases; row++)
        {
            Checkout.Agree("status", (int)batch.StatusOf(row), theirs[row], 0);
        }
    }
}
