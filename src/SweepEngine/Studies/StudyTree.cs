using System.Text;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>A study as it was given, before any check: its keys, the models that it may name, and its folder.</summary>
internal sealed class StudyTree(Section root, string folder, List<string> notes)
{
    private readonly List<Model> _ownModels = [];

    /// <summary>Starts an empty study that messages call <paramref name="source"/>.</summary>
    public StudyTree(string source)
        : this(new Section(new Place(source)), "", [])
    {
    }

    public Section Root { get; } = root;

    /// <summary>The folder that its paths are relative to.</summary>
    public string Folder { get; } = folder;

    /// <summary>What has its tables, if they are not to be read from disk each time that it is planned.</summary>
    public ITableKeeper? Keeper { get; set; }

    /// <summary>What its reader had to assume.</summary>
    public List<string> Notes { get; } = notes;

    /// <summary>A user's own model hides a built-in one of its name, which a later release may have added.</summary>
    public IEnumerable<Model> Models => _ownModels.Concat(Catalog.All).DistinctBy(model => model.Name);

    public static StudyTree Load(string path) => Load(path, UserFile.Read(path, Limits.StudyBytes, new Place(path)));

    /// <summary>A study file whose bytes have been read already.</summary>
    public static StudyTree Load(string path, byte[] bytes)
    {
        var file = new Place(path);
        List<string> notes = [];
        string text = Encoding.UTF8.GetString(UserFile.ToUtf8(bytes, file, notes));
        return new StudyTree(ReadRoot(text, file, notes), Path.GetDirectoryName(path) ?? "", notes);
    }

    public static StudyTree Parse(string text, string source)
    {
        List<string> notes = [];
        return new StudyTree(ReadRoot(text, new Place(source), notes), "", notes);
    }

    /// <summary>Makes a model known, unless its name is taken.</summary>
    public bool TryAdd(Model model)
    {
        if (StudySettings.Keys.Contains(model.Name) || _ownModels.Exists(other => other.Name == model.Name))
        {
            return false;
        }

        _ownModels.Add(model);
        return true;
    }

    /// <summary>Sets a key from the command line, which also puts it into the rows.</summary>
    public void Override(string key, string value, string source) =>
        Set(key, source, place => TomlReader.ReadValue(value, place, Notes), overridden: true);

    /// <summary>Sets a key. One that is there keeps its rank.</summary>
    /// <param name="key">The key, such as <c>film.re</c>.</param>
    /// <param name="source">What messages call the origin of the value.</param>
    /// <param name="make">Makes the value.</param>
    /// <param name="overridden">
    /// Whether it comes from the command line. A new key then goes to the end of its section, and not to the end of the
    /// study: in code the order of the calls is the order of the axes, whichever sections they go to.
    /// </param>
    public void Set(string key, string source, Func<Place, Entry> make, bool overridden = false)
    {
        var place = new Place(source, 0, key);
        string[] path = key.Split('.', StringSplitOptions.TrimEntries);
        if (path.Contains("") || path.Length > Limits.StudyNesting)
        {
            throw place.Error("a key is written like film.re.");
        }

        int endOfStudy = LastOrder(Root) + 1;
        Section section = Root;
        foreach (string name in path[..^1])
        {
            section = section.Open(name, place, endOfStudy);
        }

        Entry entry = make(place);

        // One value for an input that the study reduces over is its only scenario.
        bool isOver = path is [string owner, string input] && ReduceSettings.IsOver(Root, owner, input);
        if (isOver && entry is ScalarEntry && !entry.IsFormula())
        {
            entry = new ListEntry(place, [entry]);
        }

        entry.Order = section[path[^1]]?.Order ?? (overridden ? LastOrder(section) : endOfStudy);
        entry.Overridden = overridden;
        section.Entries[path[^1]] = entry;
    }

    private static Section ReadRoot(string text, Place file, List<string> notes)
    {
        if (text.Length > Limits.StudyBytes)
        {
            throw file.Error($"the study is larger than the limit of {Limits.StudyBytes >> 20} MiB.");
        }

        bool namedJson = file.File.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        return namedJson || text.AsSpan().TrimStart().StartsWith('{')
            ? JsonReader.Read(text, file)
            : TomlReader.Read(text, file, notes);
    }

    private static int LastOrder(Entry entry) =>
        entry is Section { Entries.Count: > 0 } section ? section.Entries.Values.Max(LastOrder) : entry.Order;
}
