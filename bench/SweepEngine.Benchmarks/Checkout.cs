namespace SweepEngine.Benchmarks;

/// <summary>The files of the repository.</summary>
internal static class Checkout
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SweepEngine.sln")))
        {
            folder = folder.Parent!;
        }

        return Path.Combine(folder.FullName, relative);
    }

    public static string Config(string name) => PathOf($"configs/{name}.toml");

    /// <summary>Stops a benchmark whose two sides do not compute the same thing.</summary>
    public static void Agree(string what, double ours, double theirs, double tolerance, double scale = 0)
    {
        if (!ours.Equals(theirs) && !(Math.Abs(ours - theirs) <= tolerance * Math.Max(Math.Abs(theirs), scale)))
        {
            throw new InvalidOperationException($"{what}: the engine has {ours:R} and its peer {theirs:R}.");
        }
    }
}
