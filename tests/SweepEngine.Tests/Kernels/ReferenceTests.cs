using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

public sealed class ReferenceTests
{
    public static TheoryData<string> Files =>
    [
        "duct", "film", "film-printed", "wall", "curtain", "rig", "mist", "evaporation", "deflector",
        "deflector-direct", "slot", "slot-goldstein", "slot-lefebvre",
    ];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_row_matches(string file)
    {
        (Model model, Dictionary<string, double[]> expected) = Evaluation.Reference(file);
        double tolerance = model.Name is "deflector" or "evaporation" ? 1e-8 : 1e-9;
        foreach ((string name, double[] values) in model.Over(ReferenceInputs.Of(model, expected)))
        {
            Assert.Equal(60, values.Length);
            for (int row = 0; row < values.Length; row++)
            {
                double? scale = name == "pressure_loss" ? expected["inlet_pressure"][row] : null;
                Check.Close(expected[name][row], values[row], tolerance, $"{name}, row {row}", scale);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_case_has_the_same_bits_alone_and_among_any_neighbours(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        var random = new Random(1);
        var inputs = ReferenceInputs.Poisoned(ReferenceInputs.Of(model, reference), random, 600);
        Dictionary<string, double[]> together = model.Over(inputs);
        Assert.Contains(2.0, together["status"]);
        foreach (int size in new[] { 1, 1, 1, 1, 3, 7, 8, 9, 63, 65, 257, 600 })
        {
            int[] rows = [.. Enumerable.Range(0, size).Select(_ => random.Next(600))];
            double[] Chosen(double[] values) => [.. rows.Select(row => values[row])];
            foreach ((string name, double[] values) in model.Over([.. inputs.Select(i => (i.Name, Chosen(i.Values)))]))
            {
                Check.SameBits(Chosen(together[name]), values);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Outputs_agree_with_the_status_for_any_input(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        var inputs = ReferenceInputs.Poisoned(ReferenceInputs.Of(model, reference), new Random(2), 3000);
        Dictionary<string, double[]> results = model.Over(inputs);
        foreach ((int row, double status) in results["status"].Index())
        {
            double[] given = [.. inputs.Select(input => input.Values[row])];
            Assert.True(status == 2 || model.Inputs.Zip(given).All(input => input.First.Valid.Contains(input.Second)));
            foreach (ModelOutput output in model.Outputs)
            {
                double value = results[output.Name][row];
                if (!Fits(value, output.Presence, status))
                {
                    Assert.Fail($"{output.Name} = {value} under status {status} for {string.Join(", ", given)}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Evaluating_allocates_nothing(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        var batch = new Batch(model, 60);
        Array.ForEach(ReferenceInputs.Of(model, reference), input => input.Values.CopyTo(batch.Input(input.Name)));
        batch.Evaluate();
        long before = GC.GetAllocatedBytesForCurrentThread();
        batch.Evaluate();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static bool Fits(double value, Presence presence, double status) => (presence, status) switch
    {
        (Presence.OnlyWhenFailed, > 2) => double.IsFinite(value),
        (not Presence.OnlyWhenFailed, < 2) => double.IsFinite(value),
        (Presence.AlsoWhenFailed, 3) => double.IsNaN(value) || (value > 0 && double.IsFinite(value)),
        _ => double.IsNaN(value),
    };
}
