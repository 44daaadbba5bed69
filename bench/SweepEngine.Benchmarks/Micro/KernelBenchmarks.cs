using System.Globalization;
using BenchmarkDotNet.Attributes;
using SweepEngine.Models;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>Each kernel beside plain scalar C#, per case, on the reference cases that are in range.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Cases = 1024;

    private Batch _batch = null!;
    private PlainModels.Case _plain = null!;
    private double[][] _inputs = [];
    private double[][] _outputs = [];

    [Params("duct", "film", "slot", "wall", "curtain", "rig", "mist", "evaporation", "deflector")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        Model model = Catalog.All.First(m => m.Name == Name);
        string reference = Checkout.PathOf($"tests/reference/{Name}.csv");
        string[][] table = [.. File.ReadLines(reference).Select(line => line.Split(','))];
        string[][] rows = [.. table.Where(row => row[^1] == "0")];
        double Value(ModelInput input, int row)
        {
            int column = Array.IndexOf(table[0], $"{Name}_{input.Name}");
            return column >= 0
                ? double.Parse(rows[row % rows.Length][column], CultureInfo.InvariantCulture)
                : input.Default!.Value;
        }

        // Both sides work out air's properties for themselves.
        ModelInput[] given = [.. model.Inputs.Where(input => input.DefaultProperty is null)];
        double[] InputsOf(int row) => [.. given.Select(input => Value(input, row))];

        _batch = new Batch(model, Cases);
        _plain = PlainModels.Of(Name);
        _inputs = [.. Enumerable.Range(0, Cases).Select(InputsOf)];
        _outputs = [.. _inputs.Select(_ => new double[model.Outputs.Count])];
        foreach ((int k, ModelInput input) in given.Index())
        {
            _inputs.Select(row => row[k]).ToArray().CopyTo(_batch.Input(input.Name));
        }

        Scalar();
        Vector();
        for (int row = 0; row < Cases; row++)
        {
            foreach ((int k, ModelOutput output) in model.Outputs.Index())
            {
                Checkout.Agree(output.Name, _batch.Output(output.Name)[row], _outputs[row][k], 1e-7);
            }
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Cases)]
    public void Scalar()
    {
        for (int row = 0; row < Cases; row++)
        {
            _plain(_inputs[row], _outputs[row]);
        }
    }

    [Benchmark(OperationsPerInvoke = Cases)]
    public void Vector() => _batch.Evaluate();
}
