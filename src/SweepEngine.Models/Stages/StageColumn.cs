namespace SweepEngine.Models;

/// <summary>
/// A column that a <see cref="StageStep"/> reads or writes. Equal values are the same column, and each column but an
/// input is written by exactly one step.
/// </summary>
/// <param name="Of">Which of the model's columns it holds.</param>
/// <param name="DraftOf">
/// Null for the model's own column: an input, or the final value of an output, the status or the flags. Otherwise the
/// stage that writes it. Such a draft needs storage, but is for the model's steps alone.
/// </param>
internal sealed record StageColumn(ModelColumn Of, string? DraftOf = null);
