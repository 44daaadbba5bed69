namespace SweepEngine.Models;

/// <summary>One reason why a valid case has no result.</summary>
/// <param name="Name">A plain identifier, for keys and tables.</param>
/// <param name="Status">The status that it gives.</param>
/// <param name="Meaning">A clause that can follow "failed:".</param>
internal sealed record Cause(string Name, Status Status, string Meaning)
{
    /// <summary>What <see cref="Overflow"/> adds to a case's flags.</summary>
    public const double OverflowFlag = 1L << StatusRules.MaxRanges;

    /// <summary>The cause that every model has.</summary>
    public static Cause Overflow { get; } = new("overflow", Status.NoSolution, "a result overflows or is not a number");

    /// <summary>
    /// The bit of a case's flags for the cause at this index in <see cref="Declaration.Causes"/>. Causes count down
    /// from the top, so that they leave the ranges' bits alone.
    /// </summary>
    public static int Bit(int index) => StatusRules.MaxRanges - index;
}
