namespace SweepEngine.Models;

/// <summary>
/// A link, as its source declares it: a column that another model takes in place of a default, if that model already
/// reads this one's outputs.
/// </summary>
/// <param name="Column">An input or output of this model.</param>
/// <param name="Reader">The kind of model that takes it.</param>
/// <param name="Input">The reader's input for the same quantity.</param>
internal sealed record Offer(string Column, string Reader, string Input)
{
    /// <summary>
    /// An input of this model that moves the column off the reader's default only by leaving that value itself.
    /// </summary>
    public string Cause { get; init; } = Column;

    /// <summary>Whether it is taken before the offers of other kinds of model.</summary>
    public bool Preferred { get; init; }
}
