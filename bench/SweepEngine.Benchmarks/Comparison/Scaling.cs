namespace SweepEngine.Benchmarks.Comparison;

/// <summary>How time and memory grow with a study.</summary>
internal static class Scaling
{
    private static readonly string[] Objectives =
        ["objective.maximize=[\"film_eta\", \"film_x_over_b\"]", "output.rows=false"];

    public static void Run(Bench bench)
    {
        // film-grid.toml has 250,000 cases for each of its values of q.
        Timing Film(long millions, params string[] settings) =>
            bench.Study("film-grid", Bench.Threads, [$"film.q_ratio.count={4 * millions}", .. settings]);
        Timing Front(long millions) => Film(millions, Objectives);
        Timing Nodes(int flows) => bench.Study(
            "deflector-grid",
            Bench.Threads,
            [$"deflector.flow.count={flows}", "deflector.inlet_pressure.count=5", "output.nodes=[\"deflector\"]"]);
        Timing WithReport(long millions)
        {
            Film(millions);
            return bench.Sweep("report", bench.RunFolder);
        }

        Compare("film, 100 / 10 million rows", () => Film(100), () => Film(10), "about 10", "A < 64 MB");
        Compare("node tables, 102 / 10.2 million rows", () => Nodes(200), () => Nodes(20), "about 10", "≤ 1.3");
        Compare("report on 100 / 10 million rows", () => WithReport(100), () => WithReport(10), "", "");
        Compare("film-grid: front without rows / rows alone", () => Front(20), () => Film(20), "< 1", "");
        Compare(
            "front without rows, a billion / 20 million cases", () => Front(1000), () => Front(20), "", "A < 400 MB");
    }

    public static void Compare(
        string what, Func<Timing> first, Func<Timing> second, string timeTarget, string memoryTarget)
    {
        List<Timing> firsts = [];
        List<Timing> seconds = [];
        for (int round = 0; round < Math.Min(3, Bench.Rounds); round++)
        {
            firsts.Add(first());
            seconds.Add(second());
        }

        void Row(string name, Func<Timing, double> figure, string unit, string target) =>
            Bench.Row($"{what}: {name}", [.. firsts.Select(figure)], [.. seconds.Select(figure)], unit, target);

        Row("time", timing => timing.Seconds, "s", timeTarget);
        Row("peak memory", timing => timing.Megabytes, "MB", memoryTarget);
    }
}
