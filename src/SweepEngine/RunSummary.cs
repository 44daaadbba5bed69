using SweepEngine.Models;
using SweepEngine.Output;

namespace SweepEngine;

/// <summary>What a run came to. The folder's <c>manifest.json</c> has the same and more.</summary>
public sealed class RunSummary
{
    internal RunSummary(
        Manifest manifest, long computed, IReadOnlyList<string> studyNotes, List<string> folderNotes, List<string> warnings)
    {
        Manifest = manifest;
        Computed = computed;
        FolderNotes = folderNotes;
        Warnings = warnings;
        Notes = [.. studyNotes, .. folderNotes, .. warnings];
    }

    /// <summary>Whether the run is finished. It is not while other shards are still to end; the counts are zero until then.</summary>
    public bool Complete => Manifest.Complete;

    /// <summary>The number of cases in the study.</summary>
    public long Cases => Manifest.Layout.Cases;

    /// <summary>The number of cases that passed <c>where</c>.</summary>
    public long Rows => Manifest.Rows;

    /// <summary>What had to be assumed in reading the study, such as a code page, and doubts about the results.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal Manifest Manifest { get; }

    internal List<string> FolderNotes { get; }

    internal List<string> Warnings { get; }

    /// <summary>The cases that this call computed.</summary>
    internal long Computed { get; }

    /// <summary>The number of cases, before <c>where</c>, to which a model gave a status.</summary>
    /// <exception cref="ArgumentException">The study has no such model.</exception>
    public long Count(string model, Status status) => Manifest.Models.Contains(model)
        ? Manifest.StatusCounts(model)[(int)status]
        : throw new ArgumentException($"The study has no model '{model}'.", nameof(model));
}
