namespace SweepEngine.Text;

/// <summary>Where something stands in a user's files.</summary>
/// <param name="File">The file, or what took its place, such as <c>--set</c>.</param>
/// <param name="Line">From 1, or 0 where there is none.</param>
/// <param name="Key">The key or column, if any.</param>
internal sealed record Place(string File, int Line = 0, string Key = "")
{
    public Place Child(string key) => this with { Key = Key.Length == 0 ? key : $"{Key}.{key}" };

    public string Say(string message) => $"{this}: {message}";

    public StudyException Error(string message, Exception? cause = null) => new(Say(message), cause);

    public override string ToString()
    {
        string line = Line > 0 ? $":{Line}" : "";
        string key = Key.Length > 0 ? $": {Wording.Cut(Key, 100)}" : "";
        return Wording.Cut(File, 300) + line + key;
    }
}
