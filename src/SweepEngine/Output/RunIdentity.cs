using System.Text.Json.Nodes;
using SweepEngine.Planning;

namespace SweepEngine.Output;

/// <summary>The study as a run first stored it, and its fingerprint. Every file of the run carries the same pair.</summary>
internal sealed record RunIdentity(string Fingerprint, JsonObject Study)
{
    public static RunIdentity Of(Plan plan) => new(plan.Fingerprint, plan.Resolved);
}
