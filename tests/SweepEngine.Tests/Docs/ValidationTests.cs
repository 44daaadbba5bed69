using System.Globalization;
using SweepEngine.Models;

namespace SweepEngine.Tests.Docs;

/// <summary>The papers' checks. Their results are the table in docs/validation.md.</summary>
public sealed class ValidationTests : Scratch
{
    private static readonly double[] Qs = [10, 20, 30, 40];
    private static readonly double[] Res = [1e5, 1e6];
    private static readonly double[] Swirls = [0.05, 0.12];
    private static readonly (string, double)[] Mist = [("re", 15_000), ("moisture", 0.2),
        ("droplet_diameter", 5e-5), ("tube_diameter", 0.02), ("pressure", 506_625)];

    [Fact]
    public void The_page_has_what_the_engine_computes() =>
        Repository.AssertTables("docs/validation.md",
            [[["model", "check", "the paper", "the engine", "verdict"], .. Duct(), .. Film(), .. MistAndEvaporation(), .. Others()]]);

    private static IEnumerable<string[]> Duct()
    {
        static double[] BestAngles(double ratio) => [.. Qs.Select(q =>
        {
            // q is inversely proportional to the share of coolant.
            Dictionary<string, double> At(double f) =>
                Catalog.Duct.Of(("gas_flow", 0.5), ("coolant_fraction", f), ("throat_diameter", 0.02), ("diameter", 0.02 * ratio));
            return At(At(1)["q_ratio"] / q)["best_vane_angle"];
        })];
        yield return Band("duct", "best vane angle for q = 10…40, D/d = 1.2…2.2", 45, 50, "°", [.. BestAngles(1.2), .. BestAngles(2.2)], "F1");
        yield return Band("duct", "the same for D/d = 3", 45, 50, "°", BestAngles(3), "F1");
        yield return Trend("duct", "the best angle as q rises", "falls", BestAngles(1.5));
    }

    private static IEnumerable<string[]> Film()
    {
        static double Length(double q, double re, double swirl = 0, double lip = 0, string form = "reconciled") =>
            Catalog.Film.With("form", form).Of(("q_ratio", q), ("re", re), ("swirl", swirl), ("lip_ratio", lip), ("x_over_b", 0))["l2_over_b"];
        static double Saving(double swirl)
        {
            (double low, double high) = (20, 400);
            while (high - low > 1e-9)
            {
                double q = (low + high) / 2;
                (low, high) = Length(q, 1e5, swirl) > Length(20, 1e5) ? (q, high) : (low, q);
            }

            return 100 * (1 - (20 / low));
        }

        yield return Band("film", "L2/b for q = 10…40 at Re = 1e5", 10, 40, "", Qs.Select(q => Length(q, 1e5)));
        yield return Trend("film", "L2/b as q rises", "falls", [.. Qs.Select(q => Length(q, 1e5))]);
        yield return Band("film", "L2/b as above, with the printed signs", 10, 40, "", Qs.Select(q => Length(q, 1e5, form: "printed")));
        yield return Band("film", "drop of L2/b from Re = 1e5 to 1e6, q = 5…40", 21,
            32, " %", Qs.Prepend(5).Select(q => 100 * (1 - (Length(q, 1e6) / Length(q, 1e5)))));
        yield return Band("film", "gain in length from ω0 = 0.05…0.12", 1.4, 2.3,
            " times", Swirls.Select(swirl => Length(20, 1e5, swirl) / Length(20, 1e5)), "F2");
        yield return Band("film", "coolant saved at equal L2/b, from q = 20 and Re = 1e5, at ω0 = 0.05", 40, 50, " %", [Saving(0.05)]);
        yield return Band("film", "the same at ω0 = 0.12", 40, 50, " %", [Saving(0.12)]);
        yield return Band("film", "L2/b with ω0 = 0.05…0.12, q = 10…40, both Re", 25, 75,
            "", Qs.SelectMany(q => Res.SelectMany(re => Swirls.Select(swirl => Length(q, re, swirl)))));
        yield return Band("film", "loss of L2 to a lip of s/b = 2 (by assumption)",
            10, 15, " %", [100 * (1 - (Length(20, 1e5, lip: 2) / Length(20, 1e5)))], "F1");
    }

    private static IEnumerable<string[]> Others()
    {
        double bare = Catalog.Curtain.Of(("velocity_ratio", 3), ("temperature_ratio", 0.8), ("theta", 1))["htc_ratio"];
        yield return Band("curtain", "the ratio where the film has mixed out, θ = 1", 1, 1, "", [bare]);
        (string, double)[] channel = [("flow", 0.005), ("layer_height", 0.01), ("inlet_pressure", 1.5e6),
            ("inlet_temperature", 650), ("inlet_gap", 0.0008), ("length", 0.05), ("htc", 1500), ("wall_temperature", 1100)];
        double[] apart = [.. "50 500 5000".Split(' ').Select(steps => Catalog.Deflector.With("steps", steps))
            .Select(model => Math.Abs((model.Of(channel)["outlet_velocity"] / model.With("method", "direct").Of(channel)["outlet_velocity"]) - 1))];
        yield return ["deflector", "difference of the two methods in outlet velocity, at 50, 500 and 5,000 steps",
            "", string.Join(", ", apart.Select(x => Text(x, "0.0e0"))), Verdict(Direction(apart) == "falls")];
    }

    private static string[] Band(string model, string check, double low, double high, string unit, IEnumerable<double> values, string format = "F0")
    {
        (double min, double max) = (values.Min(), values.Max());
        string Span(double a, double b, string style) => (Text(a, style) == Text(b, style) ? Text(a, style) : $"{Text(a, style)}…{Text(b, style)}") + unit;
        return [model, check, Span(low, high, "G"), Span(min, max, format),
            min >= low && max <= high ? Verdict(true) : min <= high && max >= low ? "**partly outside**" : Verdict(false)];
    }

    private static string[] Trend(string model, string check, string expected, double[] values) =>
        [model, check, expected, Direction(values), Verdict(Direction(values) == expected)];

    private static string Direction(double[] values) =>
        values.Zip(values.Skip(1)).Select(pair => Math.Sign(pair.Second - pair.First))
            .Distinct().ToArray() switch
        { [1] => "rises", [-1] => "falls", _ => "turns" };

    private static string Verdict(bool agrees) => agrees ? "agrees" : "**misses**";

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private IEnumerable<string[]> MistAndEvaporation()
    {
        static double Beta(string input, double value) => Catalog.Mist.Of([.. Mist, (input, value)])["beta"];
        double limit = Beta("moisture", 1e12) / Math.Pow(15_000, 0.1);
        yield return Band("mist", "β without water", 1, 1, "", [Beta("moisture", 0)]);
        yield return ["mist", "β/Re^0.1 for unbounded moisture", "1.31", Text(limit, "F3"), Verdict(Math.Abs(limit - 1.31) < 0.01)];
        yield return Trend("mist", "β as the moisture rises", "rises", [Beta("moisture", 0.05), Beta("moisture", 0.2), Beta("moisture", 0.5)]);
        yield return Trend("mist", "β as the pressure rises", "rises", [Beta("pressure", 1e5), Beta("pressure", 5e5), Beta("pressure", 1e6)]);
        yield return Trend("mist", "β as the droplets grow", "falls",
            [Beta("droplet_diameter", 2e-5), Beta("droplet_diameter", 5e-5), Beta("droplet_diameter", 1e-4)]);

        foreach (string tube in new[] { "20 mm", "5 mm" })
        {
            yield return Peak("0.5", tube, "rises, then drops sharply at about k = 0.99");
            yield return Peak("0.1", tube, "rises all the way");
        }
    }

    /// <summary>Where α peaks along a tube, and how far it has fallen by the last of the 100 steps.</summary>
    private string[] Peak(string moisture, string tube, string expected)
    {
        string run = RunFile(
            Repository.Config("evaporation"),
            "--set", $"evaporation.moisture={moisture}",
            "--set", $"evaporation.tube_diameter={tube}",
            "--set", "evaporation.droplet_diameter=20 um");
        OrderedDictionary<string, double[]> nodes = Arrow.Read(run, "evaporation_nodes");
        double[] htc = nodes["htc"];
        double peak = nodes["evaporated"][Array.IndexOf(htc, htc.Max())];
        double fall = 100 * (1 - (htc[^1] / htc.Max()));
        return
        [
            "evaporation",
            $"α at moisture {moisture} in a tube of {tube}",
            expected,
            $"peaks at k = {Text(peak, "F3")}, then falls {Text(fall, "F1")} %",
            peak > 0.95 ? "**partly agrees**" : Verdict(false),
        ];
    }
}
