using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Tables;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>The profile that a study names for a model, as read from its file.</summary>
/// <param name="Key">The key that names the file.</param>
/// <param name="Path">The file.</param>
/// <param name="Form">What the model wants of it.</param>
/// <param name="Table">Its values.</param>
/// <param name="HasLayers">Whether the file has a column of layers. If not, it is the one layer 0.</param>
internal sealed record StatedProfile(Entry Key, string Path, ProfileForm Form, ProfileTable Table, bool HasLayers)
{
    /// <summary>The layers' numbers, in the file's order.</summary>
    public double[] Layers => [.. Table.Layers.Select(layer => layer.Name)];

    public static StatedProfile? Read(Model model, Section section, StudyTree study, List<string> notes)
    {
        if (model.Declaration.Profile is not { } form || section[form.Key] is not { } key)
        {
            return null;
        }

        string path = System.IO.Path.Combine(study.Folder, key.AsText());
        ProfileTable table = ProfileReader.Read(form, study.Keeper, path, key.Place, notes, out bool hasLayers);
        return new StatedProfile(key, path, form, table, hasLayers);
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
