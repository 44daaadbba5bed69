using System.Globalization;
using SweepEngine.Models;

namespace SweepEngine.Tests.Docs;

/// <summary>The papers' checks. Their results are the table in docs/validation.md.</summary>
public sealed class ValidationTests : Scratch
{
    private static readonly double[] Qs = [10, 20, 30, 40];
    private static readonly double[] Res = [1e5, 1e6];
    private static readonly double[] Swirls = [0.05, 0.12];

    [Fact]
    public void The_page_has_what_the_engine_computes()
    {
        string[][] table =
        [
            ["model", "check", "the paper", "the engine", "verdict"],
            .. Rows("duct", Duct()),
            .. Rows("film", Film()),
            .. Rows("mist", Mist()),
            .. Rows("evaporation", Evaporation()),
            .. Rows("curtain", Curtain()),
            .. Rows("deflector", Deflector()),
        ];
        Repository.AssertTables("docs/validation.md", [table]);
    }

    private static IEnumerable<string[]> Rows(string model, IEnumerable<Finding> findings) =>
        findings.Select(finding => new[] { model, finding.Check, finding.Paper, finding.Engine, finding.Verdict });

    private static IEnumerable<Finding> Duct()
    {
        var band = new Band(45, 50, "°", "F1");
        yield return band.Of("best vane angle for q = 10…40, D/d = 1.2…2.2", [.. BestAngles(1.2), .. BestAngles(2.2)]);
        yield return band.Of("the same for D/d = 3", BestAngles(3));
        yield return Trend("the best angle as q rises", "falls", BestAngles(1.5));
    }

    private static double[] BestAngles(double diameterRatio)
    {
        Dictionary<string, double> At(double f) => Catalog.Duct.Of(
            ("gas_flow", 0.5), ("coolant_fraction", f), ("throat_diameter", 0.02), ("diameter", 0.02 * diameterRatio));

        // q is inversely proportional to the share of coolant.
        return [.. Qs.Select(q => At(At(1)["q_ratio"] / q)["best_vane_angle"])];
    }

    private static IEnumerable<Finding> Film()
    {
        var length = new Band(10, 40);
        yield return length.Of("L2/b for q = 10…40 at Re = 1e5", Qs.Select(q => L2(q, 1e5)));
        yield return Trend("L2/b as q rises", "falls", [.. Qs.Select(q => L2(q, 1e5))]);
        yield return length.Of("L2/b as above, with the printed signs", Qs.Select(q => L2(q, 1e5, form: "printed")));
        yield return new Band(21, 32, " %").Of(
            "drop of L2/b from Re = 1e5 to 1e6, q = 5…40", Qs.Prepend(5).Select(q => Drop(L2(q, 1e5), L2(q, 1e6))));
        yield return new Band(1.4, 2.3, " times", "F2").Of(
            "gain in length from ω0 = 0.05…0.12", Swirls.Select(swirl => L2(20, 1e5, swirl) / L2(20, 1e5)));

        var saving = new Band(40, 50, " %");
        yield return saving.Of("coolant saved at equal L2/b, from q = 20 and Re = 1e5, at ω0 = 0.05", [Saving(0.05)]);
        yield return saving.Of("the same at ω0 = 0.12", [Saving(0.12)]);
        yield return new Band(25, 75).Of(
            "L2/b with ω0 = 0.05…0.12, q = 10…40, both Re",
            from q in Qs from re in Res from swirl in Swirls select L2(q, re, swirl));
        yield return new Band(10, 15, " %", "F1").Of(
            "loss of L2 to a lip of s/b = 2 (by assumption)", [Drop(L2(20, 1e5), L2(20, 1e5, lip: 2))]);
    }

    private static double L2(double q, double re, double swirl = 0, double lip = 0, string form = "reconciled") =>
        Catalog.Film.With("form", form)
            .Of(("q_ratio", q), ("re", re), ("swirl", swirl), ("lip_ratio", lip), ("x_over_b", 0))["l2_over_b"];

    /// <summary>Finds by bisection the q at which a swirled film is as long as the plain one at q = 20.</summary>
    private static double Saving(double swirl)
    {
        double low = 20;
        double high = 400;
        while (high - low > 1e-9)
        {
            double q = (low + high) / 2;
            if (L2(q, 1e5, swirl) > L2(20, 1e5))
            {
                low = q;
            }
            else
            {
                high = q;
            }
        }

        return Drop(low, 20);
    }

    private static IEnumerable<Finding> Mist()
    {
        double limit = Betas("moisture", 1e12)[0] / Math.Pow(15_000, 0.1);
        yield return new Band(1, 1).Of("β without water", Betas("moisture", 0));
        yield return new(
            "β/Re^0.1 for unbounded moisture", "1.31", Text(limit, "F3"), Verdict(limit is > 1.3 and < 1.32));
        yield return Trend("β as the moisture rises", "rises", Betas("moisture", 0.05, 0.2, 0.5));
        yield return Trend("β as the pressure rises", "rises", Betas("pressure", 1e5, 5e5, 1e6));
        yield return Trend("β as the droplets grow", "falls", Betas("droplet_diameter", 2e-5, 5e-5, 1e-4));
    }

    private static double[] Betas(string input, params double[] values)
    {
        (string, double)[] mist =
        [
            ("re", 15_000), ("moisture", 0.2), ("droplet_diameter", 5e-5), ("tube_diameter", 0.02),
            ("pressure", 506_625),
        ];
        return [.. values.Select(value => Catalog.Mist.Of([.. mist, (input, value)])["beta"])];
    }

    private static IEnumerable<Finding> Curtain()
    {
        double bare = Catalog.Curtain.Of(("velocity_ratio", 3), ("temperature_ratio", 0.8), ("theta", 1))["htc_ratio"];
        yield return new Band(1, 1).Of("the ratio where the film has mixed out, θ = 1", [bare]);
    }

    private static IEnumerable<Finding> Deflector()
    {
        double[] apart = [MethodsApart("50"), MethodsApart("500"), MethodsApart("5000")];
        yield return new(
            "difference of the two methods in outlet velocity, at 50, 500 and 5,000 steps",
            "",
            string.Join(", ", apart.Select(x => Text(x, "0.0e0"))),
            Verdict(Direction(apart) == "falls"));
    }

    private static double MethodsApart(string steps)
    {
        (string, double)[] channel =
        [
            ("flow", 0.005), ("layer_height", 0.01), ("inlet_pressure", 1.5e6), ("inlet_temperature", 650),
            ("inlet_gap", 0.0008), ("length", 0.05), ("htc", 1500), ("wall_temperature", 1100),
        ];
        Model model = Catalog.Deflector.With("steps", steps);
        double direct = model.With("method", "direct").Of(channel)["outlet_velocity"];
        return Math.Abs((model.Of(channel)["outlet_velocity"] / direct) - 1);
    }

    /// <summary>In per cent.</summary>
    private static double Drop(double from, double to) => 100 * (1 - (to / from));

    private static Finding Trend(string check, string expected, double[] values) =>
        new(check, expected, Direction(values), Verdict(Direction(values) == expected));

    private static string Direction(double[] values)
    {
        int[] signs = [.. values.Zip(values.Skip(1), (a, b) => Math.Sign(b - a)).Distinct()];
        return signs switch
        {
            [1] => "rises",
            [-1] => "falls",
            _ => "turns",
        };
    }

    private static string Verdict(bool agrees) => agrees ? "agrees" : "**misses**";

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private IEnumerable<Finding> Evaporation()
    {
        foreach (string tube in new[] { "20 mm", "5 mm" })
        {
            yield return Peak("0.5", tube, "rises, then drops sharply at about k = 0.99");
            yield return Peak("0.1", tube, "rises all the way");
        }
    }

    /// <summary>Where α peaks along a tube, and how far it has fallen by the last of the 100 steps.</summary>
    private Finding Peak(string moisture, string tube, string expected)
    {
        string run = RunFile(
            Repository.Config("evaporation"),
            "--set", $"evaporation.moisture={moisture}",
            "--set", $"evaporation.tube_diameter={tube}",
            "--set", "evaporation.droplet_diameter=20 um");
        OrderedDictionary<string, double[]> nodes = Arrow.Read(run, "evaporation_nodes");
        double[] htc = nodes["htc"];
        double peak = nodes["evaporated"][Array.IndexOf(htc, htc.Max())];
        return new(
            $"α at moisture {moisture} in a tube of {tube}",
            expected,
            $"peaks at k = {Text(peak, "F3")}, then falls {Text(Drop(htc.Max(), htc[^1]), "F1")} %",
            peak > 0.95 ? "**partly agrees**" : Verdict(false));
    }

    private sealed record Finding(string Check, string Paper, string Engine, string Verdict);

    /// <summary>The span that a paper gives for a result, and the format for the engine's values.</summary>
    private sealed record Band(double Low, double High, string Unit = "", string Format = "F0")
    {
        public Finding Of(string check, IEnumerable<double> values)
        {
            double min = values.Min();
            double max = values.Max();
            bool inside = min >= Low && max <= High;
            bool overlaps = min <= High && max >= Low;
            string verdict = overlaps && !inside ? "**partly outside**" : Verdict(inside);
            return new(check, Span(Low, High, "G"), Span(min, max, Format), verdict);
        }

        private string Span(double from, double to, string format) =>
            string.Join('…', new[] { Text(from, format), Text(to, format) }.Distinct()) + Unit;
    }
}
