namespace SweepEngine.Models;

/// <summary>A part of a model's arithmetic that can be computed apart from the rest.</summary>
/// <param name="Name">A plain identifier.</param>
/// <param name="Reads">Inputs of the model, and the outputs and intermediates of earlier stages.</param>
/// <param name="Writes">Its outputs, and the intermediates that later stages read.</param>
internal sealed record Stage(string Name, ModelColumn[] Reads, ModelColumn[] Writes)
{
    /// <summary>
    /// A promise that the stage's arithmetic never changes a status or a flag: it has no rule, limit or cause of
    /// failure, and its outputs are finite whenever its inputs are valid and the stages before it solved the case.
    /// Its outputs are null in any other case.
    /// </summary>
    public bool AlwaysSolves { get; init; }

    /// <summary>The one stage of a model that is not split.</summary>
    public static Stage Whole(Declaration model) => new(
        model.Name,
        [.. ModelColumn.All(ColumnKind.Input, model.Inputs.Length)],
        [.. ModelColumn.All(ColumnKind.Output, model.Outputs.Length)]);
}

internal enum ColumnKind
{
    Input,
    Output,
    Intermediate,
    Status,
    Flags,
}

/// <summary>A column of a model, by its kind and its index among that kind in the declaration.</summary>
internal readonly record struct ModelColumn(ColumnKind Kind, int Index = 0)
{
    public static ModelColumn Status => new(ColumnKind.Status);

    public static ModelColumn Flags => new(ColumnKind.Flags);

    public static IEnumerable<ModelColumn> All(ColumnKind kind, int count) =>
        Enumerable.Range(0, count).Select(index => new ModelColumn(kind, index));
}
