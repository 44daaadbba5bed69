using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace SweepEngine.Tests.Support;

/// <summary>A test class with a temporary folder of its own.</summary>
public abstract class Scratch : IDisposable
{
    private int _runs;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("sweep-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static JsonNode ManifestOf(string run) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(run, "manifest.json")))!;

    /// <summary>The name and SHA-256 of every file of a run that a user sees.</summary>
    protected static string[] Contents(string run) =>
    [
        .. Directory.GetFiles(run, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(run, file))
            .Where(name => !name.StartsWith(".sweep", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => $"{name} {Sha256Of(Path.Combine(run, name))}"),
    ];

    /// <summary>The same, apart from the manifest's note of the units in which the values were typed.</summary>
    protected static string[] ContentsInSI(string run)
    {
        JsonObject manifest = ManifestOf(run).AsObject();
        manifest.Remove("typed_units");
        IEnumerable<string> others =
            Contents(run).Where(file => !file.StartsWith("manifest.json ", StringComparison.Ordinal));
        return [.. others, manifest.ToJsonString()];
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Copies all that is in a folder of the repository.</summary>
    protected void CopyIn(string folder)
    {
        string source = Repository.PathOf(folder);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, Write(Path.GetRelativePath(source, file), ""), overwrite: true);
        }
    }

    /// <summary>Runs a study file into a new folder, and returns the folder.</summary>
    protected string RunFile(string study, params string[] options)
    {
        string run = PathOf($"run{_runs++}");
        Sweep.Run(["run", study, "-o", run, .. options]).Succeeded();
        return run;
    }

    protected string Run(string study, params string[] options) => RunFile(Write("study.toml", study), options);

    /// <summary>Checks that a study is refused with exit code 2, these words and nothing written.</summary>
    protected void AssertRefused(string study, params string[] pieces)
    {
        Outcome outcome = Sweep.Run("run", Write("study.toml", study), "-o", PathOf("refused")).Exited(2, pieces);
        Assert.False(Path.Exists(PathOf("refused")));
        Assert.InRange(outcome.Error.Length, 1, 1000);
    }

    private static string Sha256Of(string file) => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)));
}
