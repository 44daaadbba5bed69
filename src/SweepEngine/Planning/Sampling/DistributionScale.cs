using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning.Sampling;

/// <summary>Carries values from 0…1 to the quantiles of a distribution, which may be cut off at its ends.</summary>
internal sealed class DistributionScale
{
    // A sample's 0 stands for the middle of its first slice of 2^−53.
    private const double LeastDraw = 1.0 / (1L << 54);

    // Ends whose probabilities are closer than this, as a share of those, leave too few digits to draw from.
    private const double NarrowestShare = 1e-8;

    private readonly DistributionValue _distribution;

    // A draw is _centre + _spread·z for a standard normal z, or the mean times e to that power.
    private readonly double _centre;
    private readonly double _spread;

    // The probabilities of z at the two ends.
    private readonly double _atFrom;
    private readonly double _atTo;

    public DistributionScale(DistributionValue distribution, Place place)
    {
        _distribution = distribution;
        _centre = distribution.Mean;
        _spread = distribution.Sd;
        if (distribution.Log)
        {
            double variation = distribution.Sd / distribution.Mean;
            double variance = LogOfOnePlus(variation * variation);
            _centre = -variance / 2;
            _spread = Math.Sqrt(variance);
        }

        // Probabilities near 1 have few digits, so an upper tail is drawn as the mirror image of a lower one.
        double from = distribution.From is { } low ? Standardised(low) : double.NegativeInfinity;
        double to = distribution.To is { } high ? Standardised(high) : double.PositiveInfinity;
        int side = from > 0 ? -1 : 1;
        _spread *= side;
        _atFrom = NormalQuantile.ProbabilityBelow(side * from);
        _atTo = NormalQuantile.ProbabilityBelow(side * to);
        if (!double.IsNormal(_spread))
        {
            throw place.Error("the sd is too far from the mean in size to draw from.");
        }

        if (Math.Abs(_atTo - _atFrom) <= NarrowestShare * Math.Max(_atFrom, _atTo))
        {
            throw place.Error("'from' and 'to' leave next to nothing of this distribution. Check their units.");
        }
    }

    /// <summary>Changes the values of a padded span in place.</summary>
    public void Apply(Span<double> values)
    {
        var work = new Scaling(this, values);
        Lanes.Run(ref work);
    }

    /// <summary>The lanes' logarithm, as the runtime's differs from system to system.</summary>
    private static double Log(double x)
    {
        NativeLanes result = LaneMath.Log<NativeLanes>(x);
        return Lanes.Of(ref result)[0];
    }

    /// <summary>ln(1 + x). The quotient makes up for the digits of a small x that the sum has lost.</summary>
    private static double LogOfOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Log(sum) * (x / (sum - 1));
    }

    private double Standardised(double x) =>
        ((_distribution.Log ? Log(x / _distribution.Mean) : x) - _centre) / _spread;

    private readonly ref struct Scaling(DistributionScale scale, Span<double> values) : ILaneWork
    {
        private readonly Span<double> _values = values;

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            DistributionValue distribution = scale._distribution;
            T least = distribution.From ?? double.MinValue;
            T most = distribution.To ?? double.MaxValue;
            ref double values = ref MemoryMarshal.GetReference(_values);
            for (int i = 0; i < _values.Length; i += T.Count)
            {
                T u = T.Max(T.Load(ref values, i), LeastDraw);
                T p = T.Fma(u, scale._atTo, (1 - u) * scale._atFrom);
                T z = NormalQuantile.Of(T.Min(p, 1 - (2 * LeastDraw)));
                T x = T.Fma(z, scale._spread, scale._centre);
                if (distribution.Log)
                {
                    x = distribution.Mean * LaneMath.Exp(x);
                }

                T.Store(T.Min(T.Max(x, least), most), ref values, i);
            }
        }
    }
}
