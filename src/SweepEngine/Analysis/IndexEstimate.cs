namespace SweepEngine.Analysis;

/// <summary>One input's Sobol indices. Each member is as the public index describes it.</summary>
internal sealed record InputEffect(
    string Input, double First, double FirstConfidence, double Total, double TotalConfidence, long Failed);

/// <summary>
/// Running sums for one input's Sobol indices. Each index is a ratio of two means, x̄/v̄, and its interval comes from
/// the scatter of x − index·v (the delta method). That treats the points as independent, which errs wide for Sobol
/// points.
/// </summary>
internal struct IndexEstimate
{
    private const double Normal95 = 1.959963984540054;

    private double _outputs;
    private double _variances;
    private double _squaredVariances;
    private Numerator _first;
    private Numerator _total;

    public long Count { get; private set; }

    /// <summary>Takes in one base point, unless any of its three outputs is null.</summary>
    /// <param name="a">The output at A, measured from about its mean.</param>
    /// <param name="b">The output at B.</param>
    /// <param name="mixed">The output at A with this input from B.</param>
    public void Add(double a, double b, double mixed)
    {
        double change = mixed - a;
        double variance = ((a * a) + (b * b)) / 2;
        double total = change * change / 2;
        if (!double.IsFinite(variance + total))
        {
            return;
        }

        Count++;
        _outputs += (a + b) / 2;
        _variances += variance;
        _squaredVariances += variance * variance;
        _first += Numerator.Of(b * change, variance);
        _total += Numerator.Of(total, variance);
    }

    public void Add(in IndexEstimate other)
    {
        Count += other.Count;
        _outputs += other._outputs;
        _variances += other._variances;
        _squaredVariances += other._squaredVariances;
        _first += other._first;
        _total += other._total;
    }

    public readonly InputEffect ToEffect(string input, long basePoints)
    {
        double variance = _variances - (_outputs * _outputs / Count);
        return new InputEffect(
            input,
            First: _first.Sum / variance,
            FirstConfidence: HalfWidth(_first, variance),
            Total: _total.Sum / variance,
            TotalConfidence: HalfWidth(_total, variance),
            Failed: basePoints - Count);
    }

    private readonly double HalfWidth(Numerator x, double variance)
    {
        double index = x.Sum / variance;
        double sum = x.Sum - (index * _variances);
        double squares = x.Squares - (2 * index * x.TimesVariance) + (index * index * _squaredVariances);
        return Normal95 * Math.Sqrt(Math.Max(0, squares - (sum * sum / Count))) / variance;
    }

    /// <summary>The sums of an index's term x, of x² and of x·v.</summary>
    private readonly record struct Numerator(double Sum, double Squares, double TimesVariance)
    {
        public static Numerator operator +(Numerator a, Numerator b) =>
            new(a.Sum + b.Sum, a.Squares + b.Squares, a.TimesVariance + b.TimesVariance);

        public static Numerator Of(double term, double variance) => new(term, term * term, term * variance);
    }
}
