using System.Globalization;

namespace SweepEngine.Tests.Scenarios;

/// <summary>Reductions against DuckDB's on the rows of the same study without <c>[reduce]</c>.</summary>
public sealed class ReductionTests : Scratch
{
    private static readonly string[] Axes = ["a", "b", "c", "d"];

    // They read all the axes or some, give ties and nulls, and pass through a model that fails in places.
    private static readonly string[] Arguments =
    [
        "a * b + c - d", "sqrt(a + b + c + 2.7)", "floor(3 * c)", "ln(d + 0.9) * a", "1e6 + sin(9 * b + c)", "7", "b",
        "film_eta", "film_l2_over_b", "wall_temperature", "film_status",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Reductions_and_statuses_equal_DuckDBs(int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < 8; round++)
        {
            string[] shuffled = [.. Axes];
            random.Shuffle(shuffled);
            int over = random.Next(1, 5);
            string study = RandomStudy(random, shuffled[..over]);
            string p = random.GetItems(["0", "0.01", "0.5", "0.37", "0.99", "1"], 1)[0];
            Compare(study, shuffled[..over], shuffled[over..], p);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1000)]
    [InlineData(100_001)]
    public void A_large_mean_costs_the_sd_no_digits(int count)
    {
        Dictionary<string, double[]> columns = Cases.Of($$"""
            [let]
            k = { from = 1, to = {{count}}, step = 1 }
            [reduce]
            over = "k"
            spread = "= sd(1e15 + k)"
            none = "= sd(0.1)"
            same = "= mean(0.1)"
            """);
        Check.Close(Math.Sqrt(count * (count + 1.0) / 12), columns["spread"][0], 1e-13);
        Assert.Equal(0, columns["none"][0]);
        Assert.Equal(0.1, columns["same"][0]);
    }

    [Theory]
    [InlineData("share(sqrt(k) > 1)", double.NaN)]
    [InlineData("share(isnull(sqrt(k)) or sqrt(k) > 1)", 0.5)]
    [InlineData("share(k)", 0.75)]
    [InlineData("sum(1e308)", double.NaN)]
    [InlineData("max(1e308 * k / 4)", double.NaN)]
    [InlineData("max(min(k, 1)) - min(max(k), 2, 3)", -1)]
    [InlineData("quantile(k, 50[%])", 0.5)]
    [InlineData("quantile(k, p)", 1.75)]
    [InlineData("quantile(k, 2 * p)", double.NaN)]
    [InlineData("sum(k * half) + total", 6)]
    public void A_reduction_has_exactly_this_value(string formula, double expected) => Check.SameBits(
        [expected],
        Cases.Of($"""
            [let]
            k = [-1, 0, 1, 4]
            p = 0.75
            [reduce]
            over = ["k"]
            x = "= {formula}"
            half = "= 1 / 2"
            total = "= sum(k)"
            """)["x"]);

    [Fact]
    public void Threads_shards_and_resuming_leave_the_same_files()
    {
        string study = Write("study.toml", """
            [let]
            a = { from = 1, to = 2, count = 5 }
            noise = { mean = 0, sd = 1 }
            k = [1, 2, 3]
            [reduce]
            over = ["noise", "k"]
            count = 700_001
            total = "= sum(a * noise + k)"
            spread = "= sd(exp(a * noise))"
            tail = "= quantile(a * noise / k, 0.999)"
            [objective]
            minimize = ["tail"]
            """);
        string[] expected = Contents(RunFile(study, "--threads", "1"));
        Assert.Equal(expected, Contents(RunFile(study, "--threads", "7")));

        string shared = PathOf("shared");
        Sweep.Run("run", study, "-o", shared, "--shard", "1/2").Succeeded();
        Assert.False(File.Exists(Path.Combine(shared, "best.csv")));
        Sweep.Run("run", study, "-o", shared, "--resume", "--set", "reduce.seed=1").Exited(2, "'reduce.seed'");
        Sweep.Run("run", study, "-o", shared, "--resume", "--set", "reduce.total== sum(k)").Exited(2, "'reduce.total'");
        Sweep.Run("run", study, "-o", shared, "--resume", "--set", "reduce.total== sum((a*noise)+k)").Succeeded();
        Assert.Equal(Arrow.Read(PathOf("run0"))["spread"], Arrow.Read(shared)["spread"]);
    }

    [Fact]
    public void A_run_is_not_resumed_with_other_rows_as_its_scenarios()
    {
        Write("rows.csv", "x\n1\n2\n");
        string study = Write("study.toml", """
            cases.file = "rows.csv"
            let.a = [1, 2]
            reduce = { over = "cases", total = "= sum(a * X)" }
            """);
        string run = RunFile(study);
        Assert.Equal([3, 6], Arrow.Read(run)["total"]);
        Write("rows.csv", "x\n1\n3\n");
        Sweep.Run("run", study, "-o", run, "--resume").Exited(2, "rows.csv");
    }

    [Fact]
    public void One_design_of_endless_scenarios_is_planned_at_once_and_can_be_stopped()
    {
        var study = Study.Parse("""
            let.x = { mean = 0, sd = 1 }
            reduce = { over = "x", count = 1e15, typical = "= mean(x)" }
            """);
        Assert.Equal(1, study.Plan().Cases);
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        Assert.ThrowsAny<OperationCanceledException>(() => study.Run(PathOf("run"), cancellation: stop.Token));
    }

    private static string RandomStudy(Random random, string[] over)
    {
        // From several designs in a block to several blocks in a design.
        int[] lengths = over.Length switch
        {
            1 => [1, 3, 40, 1025, 2500],
            2 => [2, 7, 45],
            _ => [1, 4, 13],
        };
        string Axis(string name)
        {
            int count = over.Contains(name) ? lengths[random.Next(lengths.Length)] : random.Next(1, 6);
            return count == 1 ? $"{name} = [0.3]" : $"{name} = {{ from = -1, to = 1, count = {count} }}";
        }

        return $"""
            [let]
            {string.Join('\n', Axes.Select(Axis))}
            {string.Join('\n', Arguments.Select((argument, k) => $"x{k} = '= {argument}'"))}
            [film]
            q_ratio = "= 20 + 18 * a"
            re = "= 5e5 + 6e5 * b"
            x_over_b = "= 60 + 50 * c"
            [wall]
            eta = "= film_eta"
            mixed_temperature = "= 2500 + 600 * d"

            """;
    }

    private void Compare(string study, string[] over, string[] designs, string p)
    {
        (string Ours, string Theirs)[] reductions =
        [
            ("sum(#)", "fsum(#)"),
            ("mean(#)", "favg(#)"),
            ("sd(#)", "stddev_samp(#)"),
            ("min(#)", "min(#)"),
            ("max(#)", "max(#)"),
            ($"quantile(#, {p})", $"quantile_cont(#, {p}::DOUBLE)"),
            ("share(# > 0.5)", "avg((# > 0.5)::INT)"),
        ];
        string keys = "";
        List<string> queries = ["max(film_status)", "max(wall_status)"];
        foreach ((int k, string argument) in Arguments.Index())
        {
            foreach ((string ours, string theirs) in reductions)
            {
                keys += $"r{queries.Count} = '= {ours.Replace("#", k % 2 == 0 ? argument : $"x{k}")}'\n";
                queries.Add($"CASE WHEN count(x{k}) = count(*) THEN {theirs.Replace("#", $"x{k}")} END");
            }
        }

        string group = designs.Length > 0 ? $"GROUP BY {string.Join(", ", designs)} ORDER BY min(case_id)" : "";
        string query = $"SELECT {string.Join(", ", queries)} FROM {Duck.Cases(Run(study))} {group}";
        List<object?[]> expected = Duck.Query(query);
        string reduced = $"{study}[reduce]\nover = ['{string.Join("', '", over)}']\n{keys}";
        OrderedDictionary<string, double[]> actual = Arrow.Read(Run(reduced));
        Assert.Equal(Enumerable.Range(0, expected.Count).Select(id => (double)id), actual["case_id"]);
        Assert.Equal(designs.Order(), Axes.Where(actual.ContainsKey));

        string[] names = ["film_status", "wall_status", .. Enumerable.Range(2, queries.Count - 2).Select(k => $"r{k}")];
        foreach ((int row, object?[] values) in expected.Index())
        {
            foreach ((int k, object? value) in values.Index())
            {
                double number = Convert.ToDouble(value ?? double.NaN, CultureInfo.InvariantCulture);
                Check.Close(number, actual[names[k]][row], 1e-9, $"{queries[k]} in\n{study}", Math.Abs(number) + 0.1);
            }
        }
    }
}
