using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

public sealed class ReferenceTests
{
    private static readonly double[] Poisons = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, -1, 0, 1e308, 1e-308, 5e-324, 1e150, 1e-150];

    public static TheoryData<string> Files =>
        ["duct", "film", "film-printed", "wall", "curtain", "rig", "mist", "evaporation", "deflector", "deflector-direct"];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_row_matches(string file)
    {
        (Model model, Dictionary<string, double[]> expected) = Evaluation.Reference(file);
        double tolerance = model.Name is "deflector" or "evaporation" ? 1e-8 : 1e-9;
        foreach ((string name, double[] values) in model.Over(Inputs(model, expected)))
        {
            Assert.Equal(60, values.Length);
            for (int row = 0; row < values.Length; row++)
            {
                Check.Close(expected[name][row], values[row], tolerance,
                    $"{name}, row {row}", name == "pressure_loss" ? expected["inlet_pressure"][row] : null);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_case_has_the_same_bits_alone_and_among_any_neighbours(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        var random = new Random(1);
        (string Name, double[] Values)[] inputs = Poisoned(Inputs(model, reference), random, 600);
        Dictionary<string, double[]> together = model.Over(inputs);
        Assert.Contains(2.0, together["status"]);
        foreach (int size in new[] { 1, 1, 1, 1, 3, 7, 8, 9, 63, 65, 257, 600 })
        {
            int[] rows = [.. Enumerable.Range(0, size).Select(_ => random.Next(600))];
            foreach ((string name, double[] values) in model.Over([.. inputs.Select(input => (input.Name, rows.Select(row => input.Values[row]).ToArray()))]))
            {
                Check.SameBits(rows.Select(row => together[name][row]), values);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Outputs_agree_with_the_status_for_any_input(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        (string Name, double[] Values)[] inputs = Poisoned(Inputs(model, reference), new Random(2), 3000);
        Dictionary<string, double[]> results = model.Over(inputs);
        foreach ((int row, double status) in results["status"].Index())
        {
            Assert.True(status == 2 || inputs.All(input => model.Inputs.First(i => i.Name == input.Name).Valid.Contains(input.Values[row])));
            foreach (ModelOutput output in model.Outputs)
            {
                double value = results[output.Name][row];
                bool right = (output.Presence, status) switch
                {
                    (Presence.OnlyWhenFailed, > 2) or (not Presence.OnlyWhenFailed, < 2) => double.IsFinite(value),
                    (Presence.AlsoWhenFailed, 3) => double.IsNaN(value) || (value > 0 && double.IsFinite(value)),
                    _ => double.IsNaN(value),
                };
                Assert.True(right, right ? "" : $"{output.Name} = {value} under status {status} for {string.Join(", ", inputs.Select(i => i.Values[row]))}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Evaluating_allocates_nothing(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        var batch = new Batch(model, 60);
        Array.ForEach(Inputs(model, reference), input => input.Values.CopyTo(batch.Input(input.Name)));
        batch.Evaluate();
        long before = GC.GetAllocatedBytesForCurrentThread();
        batch.Evaluate();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static (string Name, double[] Values)[] Inputs(Model model, Dictionary<string, double[]> columns) =>
        [.. model.Inputs.Where(input => columns.ContainsKey(input.Name)).Select(input => (input.Name, columns[input.Name]))];

    /// <summary>The reference rows over and over, about half of them with an input that is missing, invalid or extreme.</summary>
    private static (string Name, double[] Values)[] Poisoned((string Name, double[] Values)[] inputs, Random random, int count) =>
    [
        .. inputs.Select(input => (input.Name, Enumerable.Range(0, count)
            .Select(row => random.Next(2 * inputs.Length) == 0 ? Poisons[random.Next(Poisons.Length)] : input.Values[row % input.Values.Length]).ToArray())),
    ];
}
