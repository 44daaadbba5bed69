using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

public sealed class MarchIterationTests
{
    [Fact]
    public void One_iteration_meets_the_default_tolerance_up_to_Mach_three_tenths()
    {
        Batch once = RandomMarches(Catalog.Deflector.With("max_iterations", "1"));
        Batch exact = RandomMarches(Catalog.Deflector.With("tolerance", "1e-16"));
        int[] slow = [.. Enumerable.Range(0, exact.Count).Where(i => exact.Output("mach_max")[i] < 0.3)];
        Assert.Contains(slow, i => exact.Output("mach_max")[i] > 0.29);
        foreach (int i in slow)
        {
            Check.Close(exact.Output("outlet_velocity")[i], once.Output("outlet_velocity")[i], 1e-10);
        }
    }

    private static Batch RandomMarches(Model model)
    {
        var random = new Random(8);
        var batch = new Batch(model, 2000);
        Draw("flow", 0.002, 0.008);
        Draw("inlet_pressure", 5e5, 2.5e6);
        Draw("inlet_temperature", 400, 800);
        Draw("htc", 800, 3000);
        Draw("length", 0.01, 0.08);
        batch.Input("layer_height").Fill(0.01);
        batch.Input("inlet_gap").Fill(0.001);
        batch.Input("wall_temperature").Fill(1100);
        batch.Evaluate();
        return batch;

        void Draw(string input, double from, double to)
        {
            foreach (ref double value in batch.Input(input))
            {
                value = double.Lerp(from, to, random.NextDouble());
            }
        }
    }
}
