using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>
/// Finds the model that a section runs: the one that its key <c>model</c> names, or else the one of its own name.
/// </summary>
internal static class ModelKinds
{
    private const string Key = StudySettings.ModelKey;

    // The name is also part of a folder's, which has at most 255 bytes.
    private const int LongestName = 64;

    public static Model Of(StudyTree study, string name, Entry entry, List<string> notes)
    {
        Model? namesake = study.Models.FirstOrDefault(model => model.Name == name);
        if (entry is not Section section || section[Key] is not { } stated || HasInputLikeKey(namesake))
        {
            return namesake ?? throw entry.Place.Error($"unknown table or key. {Advise(study, name, entry)}");
        }

        Model kind = Find(study, stated);
        if (kind == namesake)
        {
            return kind;
        }

        CheckName(name, section.Place);
        if (HasInputLikeKey(kind))
        {
            throw stated.Place.Error($"{kind.Name} has an input called '{Key}', so it runs only as [{kind.Name}].");
        }

        // It is no error, because a later release may add a model with the name that a study has chosen.
        if (namesake is not null)
        {
            notes.Add(stated.Place.Say(
                $"[{name}] runs the model {kind.Name}, and not the model {name}. Another name would be clearer."));
        }

        return kind;
    }

    /// <summary>Refuses one of a study's own sections, such as <c>[output]</c>, that is used for a model.</summary>
    public static void RefuseIn(StudyTree study, string name, Entry entry)
    {
        if (entry is Section section
            && section[Key] is ScalarEntry stated
            && study.Models.Any(model => model.Name == stated.Text))
        {
            throw stated.Place.Error(
                $"'{name}' is one of a study's own keys, so a model cannot run under that name. Choose another.");
        }
    }

    private static bool HasInputLikeKey(Model? model) => model?.Inputs.Any(input => input.Name == Key) ?? false;

    private static Model Find(StudyTree study, Entry stated)
    {
        string name = stated.AsText().Trim();
        Model? found = study.Models.FirstOrDefault(model => model.Name == name)
            ?? study.Models.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found is not null)
        {
            return found;
        }

        string advice = study.Root[name] is Section other && other[Key] is not null
            ? "It is a section of this study. Name the model itself, and give this section its own values."
            : Wording.Suggest(name, study.Models.Select(model => model.Name));
        throw stated.Place.Error($"there is no model {Wording.Quote(name)}. {advice}");
    }

    private static void CheckName(string name, Place place)
    {
        if (!Identifier.IsPlain(name) || !char.IsLetter(name[0]) || name.Length > LongestName)
        {
            throw place.Error(
                $"{Wording.Quote(name)} cannot name a model's columns. " +
                $"Use at most {LongestName} letters, digits and _, and start with a letter.");
        }
    }

    private static string Advise(StudyTree study, string name, Entry entry)
    {
        bool isValue = entry is not Section { Entries.Count: > 0 } section || section.Entries.ContainsKey("from");
        (string Name, Model Kind)[] known = [.. KnownNames(study).OrderBy(model => study.Root[model.Name] is null)];
        foreach ((string owner, Model kind) in isValue ? known : [])
        {
            bool IsMeant(ModelInput input) => name == input.Name || name == $"{owner}_{input.Name}";
            if (kind.Inputs.FirstOrDefault(IsMeant) is { } meant)
            {
                return $"Did you mean '{owner}.{meant.Name}'? An input goes under its model's table.";
            }
        }

        IEnumerable<string> names = KnownNames(study).Select(model => model.Name).Distinct();
        string suggestion = Wording.Suggest(name, names.Concat(StudySettings.Keys.Where(Identifier.IsPlain)));
        return isValue ? suggestion : $"{suggestion} To run a model under this name, add a key like {Key} = \"film\".";
    }

    /// <summary>The models by their own names, then by those that the study gives them.</summary>
    private static IEnumerable<(string Name, Model Kind)> KnownNames(StudyTree study)
    {
        foreach (Model model in study.Models)
        {
            yield return (model.Name, model);
        }

        foreach ((string name, Entry entry) in study.Root.Entries)
        {
            string? stated = ((entry as Section)?[Key] as ScalarEntry)?.Text;
            if (study.Models.FirstOrDefault(model => model.Name == stated) is { } kind)
            {
                yield return (name, kind);
            }
        }
    }
}
