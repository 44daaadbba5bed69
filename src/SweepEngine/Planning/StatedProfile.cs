using SweepEngine.Models;
using SweepEngine.Models.Deflector;
using SweepEngine.Studies;
using SweepEngine.Tables;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>The profile that a model's table names, as read from its file.</summary>
/// <param name="Entry">The key that names the file.</param>
/// <param name="Path">The file.</param>
/// <param name="Model">The model with this profile.</param>
/// <param name="LayerInput">The input that picks a layer.</param>
/// <param name="Layers">The layers' numbers, in the file's order.</param>
/// <param name="HasLayers">Whether the file has a column of layers. If not, it is the one layer 0.</param>
internal sealed record StatedProfile(
    Entry Entry, string Path, Model Model, ModelInput LayerInput, double[] Layers, bool HasLayers)
{
    public static StatedProfile? Read(Model model, Section table, string folder, List<string> notes)
    {
        if (model is not DeflectorModel deflector || table[DeflectorModel.ProfileKey] is not { } node)
        {
            return null;
        }

        string path = System.IO.Path.Combine(folder, node.AsText());
        WallProfile profile = ProfileReader.Read(path, node.Place, notes, out bool hasLayers);
        double[] layers = [.. profile.Layers.Select(layer => layer.Name)];
        model = deflector.WithProfile(profile, keepSteps: table["steps"] is not null);
        return new StatedProfile(node, path, model, DeflectorModel.Layer, layers, hasLayers);
    }

    /// <summary>Checks the profile as the option <c>steps</c> has cut it.</summary>
    public void CheckSteps(Model configured, Section table, List<string> notes)
    {
        WallProfile cut = ((DeflectorModel)configured).Profile!;
        if (cut.MostSteps > NodeTable.MaxSteps)
        {
            throw table["steps"]!.Place.Error(
                $"every row of the profile stays a node, so this cuts a layer into {Numbers.Count(cut.MostSteps)} " +
                $"steps. The limit is {Numbers.Count(NodeTable.MaxSteps)}: give fewer.");
        }

        if (cut.HoldsSecondRow)
        {
            notes.Add(Entry.Place.Say(
                "a layer's first row lacks a value above zero, so the steps up to its second row take that row's value."));
        }
    }

    public void CheckLayers(IEnumerable<double> wanted, Place place)
    {
        foreach (double absent in wanted.Except(Layers))
        {
            string present = Wording.List(Layers.Select(Numbers.Exact));
            throw place.Error($"the profile has no layer {Numbers.Exact(absent)}. Its layers are: {present}.");
        }
    }
}
