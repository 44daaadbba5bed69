using SweepEngine.Storage.Manifests;

namespace SweepEngine.Runs;

/// <summary>What one process did to a run.</summary>
/// <param name="Manifest">The run as the process left it.</param>
/// <param name="Computed">The cases that it computed.</param>
/// <param name="Best">The best cases, if it wrote them.</param>
/// <param name="Notes">What the user should know of the folder.</param>
/// <param name="Warnings">Doubts about the results.</param>
internal sealed record RunOutcome(
    Manifest Manifest, long Computed, BestOverview? Best, List<string> Notes, List<string> Warnings);
