namespace SweepEngine.Models;

/// <summary>What a model has to say about its profile and options taken together.</summary>
/// <param name="Key">The key of the model's table in the study that it is about.</param>
/// <param name="Text">Whole sentences, the first without a capital.</param>
/// <param name="IsError">Whether the study must be refused. If not, this is a note.</param>
internal sealed record Remark(string Key, string Text, bool IsError);
