using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using ParquetSharp;

namespace SweepEngine.Tests.Runs;

/// <summary>What Arrow's and DuckDB's readers find in a run.</summary>
public sealed class ParquetTests : Scratch
{
    // The first case fails, and there is a whole part of failures.
    private const string Failing =
        "[film]\nq_ratio = [400, 20]\nre = 1e6\nx_over_b = { from = 0, to = 100, count = 100000 }\n";

    public static TheoryData<string> Examples =>
    [
        .. Directory.GetFiles(Repository.PathOf("configs"), "*.toml")
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .Order(),
    ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_runs_and_DuckDB_agrees_with_its_manifest(string example)
    {
        // A study that is written for optimize has no cases until it is sampled.
        bool hasCases = Study.Load(Repository.Config(example)).MakePlan().HasCases;
        string run = RunFile(Repository.Config(example), hasCases ? [] : ["--set", "sampling.count=32"]);
        JsonNode manifest = ManifestOf(run);
        Assert.All(
            manifest["status_counts"]!.AsObject(),
            model => Assert.Equal(0, (long)model.Value!["invalid_input"]!));

        string[] columns =
        [
            .. manifest["columns"]!.AsArray()
                .Where(column => (string)column!["type"]! != "text")
                .Select(column => (string)column!["name"]!),
        ];
        string[] figures = ["count", "min", "max", "mean"];
        string aggregates = string.Join(", ", columns.Select(c => $"count({c}), min({c}), max({c}), favg({c})"));
        double[] found = Duck.Numbers($"SELECT {aggregates}, count(*) FROM {Duck.Cases(run)}");
        Assert.InRange((double)manifest["rows"]!, Math.Max(1, found[^1]), found[^1]);
        foreach ((string column, double[] values) in columns.Zip(found.Chunk(figures.Length)))
        {
            foreach ((string figure, double value) in figures.Zip(values))
            {
                double stated = (double?)manifest["summary"]![column]![figure] ?? double.NaN;
                Check.Close(value, stated, figure == "mean" ? 1e-10 : 0, $"{figure} of {column}");
            }
        }

        Sweep.Run("verify", run).Succeeded();
    }

    [Fact]
    public void The_card_study_has_each_case_once_with_its_models_values()
    {
        string run = RunFile(Repository.Config("card"));
        Assert.Equal([2e6, 2e6, 0, 1_999_999], Duck.Numbers($"""
            SELECT count(*), count(DISTINCT case_id), min(case_id), max(case_id) FROM {Duck.Cases(run)}
            """));

        const string Length = "45.5 * pow(film_q_ratio, -0.39) * (1 + 87 * film_swirl ^ 2) * (1 - film_lip_ratio / 10)";
        const string Sink = "sqrt(12 * mist_moisture * 506625 / (287.05 * 300) / 997) / mist_droplet_diameter";
        double[] worst = Duck.Numbers($"""
            SELECT max(abs(film_l0_over_b / ({Length}) - 1)),
                   max(abs(mist_sink / ({Sink}) - 1)),
                   count(DISTINCT (deflector_flow, deflector_htc, deflector_heat)), count(*) FILTER (film_swirl = 0.15)
            FROM {Duck.Cases(run)}
            """);
        Assert.All(worst[..2], error => Assert.InRange(error, 0, 1e-13));
        Assert.Equal([50, 500_000], worst[2..]);
        Assert.All(Directory.GetFileSystemEntries(Path.Combine(run, "cases")),
            entry => Assert.Matches(@"^(part-\d{5}\.parquet|_SUCCESS)$", Path.GetFileName(entry)));
    }

    [Theory]
    [InlineData("snappy", Compression.Snappy)]
    [InlineData("zstd", Compression.Zstd)]
    [InlineData("none", Compression.Uncompressed)]
    public void Failures_are_nulls_and_the_footer_suits_Spark(string compression, Compression codec)
    {
        string run = Run(Failing, "--set", $"output.compression={compression}");
        double[] eta = Arrow.Read(run)["film_eta"];
        Assert.Equal(Enumerable.Range(0, 200_000).Select(id => id < 100_000), eta.Select(double.IsNaN));
        Assert.Equal([eta[^1], 1, 100_000, 0], Duck.Numbers($"""
            SELECT min(film_eta), max(film_eta), count(film_eta), count(*) FILTER (film_eta > 1)
            FROM {Duck.Cases(run)}
            """));
        Assert.Equal([eta[^1]], Duck.Numbers($"SELECT min(film_eta) FROM {Duck.Cases(run)}"));

        // The first part is all nulls; the second starts with them.
        List<object?[]> statistics = Duck.Query($"""
            SELECT stats_min_value::DOUBLE, stats_max_value::DOUBLE, stats_null_count
            FROM parquet_metadata({Duck.Cases(run)})
            WHERE path_in_schema = 'film_eta' ORDER BY file_name
            """);
        Assert.Equal([[null, null, 65_536L], [eta[131_071], 1.0, 34_464L]], statistics[..2]);

        using var file = new ParquetFileReader(Arrow.Parts(run)[1]);
        using RowGroupReader group = file.RowGroup(0);
        for (int c = 0; c < file.FileMetaData.NumColumns; c++)
        {
            using ColumnChunkMetaData chunk = group.MetaData.GetColumnChunkMetaData(c);
            Assert.Equal(codec, chunk.Compression);
            Encoding[] widelyRead = [Encoding.Plain, Encoding.Rle, Encoding.RleDictionary, Encoding.DeltaBinaryPacked];
            Assert.Empty(chunk.Encodings.Except(widelyRead));
        }

        string types = $"SELECT typeof(case_id), typeof(film_eta), typeof(film_status) FROM {Duck.Cases(run)} LIMIT 1";
        Assert.Equal(["BIGINT", "DOUBLE", "INTEGER"], Duck.Query(types)[0]);
    }

    [Fact]
    public void Zstd_is_at_its_fastest_level()
    {
        // Each level gives its own bytes, so the page is compared with what level 1 makes of the same values.
        string run = Run("[let]\nx = { from = 0, to = 1, count = 20000 }\n[output]\ncompression = \"zstd\"");
        byte[] plain = MemoryMarshal.AsBytes(Arrow.Read(run)["x"].AsSpan()).ToArray();
        byte[] part = File.ReadAllBytes(Arrow.Parts(run)[0]);
        using var fast = new ZstdSharp.Compressor(1);
        using var slow = new ZstdSharp.Compressor(19);
        Assert.True(part.AsSpan().IndexOf(fast.Wrap(plain)) > 0);
        Assert.True(part.AsSpan().IndexOf(slow.Wrap(plain)) < 0);
    }

    [Fact]
    public void Each_part_carries_the_study_its_constants_and_units()
    {
        using var file = new ParquetFileReader(Arrow.Parts(RunFile(Repository.Config("mist")))[0]);
        JsonNode metadata = JsonNode.Parse(file.FileMetaData.KeyValueMetadata["sweep"])!;
        Assert.Equal(0.02, (double)metadata["constants"]!["mist_tube_diameter"]!);
        Assert.Equal(997, (double)metadata["constants"]!["mist_liquid_density"]!);
        Assert.Equal("W/(m²·K)", (string)metadata["units"]!["mist_htc"]!);
        Assert.Equal(506_625, (double)metadata["study"]!["mist"]!["pressure"]![1]!);
    }

    [Fact]
    public void The_resolved_study_runs_to_the_same_rows()
    {
        string run = RunFile(Repository.Config("liner"));
        string resolved = Write("resolved.json", ManifestOf(run)["study"]!.ToJsonString());
        OrderedDictionary<string, double[]> again = Arrow.Read(RunFile(resolved));
        Assert.All(Arrow.Read(run), column => Check.SameBits(column.Value, again[column.Key]));
    }

    [Fact]
    public void Where_and_columns_choose_the_rows_while_counts_are_of_all_cases()
    {
        string run = Run(Failing + """
            [output]
            columns = ["film_re", "film_l*", "film_eta"]
            where = "film_eta >= 0.5"
            """);
        OrderedDictionary<string, double[]> rows = Arrow.Read(run);
        OrderedDictionary<string, double[]> all = Arrow.Read(Run(Failing));
        Assert.Equal(
            ["case_id", "film_re", "film_l0_over_b", "film_l1_over_d", "film_l2_over_b", "film_eta", "film_status"],
            rows.Keys);
        Assert.Equal(all["case_id"].Where((_, i) => all["film_eta"][i] >= 0.5), rows["case_id"]);
        Assert.Equal(all["film_eta"].Where(eta => eta >= 0.5), rows["film_eta"]);
        Assert.Equal(100_000, (long)ManifestOf(run)["status_counts"]!["film"]!["no_solution"]!);
        Assert.Equal(100_000, (long)ManifestOf(run)["outside_range"]!["film"]!["q_ratio"]!["cases"]!);
    }

    [Theory]
    [InlineData("output.where=0")]
    [InlineData("output.rows=false")]
    public void A_run_that_keeps_no_row_has_one_empty_part(string setting)
    {
        string run = Run(Failing, "--set", setting);
        Assert.Single(Arrow.Parts(run));
        Assert.Empty(Arrow.Read(run)["film_eta"]);
        Assert.Equal([0], Duck.Numbers($"SELECT count(film_eta) FROM {Duck.Cases(run)}"));
    }

    [Fact]
    public void Node_tables_follow_where_and_long_marches_span_row_groups()
    {
        string[] options = ["--set", "output.where=deflector_flow == 0.004", "--set", "deflector.steps=50000"];
        string run = RunFile(Repository.Config("deflector"), options);
        Assert.Equal([150_003, 3, 3], Duck.Numbers($"""
            SELECT count(*), count(DISTINCT case_id),
                   count(*) FILTER (node = 50000 AND pressure = deflector_outlet_pressure)
            FROM {Duck.Cases(run, "deflector_nodes")} LEFT JOIN {Duck.Cases(run)} USING (case_id)
            """));
    }
}
