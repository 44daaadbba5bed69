using System.Text;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine;

/// <summary>A study: loaded from a file, parsed from text or built key by key, and then run. Its keys are those of a study file.</summary>
/// <example>
/// <code>
/// RunSummary summary = new Study()
///     .SetRange("film.q_ratio", 5, 40, count: 36)
///     .Set("film.re", 1e5)
///     .SetList("film.x_over_b", [10, 20, 30])
///     .Run("runs/film");
/// </code>
/// </example>
public sealed class Study
{
    private const string InCode = "study";

    private readonly List<Model> _models = [];

    /// <summary>Starts an empty study. Its paths are relative to the current folder.</summary>
    public Study()
        : this(InCode)
    {
    }

    /// <summary>Starts an empty study that messages call <paramref name="source"/>.</summary>
    internal Study(string source)
        : this(new TableNode(new Place(source)), "", [])
    {
    }

    private Study(TableNode root, string folder, List<string> notes) => (Root, Folder, Notes) = (root, folder, notes);

    internal TableNode Root { get; }

    /// <summary>The folder that the study's paths are relative to.</summary>
    internal string Folder { get; }

    /// <summary>What its reader had to assume.</summary>
    internal List<string> Notes { get; }

    /// <summary>The models that it may name. A user's own hides a built-in one, which a later release may have added.</summary>
    internal IEnumerable<Model> Models => _models.Concat(Catalog.All).DistinctBy(model => model.Name);

    /// <summary>Reads a TOML or JSON study file.</summary>
    /// <exception cref="StudyException">The file cannot be read, or is neither.</exception>
    public static Study Load(string path)
    {
        var file = new Place(path);
        List<string> notes = [];
        string text = Encoding.UTF8.GetString(UserFile.ToUtf8(UserFile.Read(path, Limits.StudyBytes, file), file, notes));
        return new Study(ReadTree(text, file, notes), Path.GetDirectoryName(path) ?? "", notes);
    }

    /// <summary>Reads a study from TOML or JSON text. Its paths are relative to the current folder.</summary>
    /// <exception cref="StudyException">The text is neither.</exception>
    public static Study Parse(string text)
    {
        List<string> notes = [];
        return new Study(ReadTree(text, new Place(InCode), notes), "", notes);
    }

    /// <summary>Sets a key, such as <c>film.re</c>, to a constant in the input's unit.</summary>
    public Study Set(string key, double value) => Put(key, InCode, place => Number(place, value));

    /// <summary>Sets a key to a TOML value, or else to the text itself: a quantity, a formula, an option, a file's name.</summary>
    public Study Set(string key, string value) => Put(key, InCode, place => TomlReader.ReadValue(value, place, Notes));

    /// <summary>Makes a key an axis over these values.</summary>
    public Study SetList(string key, IEnumerable<double> values) =>
        Put(key, InCode, place => new ListNode(place, [.. values.Select(value => Number(place, value))]));

    /// <summary>Makes a key an axis of evenly spaced points, with both ends exact.</summary>
    /// <param name="key">The key, such as <c>film.re</c>.</param>
    /// <param name="from">The first point.</param>
    /// <param name="to">The last point.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="log">Whether their logarithms are evenly spaced.</param>
    public Study SetRange(string key, double from, double to, int count, bool log = false) =>
        Put(key, InCode, place => new TableNode(place)).Set($"{key}.from", from)
            .Set($"{key}.to", to).Set($"{key}.count", count).Set($"{key}.scale", log ? "log" : "linear");

    /// <summary>Makes a model of your own known. Like any other, it runs when the study has its table.</summary>
    /// <exception cref="ArgumentException">Its name is one of a study's own keys, or was added before.</exception>
    public Study Add(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (StudySettings.Keys.Contains(model.Name) || _models.Exists(other => other.Name == model.Name))
        {
            throw new ArgumentException($"The name '{model.Name}' is taken.", nameof(model));
        }

        _models.Add(model);
        return this;
    }

    /// <summary>Checks the study, computes its cases and writes them to a folder as Parquet.</summary>
    /// <exception cref="StudyException">The study is wrong, or the folder is taken. Nothing was written.</exception>
    /// <exception cref="RunException">The run could not be finished. It can be resumed.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled. It can be resumed.</exception>
    public RunSummary Run(string folder, RunOptions? options = null, CancellationToken cancellation = default) =>
        new Runner(Planner.Make(this), folder, options ?? new RunOptions(), cancellation).Run();

    /// <summary>Sets a key from the command line, which also puts it into the rows.</summary>
    internal Study Override(string key, string value, string source) => Put(key, source, place => TomlReader.ReadValue(value, place, Notes), overridden: true);

    private static TableNode ReadTree(string text, Place file, List<string> notes) =>
        text.Length > Limits.StudyBytes ? throw file.Error($"the study is larger than the limit of {Limits.StudyBytes >> 20} MiB.")
        : file.File.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || text.AsSpan().TrimStart().StartsWith('{') ? JsonReader.Read(text, file)
        : TomlReader.Read(text, file, notes);

    private static ScalarNode Number(Place place, double value) => new(place, ScalarKind.Number, Numbers.Exact(value));

    private static int LastOrder(Node node) => node is TableNode { Entries.Count: > 0 } table ? table.Entries.Values.Max(LastOrder) : node.Order;

    /// <summary>A key that is there keeps its place; a new one goes to the end of its table.</summary>
    private Study Put(string key, string source, Func<Place, Node> make, bool overridden = false)
    {
        var place = new Place(source, 0, key);
        string[] path = key.Split('.', StringSplitOptions.TrimEntries);
        if (path.Contains("") || path.Length > Limits.StudyNesting)
        {
            throw place.Error("a key is written like film.re.");
        }

        // In code the order of the calls is the order of the axes, whichever tables they go to.
        int last = LastOrder(Root) + 1;
        TableNode table = Root;
        foreach (string name in path[..^1])
        {
            table = table.Open(name, place, last);
        }

        Node node = make(place);
        node.Order = table[path[^1]]?.Order ?? (overridden ? LastOrder(table) : last);
        node.Overridden = overridden;
        table.Entries[path[^1]] = node;
        return this;
    }
}
