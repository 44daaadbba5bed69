namespace SweepEngine.Benchmarks.Comparison;

/// <summary>Studies with <c>[reduce]</c>: against NumPy, and against the same cases with no reduction.</summary>
internal static class ReduceRace
{
    // The distributions of tolerances.toml in its order, so that sampling them gives its scenarios.
    private const string Draws = """
        sampling.count = 4096
        [let]
        error = { mean = 0, sd = "0.02 mm" }
        flow = { mean = "1800 kg/h", sd = "3 %" }
        throat = { mean = "20 mm", sd = "0.02 mm" }
        """;

    private static readonly string[] MeanAndMaximum =
    [
        """reduce.over=["film_swirl", "film_lip_ratio", "film_x_over_b"]""",
        "reduce.typical== mean(film_eta)",
        "reduce.longest== max(film_l1_over_d)",
    ];

    public static void Run(Bench bench)
    {
        Tolerances(bench);
        FilmGrid(bench);
    }

    private static void Tolerances(Bench bench)
    {
        string draws = bench.PathOf("draws.csv");
        string chained = bench.PathOf("chained.csv");
        string factored = bench.PathOf("factored.csv");
        File.WriteAllText(bench.PathOf("draws.toml"), Draws);
        bench.StudyFile(bench.PathOf("draws.toml"));
        Bench.Sql($"COPY (SELECT error, flow, throat FROM {bench.Cases} ORDER BY case_id) TO '{draws}'");

        string script = Bench.Peer("tolerances_numpy.py");
        double[][] t = Bench.InTurns(
            Bench.Rounds,
            () => bench.Run(Bench.Python, script, draws, chained).Reported,
            () => bench.Run(Bench.Python, script, draws, factored, "--factored").Reported,
            () => bench.Study("tolerances").Seconds);
        bench.CheckAgainst($"'{chained}'", ["typical", "hot", "scrap"], 1e-9);
        bench.CheckAgainst($"'{factored}'", ["typical", "hot", "scrap"], 1e-9);
        Bench.Row("tolerances: NumPy's kernels, chained / whole process", t[0], t[2], "s", "≥ 5");
        Bench.Row("tolerances: NumPy, factored by hand and without statuses / whole process", t[1], t[2], "s", "≥ 5");
    }

    private static void FilmGrid(Bench bench)
    {
        string expected = bench.PathOf("grouped.parquet");
        bench.Study("film-grid");
        Bench.Sql($"""
            COPY (
                SELECT row_number() OVER (ORDER BY min(case_id)) - 1 AS case_id,
                    if(count(film_eta) = count(*), favg(film_eta), NULL) AS typical, max(film_l1_over_d) AS longest
                FROM {bench.Cases} GROUP BY film_q_ratio, film_re
            ) TO '{expected}'
            """);

        double[][] t = Bench.InTurns(
            Bench.Rounds,
            () => bench.Study("film-grid", Bench.Threads, "output.rows=false").Seconds,
            () => bench.Study("film-grid", Bench.Threads, MeanAndMaximum).Seconds);
        bench.CheckAgainst($"'{expected}'", ["typical", "longest"], 1e-12);
        Bench.Row("film-grid: a mean and a maximum for each q and Re / no rows", t[1], t[0], "s", "≤ 1.3");
    }
}
