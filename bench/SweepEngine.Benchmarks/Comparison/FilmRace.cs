namespace SweepEngine.Benchmarks.Comparison;

/// <summary>
/// film-grid.toml against Polars and DuckDB. Their times leave out starting up and flushing to disk; the engine's has
/// both.
/// </summary>
internal static class FilmRace
{
    private static readonly string[] Columns =
        ["film_q_ratio", "film_re", "film_swirl", "film_lip_ratio", "film_x_over_b",
            "film_l0_over_b", "film_l1_over_d", "film_l2_over_b", "film_eta", "film_status"];

    public static void Run(Bench bench)
    {
        string polars = bench.PathOf("polars.parquet");
        string duck = bench.PathOf("duckdb.parquet");
        string copy = File.ReadAllText(Bench.Peer("film_duckdb.sql")).Replace("film.parquet", duck);
        double Fresh(string file, Func<double> measure)
        {
            File.Delete(file);
            bench.Run("sync");
            return measure();
        }

        double[][] t = Bench.InTurns(
            Bench.Rounds,
            () => Fresh(polars, () => bench.Run("node", bench.PathOf("polars/film_polars.mjs"), polars).Reported),
            () => bench.Study("film-grid").Seconds,
            bench.PlainWriteOfRun,
            () => Fresh(duck, () => Bench.Time(() => Bench.Sql(copy))));
        bench.CheckAgainst($"'{polars}'", Columns, 1e-9);
        bench.CheckAgainst($"'{duck}'", Columns, 1e-9);

        Bench.Row("film-grid: Polars / whole process", t[0], t[1], "s", "≥ 5");
        Bench.Row("film-grid: whole process / a plain write of its bytes", t[1], t[2], "s");
        double duckMegabytes = new FileInfo(duck).Length / 1e6;
        double polarsMegabytes = new FileInfo(polars).Length / 1e6;
        Bench.Row($"film-grid: DuckDB ({duckMegabytes:F0} MB) / whole process", t[3], t[1], "s");
        Bench.Row("film-grid: our files / Polars' file", [bench.RunMegabytes()], [polarsMegabytes], "MB", "≤ 0.3");
        File.Delete(polars);
        File.Delete(duck);
    }
}
