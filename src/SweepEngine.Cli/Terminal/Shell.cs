namespace SweepEngine.Cli.Terminal;

/// <summary>Text for a POSIX shell.</summary>
internal static class Shell
{
    /// <summary>A word as a shell needs it typed.</summary>
    public static string Word(string word) =>
        word.Length > 0 && word.All(IsPlain) ? word : $"'{word.Replace("'", "'\\''")}'";

    private static bool IsPlain(char c) => char.IsAsciiLetterOrDigit(c) || "_-+./:,@%".Contains(c);
}
