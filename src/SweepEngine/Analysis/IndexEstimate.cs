namespace SweepEngine.Analysis;

/// <summary>
/// Running sums for one input's Sobol indices. Each index is a ratio of two means, x̄/v̄, and its interval comes from the
/// scatter of x − index·v (the delta method). That treats the points as independent, which errs wide for Sobol points.
/// </summary>
internal struct IndexEstimate
{
    private const double Normal95 = 1.959963984540054;

    // Sums of: the variance term v, the first-order term f and the total term t, their squares and products, and the output.
    private double _v, _f, _t, _vv, _ff, _tt, _fv, _tv, _y;

    public long Count { get; private set; }

    /// <summary>Takes in one base point, unless any of its three outputs is null.</summary>
    /// <param name="a">The output at A, measured from about its mean.</param>
    /// <param name="b">The output at B.</param>
    /// <param name="mixed">The output at A with this input from B.</param>
    public void Add(double a, double b, double mixed)
    {
        double change = mixed - a, v = ((a * a) + (b * b)) / 2, f = b * change, t = change * change / 2;
        if (double.IsFinite(v + t))
        {
            Add(new IndexEstimate { Count = 1, _v = v, _f = f, _t = t, _vv = v * v, _ff = f * f, _tt = t * t, _fv = f * v, _tv = t * v, _y = (a + b) / 2 });
        }
    }

    public void Add(in IndexEstimate other)
    {
        Count += other.Count;
        (_v, _f, _t, _y) = (_v + other._v, _f + other._f, _t + other._t, _y + other._y);
        (_vv, _ff, _tt, _fv, _tv) = (_vv + other._vv, _ff + other._ff, _tt + other._tt, _fv + other._fv, _tv + other._tv);
    }

    public readonly SobolIndex ToIndex(string input, long basePoints)
    {
        double variance = _v - (_y * _y / Count), first = _f / variance, total = _t / variance;
        return new SobolIndex(input, first, HalfWidth(first, _f, _ff, _fv, variance), total, HalfWidth(total, _t, _tt, _tv, variance), basePoints - Count);
    }

    private readonly double HalfWidth(double index, double x, double xx, double xv, double variance)
    {
        double sum = x - (index * _v), squares = xx - (2 * index * xv) + (index * index * _vv);
        return Normal95 * Math.Sqrt(Math.Max(0, squares - (sum * sum / Count))) / variance;
    }
}
