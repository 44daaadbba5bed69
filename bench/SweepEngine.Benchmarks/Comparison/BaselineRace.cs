namespace SweepEngine.Benchmarks.Comparison;

/// <summary>This build against an earlier one: whole runs, starting up, and how fast others read their files.</summary>
internal static class BaselineRace
{
    public static void Run(Bench bench)
    {
        Bench baseline = bench.Baseline;
        void Race(string example, string timeTarget, string sizeTarget)
        {
            double[][] t = Bench.InTurns(
                Bench.Rounds, () => bench.Study(example).Seconds, () => baseline.Study(example).Seconds);
            Bench.Row($"{example}: this build / the baseline", t[0], t[1], "s", timeTarget);
            Bench.Row($"{example}: their files", [bench.RunMegabytes()], [baseline.RunMegabytes()], "MB", sizeTarget);
        }

        Race("sampled", "≤ 0.55", "");
        Race("card", "≤ 0.25", "A < 3 MB");
        RaceReaders(bench, "card", rows: 2_000_000);
        bench.Study("film-grid");
        baseline.Study("film-grid");
        RaceReaders(bench, "film-grid", rows: 20_000_000);

        string[] eval = ["eval", "film", "q_ratio=20", "re=1e5", "x_over_b=30"];
        double[][] starts = Bench.InTurns(
            2 * Bench.Rounds, () => bench.Sweep(eval).Seconds, () => baseline.Sweep(eval).Seconds);
        Bench.Row("`sweep eval`: this build / the baseline", starts[0], starts[1], "s", "≤ 0.15");
    }

    /// <summary>Each reader goes through every value of the two runs that are there.</summary>
    private static void RaceReaders(Bench bench, string example, long rows)
    {
        double Duck(Bench side) => Bench.Time(() => Bench.Sql($"SELECT avg(COLUMNS(*)) FROM {side.Cases}"));
        double Polars(Bench side) =>
            bench.Run("node", bench.PathOf("polars/read_polars.mjs"), side.Cases.Trim('\''), $"{rows}").Reported;

        Bench baseline = bench.Baseline;
        double[][] t = Bench.InTurns(
            Bench.Rounds, () => Duck(bench), () => Duck(baseline), () => Polars(bench), () => Polars(baseline));
        Bench.Row($"{example}: DuckDB reads this build's files / the baseline's", t[0], t[1], "s");
        Bench.Row($"{example}: Polars reads this build's files / the baseline's", t[2], t[3], "s");
    }
}
