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

    /// <summary>Starts an empty study. Its paths are relative to the current folder.</summary>
    public Study()
        : this(new StudyTree(InCode))
    {
    }

    internal Study(StudyTree tree) => Tree = tree;

    internal StudyTree Tree { get; }

    /// <summary>Reads a TOML or JSON study file.</summary>
    /// <exception cref="StudyException">The file cannot be read, or is neither.</exception>
    public static Study Load(string path) => new(StudyTree.Load(path));

    /// <summary>Reads a study from TOML or JSON text. Its paths are relative to the current folder.</summary>
    /// <exception cref="StudyException">The text is neither.</exception>
    public static Study Parse(string text) => new(StudyTree.Parse(text, InCode));

    /// <summary>Sets a key, such as <c>film.re</c>, to a constant in the input's unit.</summary>
    public Study Set(string key, double value) => Put(key, place => Number(place, value));

    /// <summary>Sets a key to a TOML value, or else to the text itself: a quantity, a formula, an option, a file's name.</summary>
    public Study Set(string key, string value) => Put(key, place => TomlReader.ReadValue(value, place, Tree.Notes));

    /// <summary>Makes a key an axis over these values.</summary>
    public Study SetList(string key, IEnumerable<double> values) =>
        Put(key, place => new ListEntry(place, [.. values.Select(value => Number(place, value))]));

    /// <summary>Makes a key an axis of evenly spaced points, with both ends exact.</summary>
    /// <param name="key">The key, such as <c>film.re</c>.</param>
    /// <param name="from">The first point.</param>
    /// <param name="to">The last point.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="log">Whether their logarithms are evenly spaced.</param>
    public Study SetRange(string key, double from, double to, int count, bool log = false) =>
        Put(key, place => new Section(place)).Set($"{key}.from", from)
            .Set($"{key}.to", to).Set($"{key}.count", count).Set($"{key}.scale", log ? "log" : "linear");

    /// <summary>Makes a model of your own known. Like any other, it runs when the study has its table.</summary>
    /// <exception cref="ArgumentException">Its name is one of a study's own keys, or was added before.</exception>
    public Study Add(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Tree.TryAdd(model) ? this : throw new ArgumentException($"The name '{model.Name}' is taken.", nameof(model));
    }

    /// <summary>Checks the study, computes its cases and writes them to a folder as Parquet.</summary>
    /// <exception cref="StudyException">The study is wrong, or the folder is taken. Nothing was written.</exception>
    /// <exception cref="RunException">The run could not be finished. It can be resumed.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled. It can be resumed.</exception>
    public RunSummary Run(string folder, RunOptions? options = null, CancellationToken cancellation = default)
    {
        Plan plan = MakePlan();
        var runner = new Runner(plan, folder, (options ?? new RunOptions()).Settings, cancellation);
        return new RunSummary(runner.Run(), plan.Notes);
    }

    internal Plan MakePlan() => Planner.Make(Tree);

    private static ScalarEntry Number(Place place, double value) => new(place, ScalarKind.Number, Numbers.Exact(value));

    private Study Put(string key, Func<Place, Entry> make)
    {
        Tree.Set(key, InCode, make);
        return this;
    }
}
