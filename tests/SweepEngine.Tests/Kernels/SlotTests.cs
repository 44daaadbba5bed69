using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

/// <summary>What holds for every form of the subsonic slot, over random cases.</summary>
public sealed class SlotTests
{
    private const int Count = 2000;

    public static TheoryData<string> Forms => [.. Catalog.Slot.Declaration.Option("form").Choices];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Eta_at_the_cooled_length_is_its_limit(string form)
    {
        Model slot = Catalog.Slot.With("form", form);
        (string Name, double[] Values)[] inputs = RandomCases(seed: 1);
        double[] lengths = slot.Over(inputs)["cooled_length"];
        double[] etas = slot.Over([.. inputs, ("distance", lengths)])["eta"];
        double[] limits = inputs.First(input => input.Name == "eta_limit").Values;
        Assert.All(limits.Zip(etas), pair => Check.Close(pair.First, pair.Second, 1e-12));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Eta_is_one_at_the_lip_and_never_rises(string form)
    {
        Model slot = Catalog.Slot.With("form", form);
        (string Name, double[] Values)[] inputs = RandomCases(seed: 2);
        double[] EtaAt(double x) => slot.Over([.. inputs, ("distance", [.. Enumerable.Repeat(x, Count)])])["eta"];

        double[] before = EtaAt(0);
        Assert.All(before, eta => Assert.Equal(1, eta));
        for (double distance = 1e-6; distance < 1e3; distance *= 7)
        {
            double[] after = EtaAt(distance);
            Assert.All(before.Zip(after), pair => Assert.InRange(pair.Second, double.Epsilon, pair.First));
            before = after;
        }
    }

    [Theory]
    [InlineData("mixing")]
    [InlineData("goldstein")]
    public void Blowing_and_height_count_only_as_their_product(string form)
    {
        Model slot = Catalog.Slot.With("form", form);
        (string Name, double[] Values)[] inputs = RandomCases(seed: 3);
        (string, double[]) Scaled(string name, double factor) =>
            (name, [.. inputs.First(input => input.Name == name).Values.Select(value => value * factor)]);

        double[] traded = slot.Over([.. inputs, Scaled("height", 3), Scaled("blowing_ratio", 1.0 / 3)])["eta"];
        Assert.All(slot.Over(inputs)["eta"].Zip(traded), pair => Check.Close(pair.First, pair.Second, 1e-12));
    }

    [Theory]
    [InlineData("turbulence", 0.0)]
    [InlineData("mixing_factor", -0.0)]
    public void Without_turbulent_mixing_the_boundary_layer_sets_the_length(string input, double zero)
    {
        (string Name, double[] Values)[] inputs = RandomCases(seed: 4);
        double[] LengthsAt(double value) =>
            Catalog.Slot.Over([.. inputs, (input, [.. Enumerable.Repeat(value, Count)])])["cooled_length"];
        Check.SameBits(LengthsAt(1e-12), LengthsAt(zero));
    }

    [Fact]
    public void A_property_is_airs_in_each_case_until_it_is_written()
    {
        (string Name, double[] Values)[] inputs = RandomCases(seed: 5);
        double[] ofAir = Catalog.Slot.Over(inputs)["re"];
        var batch = new Batch(Catalog.Slot, Count);
        Array.ForEach(inputs, input => input.Values.CopyTo(batch.Input(input.Name)));
        batch.Input("coolant_viscosity")[700] = double.NaN;
        batch.Input("coolant_viscosity")[1999] = 1;
        batch.Evaluate();

        ReadOnlySpan<double> re = batch.Output("re");
        double flowPerSpan = batch.Input("blowing_ratio")[1999] * batch.Input("gas_mass_flux")[1999]
            * batch.Input("height")[1999];
        Assert.Equal(Status.InvalidInput, batch.StatusOf(700));
        Assert.Equal(flowPerSpan, re[1999]);
        Assert.Equal([700, 1999], re.ToArray().Index().Where(x => x.Item != ofAir[x.Index]).Select(x => x.Index));
    }

    private static (string Name, double[] Values)[] RandomCases(int seed)
    {
        var random = new Random(seed);
        double[] Spread(double least, double most) =>
            [.. Enumerable.Range(0, Count).Select(_ => least * Math.Pow(most / least, random.NextDouble()))];
        return
        [
            ("distance", Spread(1e-4, 2)),
            ("height", Spread(2e-4, 0.02)),
            ("gas_mass_flux", Spread(1, 1000)),
            ("blowing_ratio", Spread(0.01, 10)),
            ("pressure", Spread(5e4, 4e6)),
            ("gas_temperature", Spread(900, 2600)),
            ("coolant_temperature", Spread(150, 899)),
            ("turbulence", Spread(0.01, 1)),
            ("mixing_factor", Spread(0.05, 0.6)),
            ("lip_ratio", Spread(0.05, 3)),
            ("eta_limit", Spread(0.02, 0.999)),
            ("coolant_cp", Spread(500, 14000)),
        ];
    }
}
