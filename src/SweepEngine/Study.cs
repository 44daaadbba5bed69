using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage.Manifests;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine;

/// <summary>
/// A study: loaded from a file, parsed from text or built key by key, and then run, optimised or analysed. Its keys are
/// those of a study file.
/// </summary>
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

    /// <summary>Writes <c>report.html</c> into the folder of a finished run, and returns the file's path.</summary>
    /// <exception cref="StudyException">The folder has no run, or the options name no column of it.</exception>
    /// <exception cref="RunException">The run is unfinished or damaged.</exception>
    public static string Report(string folder, ReportOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return Reporting.Report.Write(folder, (options ?? new ReportOptions()).Choice, cancellation);
    }

    /// <summary>Checks a run against its checksums, and returns a line for each problem. It changes nothing.</summary>
    /// <exception cref="StudyException">The folder has no run.</exception>
    public static IReadOnlyList<string> Verify(string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        Manifest manifest = ManifestReader.Read(folder);
        return new Verifier(folder, manifest, Environment.ProcessorCount, cancellation).AllProblems();
    }

    /// <summary>Sets a key, such as <c>film.re</c>, to a constant in the input's unit.</summary>
    public Study Set(string key, double value) => Put(key, place => Number(place, value));

    /// <summary>Sets a key to a TOML value, or else to the text itself, such as a quantity or a formula.</summary>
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
        Put(key, place => new Section(place))
            .Set($"{key}.from", from)
            .Set($"{key}.to", to)
            .Set($"{key}.count", count)
            .Set($"{key}.scale", log ? "log" : "linear");

    /// <summary>Makes a model of your own known. Like any other, it runs when the study has its table.</summary>
    /// <exception cref="ArgumentException">Its name is one of a study's own keys, or was added before.</exception>
    public Study Add(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!Tree.TryAdd(model))
        {
            throw new ArgumentException($"The name '{model.Name}' is taken.", nameof(model));
        }

        return this;
    }

    /// <summary>Checks the study and estimates its size, as <c>sweep plan</c> does. Nothing is written.</summary>
    /// <exception cref="StudyException">The study is wrong.</exception>
    public PlanSummary Plan(CancellationToken cancellation = default) => new(MakePlan(), cancellation);

    /// <summary>Checks the study, computes its cases and writes them to a folder as Parquet.</summary>
    /// <exception cref="StudyException">The study is wrong, or the folder is taken. Nothing was written.</exception>
    /// <exception cref="RunException">The run could not be finished. It can be resumed.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled. It can be resumed.</exception>
    public RunSummary Run(string folder, RunOptions? options = null, CancellationToken cancellation = default)
    {
        Plan plan = MakePlan();
        var runner = new Runner(plan, folder, (options ?? new RunOptions()).Settings, cancellation);
        return new RunSummary(runner.Run(), folder, plan.Notes);
    }

    /// <summary>Searches for the best case under <c>where</c>, or for the front: <c>sweep optimize</c>.</summary>
    /// <returns>The answer. If nothing is feasible, it holds the nearest case and what that misses.</returns>
    /// <exception cref="StudyException">The study is wrong or has no objective, or the folder is taken.</exception>
    /// <exception cref="RunException">The answer could not be stored.</exception>
    public Optimum Optimize(OptimizeOptions? options = null, CancellationToken cancellation = default) =>
        new(MakePlan(), options ?? new OptimizeOptions(), cancellation);

    /// <summary>Shares out a column's variance among the ranges and axes: <c>sweep sensitivity</c>.</summary>
    /// <exception cref="StudyException">The study is wrong, or has no such column.</exception>
    /// <exception cref="RunException">The column does not vary, or is null nearly everywhere.</exception>
    public Sensitivities Sensitivity(
        string column, SensitivityOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(column);
        return new Sensitivities(MakePlan(), column, options ?? new SensitivityOptions(), cancellation);
    }

    /// <summary>Makes a function that computes some columns for cases of your own choosing.</summary>
    /// <param name="inputs">Each axis and range that the outputs read, and any constants to override.</param>
    /// <param name="outputs">Any numeric columns.</param>
    /// <returns>A function that later changes to the study leave alone.</returns>
    /// <exception cref="StudyException">The study is wrong, or a name is unknown, repeated or missing.</exception>
    public StudyFunction CreateFunction(IEnumerable<string> inputs, IEnumerable<string> outputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(outputs);
        return new StudyFunction(Tree, [.. inputs], [.. outputs]);
    }

    internal Plan MakePlan() => Planner.Make(Tree);

    private static ScalarEntry Number(Place place, double value) => new(place, ScalarKind.Number, Numbers.Exact(value));

    private Study Put(string key, Func<Place, Entry> make)
    {
        Tree.Set(key, InCode, make);
        return this;
    }
}
