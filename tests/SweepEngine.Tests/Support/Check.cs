using SweepEngine.Models;

namespace SweepEngine.Tests.Support;

internal static class Check
{
    /// <summary>Within a relative tolerance, with NaN equal only to NaN.</summary>
    public static void Close(double expected, double actual, double tolerance, string what = "", double? scale = null)
    {
        bool close = expected.Equals(actual) || Math.Abs(actual - expected) <= tolerance * Math.Abs(scale ?? expected);
        Assert.True(close, close ? "" : $"{what}: expected {expected:R}, got {actual:R}");
    }

    public static void SameBits(IEnumerable<double> expected, IEnumerable<double> actual)
    {
        static long Bits(double x) => double.IsNaN(x) ? -1 : BitConverter.DoubleToInt64Bits(x);
        Assert.Equal(expected.Select(Bits).ToArray(), actual.Select(Bits).ToArray());
    }
}

internal static class Evaluation
{
    /// <summary>The outputs and the status of one case.</summary>
    public static Dictionary<string, double> Of(this Model model, params (string Name, double Value)[] inputs) =>
        model.Over([.. inputs.Select(input => (input.Name, new[] { input.Value }))])
            .ToDictionary(column => column.Key, column => column.Value[0]);

    /// <summary>The outputs and statuses of some cases. A later value of an input replaces an earlier one.</summary>
    public static Dictionary<string, double[]> Over(this Model model, params (string Name, double[] Values)[] inputs)
    {
        var batch = new Batch(model, inputs[0].Values.Length);
        foreach ((string name, double[] values) in inputs)
        {
            values.CopyTo(batch.Input(name));
        }

        batch.Evaluate();
        var results = model.Outputs.ToDictionary(output => output.Name, output => batch.Output(output.Name).ToArray());
        results["status"] = [.. Enumerable.Range(0, batch.Count).Select(i => (double)batch.StatusOf(i))];
        return results;
    }

    /// <summary>The model that a reference file is for, and the file's columns without their prefix.</summary>
    public static (Model Model, Dictionary<string, double[]> Columns) Reference(string file)
    {
        Model model = Catalog.All.First(m => m.Name == file.Split('-')[0]);
        model = file switch
        {
            "film-printed" => model.With("form", "printed"),
            "slot-goldstein" => model.With("form", "goldstein"),
            "slot-lefebvre" => model.With("form", "lefebvre"),
            "deflector-direct" => model.With("method", "direct"),
            _ => model,
        };
        int prefix = model.Name.Length + 1;
        var columns = Repository.Reference(file).ToDictionary(column => column.Key[prefix..], column => column.Value);
        return (model, columns);
    }
}
