using SweepEngine.Models.Numerics;

namespace SweepEngine.Tests.Kernels;

public sealed class QuickPowersTests
{
    private const int Draws = 5000;

    private readonly Random _random = new(5);

    [Theory]
    [InlineData(0.5)]
    [InlineData(150)]
    public void The_logarithm_of_a_ratio_is_within_its_stated_error(double decades)
    {
        for (int i = 0; i < Draws; i++)
        {
            double a = Math.Pow(10, Within(decades));
            double b = Math.Pow(10, Within(decades));
            double log = Agreed(QuickPowers.Log2OfRatio<NativeLanes>(a, b), QuickPowers.Log2OfRatio<WideLanes>(a, b));
            Assert.Equal(Math.Log2(a / b), log, tolerance: 3e-13);
        }
    }

    [Theory]
    [InlineData(1e200, 1e-200)]
    [InlineData(1e-200, 1e200)]
    [InlineData(1e-300, 1e8)]
    [InlineData(double.NaN, 1)]
    public void A_ratio_that_a_double_cannot_hold_has_no_logarithm(double a, double b) => Assert.Equal(
        double.NaN, Agreed(QuickPowers.Log2OfRatio<NativeLanes>(a, b), QuickPowers.Log2OfRatio<WideLanes>(a, b)));

    [Theory]
    [InlineData(1)]
    [InlineData(1022)]
    public void The_power_of_two_is_within_its_stated_error(double reach)
    {
        for (int i = 0; i < Draws; i++)
        {
            double x = Within(reach);
            double power = Agreed(QuickPowers.Exp2<NativeLanes>(x), QuickPowers.Exp2<WideLanes>(x));
            Check.Close(Math.Pow(2, x), power, 1e-15);
        }
    }

    [Theory]
    [InlineData(1.0 / 5)]
    [InlineData(1.0 / 11)]
    public void The_rough_power_is_within_its_stated_error(double y)
    {
        for (int i = 0; i < Draws; i++)
        {
            double x = Math.Pow(10, Within(300));
            double power = Agreed(QuickPowers.RoughPow<NativeLanes>(x, y), QuickPowers.RoughPow<WideLanes>(x, y));
            Check.Close(Math.Pow(x, y), power, 2.5e-6);
        }
    }

    /// <summary>The value that both widths give.</summary>
    private static double Agreed(NativeLanes native, WideLanes wide)
    {
        double value = Lanes.Of(ref native)[0];
        Assert.Equal(value, Lanes.Of(ref wide)[0]);
        return value;
    }

    private double Within(double reach) => reach * ((2 * _random.NextDouble()) - 1);
}
