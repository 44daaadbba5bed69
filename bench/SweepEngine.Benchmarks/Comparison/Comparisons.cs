using SweepEngine.Models.Numerics;

namespace SweepEngine.Benchmarks.Comparison;

/// <summary>The engine beside its peers, as a Markdown table.</summary>
internal static class Comparisons
{
    private static readonly (string Name, Action<Bench> Run)[] Sections =
    [
        ("deflector", DeflectorRace.Run),
        ("film", FilmRace.Run),
        ("kernels", NumpyRace.Run),
        ("reduce", ReduceRace.Run),
        ("baseline", BaselineRace.Run),
        ("scale", Scaling.Run),
        ("growth", Growth.Run),
    ];

    public static void Run(Bench bench, string[] wanted)
    {
        string[] names = [.. Sections.Select(section => section.Name)];
        if (wanted.Except(names).Any())
        {
            throw new ArgumentException($"The sections are: {string.Join(", ", names)}.");
        }

        Console.WriteLine($"""
            {Bench.Threads} threads, {Lanes.Count * 32}-bit vectors, medians of {Bench.Rounds} rounds.

            | A / B | A | B | ratio | target |
            |---|---|---|---|---|
            """);
        foreach ((string name, Action<Bench> run) in Sections)
        {
            if (wanted.Length == 0 || wanted.Contains(name))
            {
                run(bench);
            }
        }
    }
}
