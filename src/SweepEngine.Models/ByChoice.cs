namespace SweepEngine.Models;

/// <summary>An interval that depends on an option, as a range does on the form of a correlation.</summary>
/// <param name="Option">The option.</param>
/// <param name="Intervals">One for each of its choices, in their order.</param>
internal sealed record ByChoice(Option Option, params Interval[] Intervals)
{
    /// <summary>The interval under these options, or under the option's default if it is not among them.</summary>
    public Interval For(Option[] options)
    {
        Option chosen = Array.Find(options, option => option.Name == Option.Name) ?? Option;
        return Intervals[Array.IndexOf(Option.Choices, chosen.Value)];
    }

    /// <summary>Such as <c>0…35 (mixing), 0…275 (goldstein)</c>. A choice that sets no bound is left out.</summary>
    public override string ToString() => string.Join(
        ", ",
        Intervals.Zip(Option.Choices)
            .Where(pair => pair.First != Interval.Any)
            .Select(pair => $"{pair.First} ({pair.Second})"));
}
