using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Tests.Kernels;

public sealed class LaneMathTests
{
    private static readonly double[] Specials = [0, 1, -1, double.NaN, double.PositiveInfinity,
        double.NegativeInfinity, double.MaxValue, double.Epsilon, 1e-310, 709.78, 710, -745, -746, 1e22];

    [Theory]
    [InlineData("exp", -750, 715, 2)]
    [InlineData("exp", -1, 1, 2)]
    [InlineData("log", 0.5, 2, 2)]
    [InlineData("log", 0, 1e300, 2)]
    [InlineData("log", 0, 1e-305, 2)]
    [InlineData("sin", -10, 10, 3)]
    [InlineData("sin", -2e9, 2e9, 3)]
    [InlineData("cos", -10, 10, 3)]
    [InlineData("cos", -2e9, 2e9, 3)]
    [InlineData("atan", -4, 4, 3)]
    [InlineData("atan", -1e4, 1e4, 3)]
    public void A_function_is_within_its_stated_error_at_both_widths(string function, double from, double to, int ulps)
    {
        var random = new Random(3);
        double Draw() => from + ((to - from) * random.NextDouble());
        double[] xs = [.. Specials, .. Enumerable.Range(0, 20_000 - Specials.Length).Select(_ => Draw())];
        Func<double, double> exact = function switch
        {
            "exp" => Math.Exp,
            "log" => Math.Log,
            "sin" => Math.Sin,
            "cos" => Math.Cos,
            _ => Math.Atan,
        };
        double[] results = Apply<NativeLanes>(function, xs);
        foreach ((double x, double y) in xs.Zip(results))
        {
            double expected = exact(x);
            double ulp = Math.Abs(expected) - Math.BitDecrement(Math.Abs(expected));
            Check.Close(expected, y, ulps, $"{function}({x:R})", scale: ulp);
        }

        Check.SameBits(results, Apply<WideLanes>(function, xs));
    }

    [Fact]
    public void The_Bessel_ratio_matches_mpmath_from_zero_to_a_million()
    {
        Dictionary<string, double[]> reference = Repository.Reference("bessel-ratio");
        double[] xs = reference["x"];
        Assert.Equal((0, 1e6), (xs[0], xs[^1]));
        foreach (double[] ratios in new[] { Apply<NativeLanes>("bessel", xs), Apply<WideLanes>("bessel", xs) })
        {
            Assert.All(reference["ratio"].Zip(ratios), pair => Check.Close(pair.First, pair.Second, 1e-14));
        }
    }

    private static double[] Apply<T>(string function, double[] xs)
        where T : unmanaged, ILanes<T>
    {
        double[] values = [.. xs, .. new double[Lanes.MaxCount]];
        foreach (ref T x in MemoryMarshal.Cast<double, T>(values.AsSpan()))
        {
            Trigonometry.SinCos(x, out T sin, out T cos);
            x = function switch
            {
                "exp" => LaneMath.Exp(x),
                "log" => LaneMath.Log(x),
                "sin" => sin,
                "cos" => cos,
                "atan" => Trigonometry.Atan(x),
                _ => Bessel.Ratio(x),
            };
        }

        return values[..xs.Length];
    }
}
