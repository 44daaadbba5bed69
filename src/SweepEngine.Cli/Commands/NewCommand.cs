using System.Text;
using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("new", HelpText = "Write an example study to NAME.toml, or list the examples.")]
internal sealed class NewCommand : Command
{
    private const string Extension = ".toml";

    // What a name of the user's own starts from.
    private const string Starter = "film";

    [Value(0, MetaName = "NAME", HelpText = "An example's name; any other name gets the film example.")]
    public string? Name { get; set; }

    private static string[] Files => typeof(NewCommand).Assembly.GetManifestResourceNames();

    private static IEnumerable<string> Examples => Files
        .Where(file => file.EndsWith(Extension, StringComparison.Ordinal))
        .Select(file => file[..^Extension.Length])
        .Order(StringComparer.Ordinal);

    public override ExitCode Run(Context context)
    {
        if (string.IsNullOrWhiteSpace(Name))
        {
            context.Table(Examples.Select(example => new[] { example, Title(example) }), indent: "");
            return ExitCode.Done;
        }

        string path = Name.EndsWith(Extension, StringComparison.Ordinal) ? Name : Name + Extension;
        string wanted = Path.GetFileNameWithoutExtension(path);
        bool isExample = Examples.Contains(wanted);
        string[] written = WriteExample(isExample ? wanted : Starter, path);
        context.Note(isExample ? [] : [NoSuchExample(wanted)]);
        context.Out.WriteLine($"Wrote {string.Join(" and ", written)}. Next:");
        context.Out.WriteLine(Study.Load(path).MakePlan().HasCases
            ? $"  sweep run {Shell.Word(path)} -o {Shell.Word("runs/" + wanted)}"
            : $"  sweep optimize {Shell.Word(path)}");
        return ExitCode.Done;
    }

    /// <summary>Writes an example, and beside it the data files that it names. Returns their paths.</summary>
    private static string[] WriteExample(string example, string path)
    {
        string study = Read(example + Extension);
        string folder = Path.GetDirectoryName(path) ?? "";
        List<(string Path, string Text)> files = [(path, study)];
        foreach (string data in Files.Where(file => study.Contains($"\"{file}\"", StringComparison.Ordinal)))
        {
            files.Add((Path.Combine(folder, data), Read(data)));
        }

        string[] paths = [.. files.Select(file => file.Path)];
        if (Array.Find(paths, Path.Exists) is { } taken)
        {
            throw new Place(taken).Error("this file exists, and is left as it is. Choose another name or folder.");
        }

        Directory.CreateDirectory(Path.GetFullPath(Path.Combine(folder, ".")));
        foreach ((string target, string text) in files)
        {
            using var file = new FileStream(target, FileMode.CreateNew);
            file.Write(Encoding.UTF8.GetBytes(text));
        }

        return paths;
    }

    /// <summary>A near miss may be a name of the user's own, so it gets the starter too, with a suggestion.</summary>
    private static string NoSuchExample(string name)
    {
        string hint = Wording.Closest(name, Examples) is { } meant and not Starter
            ? $"Did you mean '{meant}'? 'sweep new {meant}' writes that one."
            : "'sweep new' lists them all.";
        return $"there is no example {Wording.Quote(name)}, so this is the '{Starter}' example. {hint}";
    }

    private static string Title(string example) => Read(example + Extension).Split('\n')[0].TrimStart('#', ' ');

    private static string Read(string file)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }
}
