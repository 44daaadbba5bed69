namespace SweepEngine.Models;

/// <summary>
/// Says that an output is measured against one of the model's inputs. Another model that takes the output must be
/// given that input too. No status can show when it is not, so the study gets a warning.
/// </summary>
/// <param name="Output">The output.</param>
/// <param name="Input">The input that it is measured against.</param>
/// <param name="Reader">The kind of model that may take them.</param>
/// <param name="ReadsOutputAs">The reader's input for the first.</param>
/// <param name="ReadsInputAs">The reader's input for the second.</param>
internal sealed record Basis(string Output, string Input, string Reader, string ReadsOutputAs, string ReadsInputAs);
