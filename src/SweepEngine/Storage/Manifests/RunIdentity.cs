using System.Text.Json.Nodes;

namespace SweepEngine.Storage.Manifests;

/// <summary>The study as a run first stored it, and its fingerprint. Every file of the run carries this pair.</summary>
internal sealed record RunIdentity(string Fingerprint, JsonObject Study);
