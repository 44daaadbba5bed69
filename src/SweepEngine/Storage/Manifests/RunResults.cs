using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Storage.Manifests;

/// <summary>What the manifest of a finished run adds.</summary>
/// <param name="Rows">The cases that passed <c>where</c>.</param>
/// <param name="BestCases">The number of cases in the best files, or null without an objective.</param>
/// <param name="Models">What became of each model's cases, before <c>where</c>.</param>
/// <param name="Summaries">The figures of each column of a row, after <c>where</c>.</param>
/// <param name="Files">The run's files, by their path in it.</param>
internal sealed record RunResults(
    long Rows,
    long? BestCases,
    ModelCounts[] Models,
    OrderedDictionary<string, ColumnFigures> Summaries,
    Dictionary<string, FileSum> Files)
{
    public ModelCounts Model(string name) => Models.First(model => model.Name == name);

    public FileSum[] PartsOf(string table) =>
        [.. Files.Where(file => RunFiles.IsIn(table, file.Key)).Select(file => file.Value)];

    /// <summary>A column's figures. One that the rows lack has none.</summary>
    public ColumnFigures Summary(string column) => Summaries.GetValueOrDefault(column) ?? ColumnFigures.None;
}

/// <summary>A range that some cases left, or a cause for which some failed.</summary>
/// <param name="Name">Its key in the manifest.</param>
/// <param name="Meaning">The range, or the cause, in words.</param>
/// <param name="Cases">The number of those cases.</param>
internal sealed record CountedCases(string Name, string Meaning, long Cases);

/// <summary>What became of one model's cases.</summary>
/// <param name="Name">The model.</param>
/// <param name="ByStatus">Its cases by status code.</param>
/// <param name="RangesLeft">The ranges that some of them left.</param>
/// <param name="Failures">The causes for which some failed, or null if a part did not record those.</param>
internal sealed record ModelCounts(string Name, long[] ByStatus, CountedCases[] RangesLeft, CountedCases[]? Failures)
{
    /// <summary>A sentence for each cause of failure, and for each range that was left.</summary>
    public IEnumerable<string> Remarks =>
    [
        .. (Failures ?? []).Select(failure => $"{Numbers.Count(failure.Cases, "case")} failed: {failure.Meaning}"),
        .. RangesLeft.Select(
            left => $"{Wording.Outside(Name, left.Name, left.Meaning)} in {Numbers.Count(left.Cases, "case")}"),
    ];
}

/// <summary>A column's values in five figures, with NaN where it has no numbers.</summary>
internal sealed record ColumnFigures(long Count, long Nulls, double Min, double Max, double Mean)
{
    public static ColumnFigures None { get; } = new(0, 0, double.NaN, double.NaN, double.NaN);

    /// <summary>The five, as text for people.</summary>
    public string[] Cells =>
        [Numbers.Count(Count), Numbers.Count(Nulls), Numbers.Brief(Min), Numbers.Brief(Max), Numbers.Brief(Mean)];
}
