using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>A model's section in a study, with its keys checked, and the model that its options make.</summary>
internal sealed class ModelSection
{
    private ModelSection(Model model, Entry entry, string folder, List<string> notes)
    {
        Section = entry.AsSection();
        Profile = StatedProfile.Read(model, Section, folder, notes);
        Model = Profile is null ? model : model.WithProfile(Profile.Table, isGiven: key => Section[key] is not null);
        Prefix = model.Name + "_";
        CheckKeys(withoutProfile: model);
        foreach (Option option in Model.Declaration.Options)
        {
            if (Section[option.Name] is { } value)
            {
                Model = Model.With(option.Name, ReadOption(option, value));
            }
        }

        foreach (Remark remark in Model.Remarks)
        {
            Place place = (Section[remark.Key] ?? Section).Place;
            notes.Add(remark.IsError ? throw place.Error(remark.Text) : place.Say(remark.Text));
        }

        InputColumns = [.. Model.Inputs.Select(input => Prefix + input.Name)];
        OutputColumns = [.. Model.Outputs.Select(output => Prefix + output.Name), Prefix + "status"];
    }

    public Section Section { get; }

    public Model Model { get; }

    public StatedProfile? Profile { get; }

    /// <summary>What the names of its columns start with.</summary>
    public string Prefix { get; }

    public string[] InputColumns { get; }

    /// <summary>The names of its outputs' columns, and of its status.</summary>
    public string[] OutputColumns { get; }

    /// <summary>Every top-level key that is not one of a study's own must be a model's section.</summary>
    public static List<ModelSection> ReadAll(StudyTree study, List<string> notes)
    {
        List<ModelSection> sections = [];
        foreach ((string key, Entry entry) in study.Root.Entries.Where(pair => !StudySettings.Keys.Contains(pair.Key)))
        {
            Model model = study.Models.FirstOrDefault(known => known.Name == key)
                ?? throw entry.Place.Error($"unknown table or key. {AdviseOnTable(study, key, entry)}");
            sections.Add(new ModelSection(model, entry, study.Folder, notes));
        }

        return sections;
    }

    private static string AdviseOnTable(StudyTree study, string key, Entry entry)
    {
        bool isValue = entry is not Section { Entries.Count: > 0 } section || section.Entries.ContainsKey("from");
        IEnumerable<Model> runningFirst = study.Models.OrderBy(model => study.Root[model.Name] is null);
        foreach (Model model in isValue ? runningFirst : [])
        {
            bool IsMeant(ModelInput input) => key == input.Name || key == $"{model.Name}_{input.Name}";
            if (model.Inputs.FirstOrDefault(IsMeant) is { } meant)
            {
                return $"Did you mean '{model.Name}.{meant.Name}'? An input goes under its model's table.";
            }
        }

        IEnumerable<string> ownKeys = StudySettings.Keys.Where(Identifier.IsPlain);
        return Wording.Suggest(key, study.Models.Select(model => model.Name).Concat(ownKeys));
    }

    private static List<string> KeysOf(Model model)
    {
        List<string> keys = [.. model.Inputs.Select(input => input.Name)];
        keys.AddRange(model.Declaration.Options.Select(option => option.Name));
        if (model.Declaration.Profile is { } profile)
        {
            keys.Add(profile.Key);
        }

        return keys;
    }

    private static string ReadOption(Option option, Entry entry)
    {
        if (entry is not ScalarEntry)
        {
            throw entry.Place.Error($"an option is fixed for a study and cannot be swept. Give {option.Allowed}.");
        }

        Unit? unit = Unit.None;
        string value = option.Choices.Length > 0
            ? entry.AsChoice(option.Choices)
            : Numbers.Exact(entry.AsQuantity(ref unit).ToDouble());
        return option.With(value) is not null
            ? value
            : throw entry.Place.Error($"{value} is outside its limits: give {option.Allowed}.");
    }

    private void CheckKeys(Model withoutProfile)
    {
        List<string> keys = KeysOf(Model);
        ProfileForm? form = withoutProfile.Declaration.Profile;
        foreach ((string key, Entry value) in Section.Entries.Where(entry => !keys.Contains(entry.Key)))
        {
            string unprefixed = key.StartsWith(Prefix, StringComparison.Ordinal) ? key[Prefix.Length..] : key;
            throw value.Place.Error(key switch
            {
                _ when KeysOf(withoutProfile).Contains(key) =>
                    $"this key describes {form!.Replaces}, and the wall already has a profile. Remove one of the two.",
                _ when key == form?.Layer.Name => $"'{key}' picks layers of a profile, and there is no '{form.Key}'.",
                _ when Model.Outputs.Any(output => output.Name == key) =>
                    "this is an output of the model, so it cannot be set.",
                _ => $"unknown key. {Wording.Suggest(unprefixed, keys)}",
            });
        }
    }
}
