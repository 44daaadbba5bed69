using SweepEngine.Models;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Tests.Kernels;

/// <summary>Inputs for property tests, made from the reference rows.</summary>
internal static class ReferenceInputs
{
    private static readonly double[] Poisons =
        [double.NaN, double.PositiveInfinity, double.NegativeInfinity, -1, 0, 1e308, 1e-308, 5e-324, 1e150, 1e-150];

    /// <summary>Every input of the model, in its order. One that the file lacks has its default.</summary>
    public static (string Name, double[] Values)[] Of(Model model, Dictionary<string, double[]> reference)
    {
        int rows = reference["status"].Length;
        double[] Default(ModelInput input)
        {
            double[] values = [.. Enumerable.Repeat(input.Default ?? double.NaN, Lanes.Pad(rows))];
            input.DefaultProperty?.Fill([.. reference[input.DefaultFrom!], .. values[rows..]], values);
            return values[..rows];
        }

        double[] Column(ModelInput input) => reference.GetValueOrDefault(input.Name) ?? Default(input);
        return [.. model.Inputs.Select(input => (input.Name, Column(input)))];
    }

    /// <summary>The rows over and over, about half of them with an input that is missing, invalid or extreme.</summary>
    public static (string Name, double[] Values)[] Poisoned(
        (string Name, double[] Values)[] inputs, Random random, int count)
    {
        double Pick(double[] values, int row) =>
            random.Next(2 * inputs.Length) == 0 ? Poisons[random.Next(Poisons.Length)] : values[row % values.Length];
        double[] Column(double[] values) => [.. Enumerable.Range(0, count).Select(row => Pick(values, row))];
        return [.. inputs.Select(input => (input.Name, Column(input.Values)))];
    }
}
