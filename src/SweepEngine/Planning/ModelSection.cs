using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>A model's section in a study, with its keys checked, and the model that its options make.</summary>
internal sealed class ModelSection
{
    private ModelSection(string name, Model model, Entry entry, StudyTree study, List<string> notes)
    {
        Kind = model;
        Section = entry.AsSection();
        Profile = StatedProfile.Read(model, Section, study, notes);
        Model = Profile is null ? model : model.WithProfile(Profile.Table, isGiven: key => Section[key] is not null);
        Prefix = name + "_";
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

        if (name != model.Name)
        {
            Model = new RenamedModel(Model, name);
        }

        InputColumns = [.. Model.Inputs.Select(input => Prefix + input.Name)];
        OutputColumns = [.. Model.Outputs.Select(output => Prefix + output.Name), Prefix + "status"];
    }

    public Section Section { get; }

    /// <summary>The model as the study knows it: under its own name, and with no option set.</summary>
    public Model Kind { get; }

    /// <summary>The model as it runs: under the section's name, and with its options and profile.</summary>
    public Model Model { get; }

    public bool IsRenamed => Model.Name != Kind.Name;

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
        foreach ((string key, Entry entry) in study.Root.Entries)
        {
            if (StudySettings.Keys.Contains(key))
            {
                ModelKinds.RefuseIn(study, key, entry);
            }
            else
            {
                Model model = ModelKinds.Of(study, key, entry, notes);
                sections.Add(new ModelSection(key, model, entry, study, notes));
            }
        }

        CheckColumnsAreApart(sections);
        return sections;
    }

    /// <summary>Whether it runs the built-in model of this name, and not a user's own that hides it.</summary>
    public bool Runs(string kind) => Kind.Name == kind && Catalog.All.Contains(Kind);

    /// <summary>One name may start another, so <c>[duct]</c> and <c>[duct_best]</c> can both have a column.</summary>
    private static void CheckColumnsAreApart(List<ModelSection> sections)
    {
        Dictionary<string, ModelSection> owners = new(StringComparer.OrdinalIgnoreCase);
        foreach (ModelSection section in sections)
        {
            foreach (string column in section.InputColumns.Concat(section.OutputColumns))
            {
                if (!owners.TryAdd(column, section) && (section.IsRenamed || owners[column].IsRenamed))
                {
                    throw section.Clash(owners[column], column);
                }
            }
        }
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

    private StudyException Clash(ModelSection other, string column)
    {
        string both = $"[{other.Model.Name}] and [{Model.Name}]";
        string fault = Prefix.Equals(other.Prefix, StringComparison.OrdinalIgnoreCase)
            ? $"{both} differ only by letter case, which Spark and DuckDB cannot tell apart in their columns"
            : $"{both} would both have the column {Wording.Quote(column)}";
        ModelSection renamed = IsRenamed ? this : other;
        return renamed.Section.Place.Error($"{fault}. Give [{renamed.Model.Name}] another name.");
    }

    private void CheckKeys(Model withoutProfile)
    {
        List<string> keys = KeysOf(Model);
        bool IsKnown(string key) => keys.Contains(key) || key == StudySettings.ModelKey;
        ProfileForm? form = withoutProfile.Declaration.Profile;
        foreach ((string key, Entry value) in Section.Entries.Where(entry => !IsKnown(entry.Key)))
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
