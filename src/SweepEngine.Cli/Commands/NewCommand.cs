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

    private static IEnumerable<string> Examples =>
        Files.Where(file => file.EndsWith(Extension, StringComparison.Ordinal)).Select(file => file[..^Extension.Length]).Order(StringComparer.Ordinal);

    public override ExitCode Run(Context context)
    {
        if (string.IsNullOrWhiteSpace(Name))
        {
            context.Table(Examples.Select(example => new[] { example, Read(example + Extension).Split('\n')[0].TrimStart('#', ' ') }), indent: "");
            return ExitCode.Done;
        }

        string path = Name.EndsWith(Extension, StringComparison.Ordinal) ? Name : Name + Extension;
        string wanted = Path.GetFileNameWithoutExtension(path), chosen = Examples.Contains(wanted) ? wanted : Starter;
        string study = Read(chosen + Extension), folder = Path.GetDirectoryName(path) ?? "";
        (string Path, string Text)[] files = [(path, study),
            .. Files.Where(file => study.Contains($"\"{file}\"", StringComparison.Ordinal)).Select(file => (Path.Combine(folder, file), Read(file)))];
        if (files.FirstOrDefault(file => Path.Exists(file.Path)).Path is { } taken)
        {
            throw new Place(taken).Error("this file exists, and is left as it is. Choose another name or folder.");
        }

        Directory.CreateDirectory(Path.GetFullPath(Path.Combine(folder, ".")));
        foreach ((string target, string text) in files)
        {
            using var file = new FileStream(target, FileMode.CreateNew);
            file.Write(Encoding.UTF8.GetBytes(text));
        }

        context.Note(chosen == wanted ? [] : [$"there is no example {Wording.Quote(wanted)}, so this is the '{Starter}' example. 'sweep new' lists them all."]);
        context.Out.WriteLine($"Wrote {string.Join(" and ", files.Select(file => file.Path))}. Next:\n  sweep run {Shown.ShellWord(path)} -o {Shown.ShellWord("runs/" + wanted)}");
        return ExitCode.Done;
    }

    private static string Read(string file)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }
}
