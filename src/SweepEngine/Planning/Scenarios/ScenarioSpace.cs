using SweepEngine.Planning.Sampling;

namespace SweepEngine.Planning.Scenarios;

/// <summary>The scenarios that every design of a study meets, and the steps that compute their columns.</summary>
/// <remarks>
/// A model's status and flags are the same <see cref="Column"/> on both sides. Among the scenarios they are one
/// scenario's, and in a design's row they are the highest status and all the flags of its scenarios.
/// </remarks>
internal sealed record ScenarioSpace
{
    /// <summary>In <see cref="AxesOf"/>, stands for all that differs from design to design.</summary>
    public const ulong DesignBit = 1;

    /// <summary>Scenarios are computed and summed in blocks of this many, whatever the threads.</summary>
    public const int Block = 1024;

    public required Grid Grid { get; init; }

    /// <summary>The number of scenarios. A trial has only the first few of the grid's.</summary>
    public required long Count { get; init; }

    /// <summary>The columns named in <c>over</c>, slowest first.</summary>
    public required IReadOnlyList<Column> Named { get; init; }

    /// <summary>The step that draws the ranges and distributions in <c>over</c>, if there are any.</summary>
    public required SampleStep? Sample { get; init; }

    /// <summary>The steps that read a scenario or only constants, each after those that it reads.</summary>
    public required IReadOnlyList<Step> Steps { get; init; }

    /// <summary>What each column depends on, for all the columns that do not come from the design.</summary>
    public required IReadOnlyDictionary<Column, ulong> OwnColumns { get; init; }

    /// <summary>Whether more than one design can be asked for, so that what they share is worth keeping.</summary>
    public required bool HasManyDesigns { get; init; }

    /// <summary>The axes of the scenarios that a column depends on, and <see cref="DesignBit"/>.</summary>
    public ulong AxesOf(Column column) => OwnColumns.GetValueOrDefault(column, DesignBit);

    public bool ComesFromDesign(Column column) => !OwnColumns.ContainsKey(column);

    /// <summary>The ranges and axes' columns, slowest first.</summary>
    public IEnumerable<Column> Swept() =>
        Grid.Axes.SelectMany(axis => axis.Columns == Sample?.Inputs ? Sample.Outputs : axis.Columns);
}
