namespace SweepEngine.Models;

/// <summary>An interval of finite numbers.</summary>
public sealed class Interval
{
    private readonly double _from;
    private readonly double _to;

    private Interval(double from, double to, bool openFrom = false, bool openTo = false)
    {
        if (!(from <= to))
        {
            throw new ArgumentException("An interval's lower end must not be above its upper end.");
        }

        _from = Math.Max(from, double.MinValue);
        _to = Math.Min(to, double.MaxValue);
        Min = openFrom ? Math.BitIncrement(_from) : _from;
        Max = openTo ? Math.BitDecrement(_to) : _to;
    }

    /// <summary>Every finite number.</summary>
    public static Interval Any { get; } = new(double.MinValue, double.MaxValue);

    /// <summary>The least number in the interval.</summary>
    public double Min { get; }

    /// <summary>The greatest number in the interval.</summary>
    public double Max { get; }

    internal static Interval Positive { get; } = Above(0);

    internal static Interval NotNegative { get; } = AtLeast(0);

    /// <summary>The numbers greater than <paramref name="bound"/>.</summary>
    public static Interval Above(double bound) => new(bound, double.MaxValue, openFrom: true);

    /// <summary>The numbers from <paramref name="min"/> upwards.</summary>
    public static Interval AtLeast(double min) => new(min, double.MaxValue);

    /// <summary>The numbers from <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public static Interval Between(double min, double max) => new(min, max);

    /// <summary>Whether <paramref name="value"/> is in the interval. NaN never is.</summary>
    public bool Contains(double value) => value >= Min && value <= Max;

    /// <summary>
    /// The interval as a person writes it, such as <c>5…40</c> or <c>&gt; 0</c>; empty for <see cref="Any"/>.
    /// </summary>
    public override string ToString()
    {
        string from = Numbers.Exact(_from);
        string to = Numbers.Exact(_to);
        string start = Min > _from ? $"> {from}" : $"≥ {from}";
        bool hasStart = _from > double.MinValue;
        bool hasEnd = _to < double.MaxValue;
        return (hasStart, hasEnd) switch
        {
            (false, false) => "",
            (true, false) => start,
            (false, true) => $"≤ {to}",
            (true, true) => Max < _to ? $"{start}, < {to}" : $"{from}…{to}",
        };
    }

    internal static Interval UpTo(double min, double excluded) => new(min, excluded, openTo: true);

    internal static Interval Inside(double from, double to) => new(from, to, openFrom: true, openTo: true);
}
