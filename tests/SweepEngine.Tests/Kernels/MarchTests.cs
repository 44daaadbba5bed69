using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

/// <summary>The node tables of the two marches, put back into the equations as the papers state them.</summary>
public sealed class MarchTests : Scratch
{
    private const double R = 287.05;

    private static readonly (string, double)[] Channel =
        [("flow", 0.005), ("layer_height", 0.01), ("inlet_pressure", 1.5e6), ("inlet_temperature", 650),
            ("inlet_gap", 0.0008), ("length", 0.05), ("htc", 1500), ("wall_temperature", 1100)];

    internal static string BladeWithoutSteps => string.Join(
        '\n',
        File.ReadLines(Repository.Config("blade")).Where(line => !line.StartsWith("steps", StringComparison.Ordinal)));

    [Theory]
    [InlineData("iterative")]
    [InlineData("direct")]
    public void Solved_nodes_satisfy_momentum_and_give_back_the_required_coefficient(string method)
    {
        string run = Run($$"""
            [sampling]
            count = 300
            [deflector]
            flow = { from = 0.001, to = 0.01 }
            inlet_pressure = { from = 3e5, to = 3e6, scale = "log" }
            htc = { from = 500, to = 3500 }
            length = { from = 0.01, to = 0.1 }
            htc_end = 2000
            wall_temperature = 1100
            layer_height = 0.01
            inlet_temperature = 600
            inlet_gap = 0.001
            steps = 40
            method = "{{method}}"
            [output]
            nodes = ["deflector"]
            """);
        OrderedDictionary<string, double[]> cases = Arrow.Read(run);
        OrderedDictionary<string, double[]> nodes = Arrow.Read(run, "deflector_nodes");
        Assert.Contains(3.0, cases["deflector_status"]);
        Assert.Equal([0, 1], nodes["entry"].Distinct().Order());
        double solvedNodes = cases["deflector_failed_node"].Sum(failed => double.IsNaN(failed) ? 41 : failed);
        Assert.Equal(solvedNodes, nodes["node"].Length);
        foreach (int i in Enumerable.Range(0, nodes["node"].Length).Where(i => nodes["node"][i] > 0))
        {
            int id = (int)nodes["case_id"][i];
            (double s, double v, double p, double gap, double t) = Node(i);
            (double s0, double v0, double p0, double gap0, double t0) = Node(i - 1);
            double head = p0 + (p0 * v0 * v0 / (2 * R * t0) * (1 - (0.03 * (s - s0) / (2 * gap0))));
            Check.Close(head, p * (1 + (v * v / (2 * R * t))), 1e-12, "momentum");
            Check.Close(cases["deflector_flow"][id], p / (R * t) * v * gap * 0.01, 1e-12, "continuity");

            (double mu, double lambda, double cp) = Air(t);
            double re = v * 2 * gap / (mu * R * t / (method == "direct" ? p : p0));
            double entry = nodes["entry"][i] == 1 ? 1.38 * Math.Pow(s / (2 * gap), -0.12) : 1;
            double phi = Math.Pow(mu * cp / lambda, 0.43) * Math.Pow(t / 1100, 0.42);
            double nusselt = 0.022 * Math.Pow(re, 0.8) * phi * entry;
            double htc = double.Lerp(cases["deflector_htc"][id], 2000, nodes["node"][i] / 40);
            Check.Close(htc, nusselt * lambda / (2 * gap), 1e-9, "coefficient");
            double warming = cases["deflector_flow"][id] * Air(t0).Cp * (t - t0);
            Check.Close(htc * (s - s0) * 0.01 * (1100 - t), warming, 1e-9, "heat");
            Assert.True(nodes["entry"][i] == 0 || s / (2 * gap) < 15);
        }

        (double, double, double, double, double) Node(int i) =>
            (nodes["s"][i], nodes["velocity"][i], nodes["pressure"][i], nodes["gap"][i], nodes["temperature"][i]);
    }

    [Fact]
    public void The_two_methods_meet_as_the_steps_shrink()
    {
        double Apart(string steps)
        {
            Model model = Catalog.Deflector.With("steps", steps);
            double direct = model.With("method", "direct").Of(Channel)["outlet_velocity"];
            return Math.Abs((model.Of(Channel)["outlet_velocity"] / direct) - 1);
        }

        Assert.InRange(Apart("50") / Apart("500"), 9, 11);
        Assert.InRange(Apart("5000"), 1e-9, 1e-5);
    }

    [Fact]
    public void Too_few_iterations_are_reported_with_their_node()
    {
        Model hurried = Catalog.Deflector.With("max_iterations", "1").With("tolerance", "1e-14");
        Dictionary<string, double> result = hurried.Of(Channel);
        Assert.Equal((4, 1, double.NaN), (result["status"], result["failed_node"], result["heat"]));
    }

    [Fact]
    public void The_result_is_within_the_tolerance_of_a_tighter_one()
    {
        double exact = Catalog.Deflector.With("tolerance", "1e-16").Of(Channel)["outlet_velocity"];
        Check.Close(exact, Catalog.Deflector.With("tolerance", "1e-4").Of(Channel)["outlet_velocity"], 1e-4);
        Check.Close(exact, Catalog.Deflector.Of(Channel)["outlet_velocity"], 1e-10);
    }

    [Fact]
    public void The_ends_of_the_ramps_default_to_their_starts() => Assert.Equal(
        Catalog.Deflector.Of([.. Channel, ("htc_end", 1500), ("wall_temperature_end", 1100)]),
        Catalog.Deflector.Of(Channel));

    [Fact]
    public void A_profile_gives_the_reference_nodes()
    {
        Write("blade-profile.csv", File.ReadAllText(Repository.PathOf("configs/blade-profile.csv")));
        OrderedDictionary<string, double[]> nodes =
            Arrow.Read(Run(BladeWithoutSteps, "--set", "deflector.flow=0.005"), "deflector_nodes");
        Assert.Equal(File.ReadAllText(Repository.PathOf("tests/reference/blade-profile.csv")),
            File.ReadAllText(Repository.PathOf("configs/blade-profile.csv")));
        foreach ((string name, double[] expected) in Repository.Reference("blade-nodes"))
        {
            Assert.Equal(expected.Length, nodes[name].Length);
            Assert.All(expected.Zip(nodes[name]), pair => Check.Close(pair.First, pair.Second, 1e-8, name));
        }
    }

    [Fact]
    public void Layers_of_any_length_are_independent_and_may_give_their_own_temperatures()
    {
        Write("blade-profile.csv", """
            layer,s,htc,wall_temperature,coolant_temperature
            7,0,,,
            7,0.01,1500,1100,640
            2,0,1,1,1
            2,0.004,2000,1100,630
            2,0.01,1800,1100,655
            2,0.03,1700,1100,700
            9,0,1,1,1
            9,0.01,,1100,640
            """);
        string study = BladeWithoutSteps;
        string run = Run(study, "--set", "deflector.flow=0.005");
        OrderedDictionary<string, double[]> all = Arrow.Read(run);
        Assert.Equal([7, 2, 9], all["deflector_layer"]);
        Assert.Equal([1, 0, 2], all["deflector_status"]);
        Assert.True(all["deflector_pressure_loss"][0] < 0);
        Assert.Equal([620, 640, 620, 630, 655, 700], Arrow.Read(run, "deflector_nodes")["temperature"]);
        Check.Close(1.1 * 1500 * 0.01 * 0.01 * (1100 - 640), all["deflector_heat"][0], 1e-12);
        Assert.All(Arrow.Read(Run(study, "--set", "deflector.flow=0.005", "--set", "deflector.layer=7")),
            column => Check.SameBits(all[column.Key][..1], column.Value));
        string unknownLayer = Run(study, "--set", "deflector.flow=0.005", "--set", "deflector.layer== 1 + 2");
        Assert.Equal([2], Arrow.Read(unknownLayer)["deflector_status"]);
        Sweep.Run("plan", PathOf("study.toml"), "--set", "deflector.layer=[2, 3]").Exited(2, "no layer 3");
    }

    [Fact]
    public void The_heat_balance_of_evaporation_closes()
    {
        string run = RunFile(Repository.Config("evaporation"));
        OrderedDictionary<string, double[]> cases = Arrow.Read(run);
        OrderedDictionary<string, double[]> nodes = Arrow.Read(run, "evaporation_nodes");
        Assert.Equal(1200, nodes["x"].Length);
        for (int id = 0; id < 12; id++)
        {
            // Each x is the middle of a step, which gives the steps back.
            double end = 0;
            double heat = 0;
            double superheat = 973.15 - cases["evaporation_saturation_temperature"][id];
            foreach (int i in Enumerable.Range(100 * id, 100))
            {
                double step = 2 * (nodes["x"][i] - end);
                end += step;
                heat += nodes["htc"][i] * Math.PI * 0.02 * step * superheat;
            }

            Check.Close(cases["evaporation_length"][id], end, 1e-10);
            Check.Close(cases["evaporation_heat"][id], heat, 1e-10);
            Assert.Equal(cases["evaporation_htc_max"][id], nodes["htc"].Skip(100 * id).Take(100).Max());

            // Steam tables give 2,106 kJ/kg at 5 atm.
            Check.Close(2.106e6 * cases["evaporation_moisture"][id] * 25 / 3600, heat, 1e-3);
        }
    }

    private static (double Mu, double Lambda, double Cp) Air(double temperature)
    {
        double Fit(params double[] c) =>
            c.Select((coefficient, k) => coefficient * Math.Pow(temperature / 1000, k)).Sum();
        return (
            Fit(8.2499782e-07, 7.2765238e-05, -5.561762e-05, 3.634485e-05, -1.2945676e-05, 1.8937877e-06),
            Fit(0.00016289732, 0.10400266, -0.067379794, 0.044420752, -0.015876381, 0.0023297851),
            Fit(1081.1645, -623.61558, 1613.7606, -1389.1705, 538.18097, -79.286068));
    }
}
