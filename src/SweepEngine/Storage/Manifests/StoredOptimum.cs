using System.Text.Json.Nodes;
using SweepEngine.Text;

namespace SweepEngine.Storage.Manifests;

/// <summary>A range on whose end a case sits.</summary>
internal sealed record Bound(string Range, bool IsUpper)
{
    public string Side => IsUpper ? "upper" : "lower";
}

/// <summary>What holds one case of an optimum back.</summary>
/// <param name="Binding">The conditions of <c>where</c> on whose edge it lies.</param>
/// <param name="Bounds">The ranges on whose ends it sits.</param>
internal sealed record Restraints(string[] Binding, Bound[] Bounds);

/// <summary>The manifest's key <c>optimum</c>, which says that a run's cases are the answer of a search.</summary>
/// <param name="Evaluations">The cases that the search computed.</param>
/// <param name="Notes">What it said of its answer.</param>
/// <param name="Cases">What holds each case back, by its id.</param>
internal sealed record StoredOptimum(long Evaluations, string[] Notes, Restraints[] Cases)
{
    public static StoredOptimum Read(CheckedJson json) =>
        new(json["evaluations"].Whole, json["notes"].Texts, [.. json["cases"].Items.Select(ReadCase)]);

    public JsonObject ToJson() => new()
    {
        ["evaluations"] = Evaluations,
        ["notes"] = JsonText.List(Notes),
        ["cases"] = new JsonArray([.. Cases.Select(ToJson)]),
    };

    private static Restraints ReadCase(CheckedJson json)
    {
        OrderedDictionary<string, string> sides = json["bounds"].Entries(side => side.Text);
        Bound[] bounds = [.. sides.Select(side => new Bound(side.Key, IsUpper: side.Value == "upper"))];
        return new Restraints(json["binding"].Texts, bounds);
    }

    private static JsonNode ToJson(Restraints restraints) => new JsonObject
    {
        ["binding"] = JsonText.List(restraints.Binding),
        ["bounds"] = JsonText.Object(restraints.Bounds, bound => bound.Range, bound => bound.Side),
    };
}
