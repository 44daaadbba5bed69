using SweepEngine.Models.Numerics;

namespace SweepEngine.Benchmarks.Comparison;

/// <summary>The engine beside its peers, as a Markdown table.</summary>
internal static class Comparisons
{
    private static readonly (string Name, Action<Bench> Run)[] Sections =
    [
        ("deflector", DeflectorRace.Run), ("film", FilmRace.Run), ("kernels",
            NumpyRace.Run), ("start", Scaling.Start), ("scale", Scaling.Run), ("growth", Growth.Run), ("split", TimeSplit.Run),
    ];

    public static void Run(Bench bench, string[] wanted)
    {
        if (wanted.Except(Sections.Select(section => section.Name)).Any())
        {
            throw new ArgumentException($"The sections are: {string.Join(", ", Sections.Select(section => section.Name))}.");
        }

        Console.WriteLine($"{Bench.Threads} threads, {Lanes.Count * 32}-bit vectors, medians of {Bench.Rounds} rounds.\n\n| A / B | A | B | ratio | target |\n|---|---|---|---|---|");
        foreach ((string _, Action<Bench> run) in Sections.Where(section => wanted.Length == 0 || wanted.Contains(section.Name)))
        {
            run(bench);
        }
    }
}
