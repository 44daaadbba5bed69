using SweepEngine.Models;

namespace SweepEngine.Tests.Kernels;

/// <summary>Analytic answers, and the rules for combinations of inputs.</summary>
public sealed class PhysicsTests
{
    private static readonly (string, double)[] Duct =
        [("gas_flow", 0.5), ("coolant_fraction", 0.25), ("throat_diameter", 0.02), ("diameter", 0.03)];
    private static readonly (string, double)[] Film = [("q_ratio", 20), ("re", 1e5), ("x_over_b", 0)];

    [Theory]
    [InlineData(0, 30)]
    [InlineData(0.001, 45)]
    [InlineData(0.002, 70)]
    public void The_swirl_formula_equals_a_quadrature_of_its_integral(double lip, double angle)
    {
        // Uniform streams with ρu² = q in the throat and ρw² = 1 in the slot, and nothing behind the lip.
        Dictionary<string, double> duct = Catalog.Duct.Of([.. Duct, ("lip_thickness", lip), ("vane_angle", angle)]);
        (double sin, double cos) = Math.SinCos(angle * Math.PI / 180);
        (double R, double U, double Theta)[] Stream(double from, double to, double u, double theta) =>
            [.. Enumerable.Range(0, 20_001).Select(i => (Math.Min(to, from + ((to - from) * i / 20_000)), u, theta))];
        (double R, double U, double Theta)[] points = [.. Stream(0, 0.01, Math.Sqrt(duct["q_ratio"]), 0),
            .. Stream(0.01, 0.01 + lip, 0, 0), .. Stream(0.01 + lip, 0.015, cos, sin)];

        double swirl = RadialProfile.Swirl(0.03, [.. points.Select(p => p.R)],
            [.. points.Select(_ => 1.0)], [.. points.Select(p => p.U)], [.. points.Select(p => p.Theta)]);
        Check.Close(swirl, duct["swirl"], 1e-9);
    }

    [Fact]
    public void A_solid_body_vortex_has_its_textbook_swirl_and_pressure_lowers_it()
    {
        // ϑ = Ω·r in a uniform stream gives Ω·R/(2u).
        double[] r = [.. Enumerable.Range(0, 5001).Select(i => i / 5000.0)];
        double[] ones = [.. r.Select(_ => 1.0)];
        Check.Close(0.5, RadialProfile.Swirl(2, r, ones, ones, r), 1e-6);
        Check.Close(0.25, RadialProfile.Swirl(2, r, ones, ones, r, pressure: ones), 1e-6);
        Assert.Throws<ArgumentException>(() => RadialProfile.Swirl(2, [1, 0], [1, 1], [1, 1], [1, 1]));
        Assert.Throws<ArgumentException>(() => RadialProfile.Swirl(2, [0, 1], [1], [1, 1], [1, 1]));
    }

    [Fact]
    public void The_best_vane_angle_gives_the_most_swirl()
    {
        Dictionary<string, double> best = Catalog.Duct.Of(Duct);
        double SwirlAt(double offset) =>
            Catalog.Duct.Of([.. Duct, ("vane_angle", best["best_vane_angle"] + offset)])["swirl"];
        Check.Close(best["best_swirl"], SwirlAt(0), 1e-14);
        Assert.True(SwirlAt(-0.01) < SwirlAt(0) && SwirlAt(0.01) < SwirlAt(0));
    }

    [Fact]
    public void Effectiveness_is_one_up_to_L0_and_a_half_at_L2()
    {
        Dictionary<string, double> zones = Catalog.Film.Of(Film);
        Assert.Equal(1, Catalog.Film.Of([.. Film, ("x_over_b", zones["l0_over_b"])])["eta"]);
        Check.Close(0.5, Catalog.Film.Of([.. Film, ("x_over_b", zones["l2_over_b"])])["eta"], 1e-15);
        Assert.Equal(0, Catalog.Film.Of([.. Film, ("x_over_b", 1e9)])["eta"]);
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(40.00000000000001, 1)]
    [InlineData(5, 0)]
    [InlineData(0, 2)]
    [InlineData(400, 3)]
    public void Ranges_are_closed_and_checked_last(double q, int status) =>
        Assert.Equal(status, Catalog.Film.Of([.. Film, ("q_ratio", q), ("re", 1e6)])["status"]);

    [Fact]
    public void A_bad_combination_is_invalid()
    {
        Assert.Equal(2, Catalog.Duct.Of([.. Duct, ("lip_thickness", 0.005)])["status"]);
        Assert.Equal(2, Catalog.Duct.Of([.. Duct, ("diameter", 0.029), ("lip_thickness", 0.0045)])["status"]);
        Assert.Equal(2, Catalog.Wall.Of(("eta", 0.5), ("mixed_temperature", 3001))["status"]);
        Assert.Equal(2, Catalog.Wall.Of(("eta", 0.5), ("mixed_temperature", 300), ("gas_temperature", 300))["status"]);
        Assert.Equal(2, Catalog.Rig.Of(("wall_temperature", 300), ("adiabatic_temperature", 300),
            ("reference_wall_temperature", 350), ("reference_temperature", 300), ("gas_temperature", 300))["status"]);
        Assert.Equal(2, Catalog.Evaporation.Of(("gas_flow", 1e-9), ("moisture", 0.5),
            ("droplet_diameter", 2e-5), ("tube_diameter", 0.02), ("pressure", 5e5),
            ("wall_temperature", 300))["status"]);
    }

    [Fact]
    public void An_overflow_is_no_solution()
    {
        Dictionary<string, double> duct = Catalog.Duct.Of([.. Duct, ("gas_flow", 1e308)]);
        Assert.Equal(3, duct["status"]);
        Assert.Equal(double.NaN, duct["slot_width"]);
    }

    [Fact]
    public void A_still_film_at_the_coolants_temperature_carries_no_heat()
    {
        Dictionary<string, double> curtain =
            Catalog.Curtain.Of(("velocity_ratio", 0), ("temperature_ratio", 0.9), ("theta", 0));
        Assert.Equal((0, 0), (curtain["htc_ratio"], curtain["status"]));
    }

    [Fact]
    public void A_batch_says_what_it_lacks()
    {
        var batch = new Batch(Catalog.Film, 1);
        Assert.Contains("q_ratio", Assert.Throws<InvalidOperationException>(batch.Evaluate).Message);
        Assert.Throws<ArgumentException>(() => batch.Input("swril").Clear());
        Assert.Throws<ArgumentException>(() => Catalog.Film.With("form", "other"));
        Assert.Throws<ArgumentException>(() => Catalog.Deflector.With("steps", "0"));
    }
}
