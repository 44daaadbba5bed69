using SweepEngine.Models;
using SweepEngine.Runs;
using SweepEngine.Text;

namespace SweepEngine;

/// <summary>What a run came to. The folder's <c>manifest.json</c> has the same and more.</summary>
public sealed class RunSummary
{
    private readonly string _folder;

    internal RunSummary(RunOutcome outcome, string folder, IReadOnlyList<string> studyNotes)
    {
        _folder = folder;
        Outcome = outcome;
        Notes = [.. studyNotes, .. outcome.Notes, .. outcome.Warnings];
    }

    /// <summary>Whether the run is finished. Until the last shard ends it is not, and the counts are zero.</summary>
    public bool Complete => Outcome.Manifest.Complete;

    /// <summary>The number of cases in the study.</summary>
    public long Cases => Outcome.Manifest.Layout.Cases;

    /// <summary>The number of cases that passed <c>where</c>.</summary>
    public long Rows => Outcome.Manifest.Results?.Rows ?? 0;

    /// <summary>What had to be assumed in reading the study, such as a code page, and doubts about results.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal RunOutcome Outcome { get; }

    /// <summary>What <c>sweep run --json</c> prints: the closing summary as one object.</summary>
    public string ToJson() => JsonText.Of(OutcomeJson.Of(Outcome, _folder, Notes));

    /// <summary>The number of cases, before <c>where</c>, to which a model gave a status.</summary>
    /// <exception cref="ArgumentException">The study has no such model.</exception>
    public long Count(string model, Status status)
    {
        if (!Outcome.Manifest.Models.Contains(model))
        {
            throw new ArgumentException($"The study has no model '{model}'.", nameof(model));
        }

        return Outcome.Manifest.Results?.Model(model).ByStatus[(int)status] ?? 0;
    }
}
