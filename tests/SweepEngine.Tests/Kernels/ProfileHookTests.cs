using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

/// <summary>A profile given to a model through its declaration, by a caller that does not know the model.</summary>
public sealed class ProfileHookTests
{
    private static readonly (string, double)[] Channel =
    [
        ("flow", 0.005), ("layer_height", 0.01), ("inlet_pressure", 1.6e6), ("inlet_temperature", 620),
        ("inlet_gap", 0.0008), ("htc_scale", 1.1),
    ];

    [Fact]
    public void A_table_in_the_declared_form_gives_the_reference_outlets()
    {
        ProfileTable table = Blade();
        Model model = Catalog.Deflector.WithProfile(table, isGiven: _ => false);
        Dictionary<string, double[]> nodes = Repository.Reference("blade-nodes");
        foreach (int layer in new[] { 0, 1, 2 })
        {
            double outlet = model.Of([.. Channel, ("layer", layer)])["outlet_pressure"];
            Check.Close(nodes["pressure"][(10 * layer) + 9], outlet, 1e-8);
        }

        Assert.Same(model.Declaration.Profile!.Layer, model.Inputs[^1]);
        Assert.DoesNotContain(model.Declaration.Options, option => option.Name == "steps");
        Assert.Empty(model.Remarks);
        Assert.Null(Catalog.Deflector.ProfileTable);
    }

    [Fact]
    public void The_model_gives_its_table_back_however_it_is_cut()
    {
        ProfileTable table = Blade();
        Model model = Catalog.Deflector.WithProfile(table, key => key == "steps").With("steps", "200");
        Assert.Equal(201, model.NodeCount);
        Assert.Equal(table.HasColumn, model.ProfileTable!.HasColumn);
        Assert.Equal(
            table.Layers.Select(layer => (layer.Name, layer.Rows)),
            model.ProfileTable.Layers.Select(layer => (layer.Name, layer.Rows)));
        Check.SameBits(
            table.Layers.SelectMany(layer => layer.Values),
            model.ProfileTable.Layers.SelectMany(layer => layer.Values));
    }

    [Fact]
    public void Too_many_steps_are_an_error_about_their_key()
    {
        Model model = Catalog.Deflector.WithProfile(Blade(), key => key == "steps").With("steps", "100000");
        Assert.Empty(model.Remarks);

        ProfileLayer thirds = new(0, 3, [0, 1, 1, 1, 1, 1, 1, 1, 3, 1, 1, 1]);
        model = Catalog.Deflector.WithProfile(new([thirds], [true, true, true, true]), key => key == "steps");
        Remark remark = Assert.Single(model.With("steps", "100000").Remarks);
        Assert.Equal(("steps", true), (remark.Key, remark.IsError));
    }

    [Fact]
    public void The_heat_reads_the_layer_and_not_the_pressure()
    {
        Declaration model = Catalog.Deflector.WithProfile(Blade(), isGiven: _ => false).Declaration;
        Assert.Equal(
            ["flow", "layer_height", "inlet_temperature", "htc_scale", "layer"],
            model.InputsReadBy(model.Outputs.First(output => output.Name == "heat")).Select(input => input.Name));
    }

    [Fact]
    public void Every_march_says_how_to_plot_its_nodes() => Assert.All(
        Catalog.All, model => Assert.Equal(model.Declaration.Nodes.Length > 0, model.Declaration.NodePlot is not null));

    private static ProfileTable Blade()
    {
        ProfileForm form = Catalog.Deflector.Declaration.Profile!;
        Dictionary<string, double[]> file = Repository.Reference("blade-profile");
        IEnumerable<double> Row(int row) =>
            form.Columns.Select(column => file.GetValueOrDefault(column.Name)?[row] ?? double.NaN);
        IEnumerable<ProfileLayer> layers = file[form.Layer.Name].Index()
            .GroupBy(row => row.Item, row => row.Index)
            .Select(rows => new ProfileLayer(rows.Key, rows.Count(), [.. rows.SelectMany(Row)]));
        return new ProfileTable([.. layers], [.. form.Columns.Select(column => file.ContainsKey(column.Name))]);
    }
}
