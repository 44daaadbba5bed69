using Apache.Arrow;
using Apache.Arrow.Types;
using ParquetSharp;
using SweepEngine.Tables;
using Column = ParquetSharp.Column;

namespace SweepEngine.Tests.Tables;

/// <summary>A Parquet column keeps its meaning, or is named as one that cannot be read.</summary>
public sealed class ParquetTypeTests : ParquetScratch
{
    [Fact]
    public void Booleans_in_runs_keep_their_values()
    {
        string path = Input("rle-booleans");
        string run = Run(StudyOf(path, "2 * cooled"));
        List<object?[]> expected = Duck.Query($"SELECT x, 2 * cooled::DOUBLE FROM '{path}'");
        Assert.Equal([0.0, 2.0], expected[0]);
        Assert.Equal(expected, Duck.Query($"SELECT x, y FROM {Duck.Cases(run)}"));
    }

    [Theory]
    [InlineData("long-decimals", 0, "12345678901234567890", "12345678901234567891")]
    [InlineData("times", 0, "12:34:56.789123", "13:34:56.789123")]
    [InlineData("zoned", 0, "2026-03-01T12:34:56.789", "2026-03-01T12:34:57")]
    [InlineData("zoned", 1, "2026-03-01T12:34:56.789Z", "2026-03-01T12:34:57Z")]
    public void Ids_times_and_zones_are_carried_as_text(string file, int column, string first, string second) =>
        Assert.Equal([first, second], Carried(Input(file), column).Texts!.Take(2));

    [Fact]
    public void Decimals_stored_as_differences_are_read()
    {
        const string Columns =
            "d4::DOUBLE, d9::DOUBLE, d18::DOUBLE, d28::DOUBLE, d38::DOUBLE, d10::DOUBLE, d18n::DOUBLE";
        string path = Input("delta-decimals");
        Assert.Equal(
            Duck.Query($"SELECT {Columns} FROM '{path}'"),
            Duck.Query($"SELECT {Columns} FROM {Duck.Cases(Run(StudyOf(path)))}"));
    }

    [Theory]
    [InlineData("'2026-03-01 01:02:03.123456789'::TIMESTAMP_NS", "2026-03-01T01:02:03.123456789")]
    [InlineData("'1969-12-31 23:59:59.5'::TIMESTAMP", "1969-12-31T23:59:59.5")]
    [InlineData("'2026-03-01 03:00:00+02'::TIMESTAMPTZ", "2026-03-01T01:00:00Z")]
    [InlineData("'infinity'::TIMESTAMP", "infinity")]
    [InlineData("'-infinity'::DATE", "-infinity")]
    [InlineData("'12000-02-29'::DATE", "12000-02-29T00:00:00")]
    [InlineData("'24:00:00'::TIME", "24:00:00")]
    [InlineData("'01:02:03.000000004'::TIME_NS", "01:02:03.000000004")]
    [InlineData("'-12345678901234567.50'::DECIMAL(20, 2)", "-12345678901234567.50")]
    [InlineData("unnest(['0.10000000000000000001', '0.1'])::DECIMAL(21, 20)", "0.10000000000000000001")]
    [InlineData("''", "")]
    public void A_value_is_spelt_in_full(string value, string text) =>
        Assert.Equal(text, Carried(DuckWrites($"SELECT {value} AS x")).Texts![0]);

    [Theory]
    [InlineData("'0.333333333333333333'::DECIMAL(38, 18) AS x", 1.0 / 3, "", false)]
    [InlineData("1e20::DECIMAL(38, 0) AS \"x [mm]\"", 1e17, "m", false)]
    [InlineData("0.1::FLOAT AS \"x [mm]\"", 0.0001, "m", false)]
    [InlineData("1e-7 AS \"x [mm]\"", 1e-10, "m", false)]
    [InlineData("20 AS \"x [degC]\"", 293.15, "K", false)]
    [InlineData("20 AS \"x [K]\"", 20, "K", false)]
    [InlineData("999999999999999 AS x", 999999999999999, "", true)]
    [InlineData("'inf'::DOUBLE AS \"x [mm]\"", double.NaN, "m", false)]
    public void A_number_stays_a_number(string column, double number, string unit, bool whole)
    {
        ColumnData data = Carried(DuckWrites($"SELECT {column}"));
        Assert.Equal([number], data.Numbers!);
        Assert.Equal(unit, data.Unit);
        Assert.Equal(whole, data.Whole);
    }

    [Fact]
    public void A_column_without_a_type_is_empty() => Assert.Equal(
        [double.NaN, double.NaN],
        Carried(ArrowWrites<int?>(new Column<int?>("x", LogicalType.Null()), [[null, null]])).Numbers!);

    [Theory]
    [InlineData(Apache.Arrow.Types.TimeUnit.Second, 1500)]
    [InlineData(Apache.Arrow.Types.TimeUnit.Millisecond, 1.5)]
    [InlineData(Apache.Arrow.Types.TimeUnit.Nanosecond, 1.5e-6)]
    public void A_duration_from_pandas_is_in_seconds(Apache.Arrow.Types.TimeUnit unit, double seconds)
    {
        var waits = new DurationArray.Builder(DurationType.FromTimeUnit(unit));
        using RecordBatch batch = new RecordBatch.Builder()
            .Append("__index_level_0__", nullable: true, new Int64Array.Builder().Append(4).Build())
            .Append("wait", nullable: true, waits.Append(1500).Build())
            .Build();
        using var builder = new ParquetSharp.Arrow.ArrowWriterPropertiesBuilder();
        using ParquetSharp.Arrow.ArrowWriterProperties properties = builder.StoreSchema().Build();
        using (var file = new ParquetSharp.Arrow.FileWriter(PathOf("t.parquet"), batch.Schema, null, properties))
        {
            file.WriteRecordBatch(batch);
            file.Close();
        }

        Assert.Equal("s", Carried(PathOf("t.parquet"), 1).Unit);
        string run = Run(StudyOf("t.parquet"));
        Assert.Equal([4L, seconds], Duck.Query($"SELECT __index_level_0__, wait FROM {Duck.Cases(run)}")[0]);
    }

    [Theory]
    [InlineData("'\\xFF'::BLOB", "binary data")]
    [InlineData("[[1, 2], [3]]", "lists")]
    [InlineData("{a: 1, b: {c: [2], d: 3}}", "structures")]
    [InlineData("MAP {1: 2}", "maps")]
    [InlineData("INTERVAL 1 MONTH", "intervals")]
    public void A_column_that_cannot_be_read_is_named(string value, string holds)
    {
        DuckWrites($"SELECT 1 AS a, {value} AS odd, 2 AS b");
        Sweep.Run("run", Write("study.toml", StudyOf("t.parquet", "a + 10 * b")), "-o", PathOf("run"))
            .Exited(0, "'odd'", "left out", holds);
        Assert.Equal([21.0], Support.Arrow.Read(PathOf("run"))["y"]);
        AssertRefused(StudyOf("t.parquet", "odd"), "'odd'", holds);
    }

    [Fact]
    public void A_column_of_half_floats_is_named()
    {
        ArrowWrites<Half>(new Column<Half>("odd"), [[Half.One]]);
        Sweep.Run("plan", Write("study.toml", StudyOf("t.parquet"))).Exited(0, "'odd'", "left out", "float16");
        AssertRefused(StudyOf("t.parquet", "odd"), "'odd'", "float16");
    }

    [Fact]
    public void A_formula_cannot_read_a_time_and_is_warned_of_a_long_id()
    {
        AssertRefused(StudyOf(Input("times"), "t"), "'t'", "times of day", "needs numbers");
        Sweep.Run("plan", Write("study.toml", StudyOf(Input("long-decimals"), "id"))).Exited(0, "'id'", "rounded");
    }

    [Fact]
    public void Text_that_a_formula_reads_is_parsed()
    {
        DuckWrites("SELECT unnest(['2,5', NULL, ' 4 ']) AS x", "no-extension");
        Assert.Equal([2.5, double.NaN, 4], Support.Arrow.Read(Run(StudyOf("no-extension", "x")))["y"]);
    }

    [Fact]
    public void A_page_that_fails_its_checksum_is_refused()
    {
        using var options = new WriterPropertiesBuilder();
        options.EnablePageChecksum().DisableDictionary().DisableStatistics();
        Column column = new Column<double>("x");
        byte[] bytes = File.ReadAllBytes(ArrowWrites<double>(column, [[Math.PI]], options));
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(Math.PI))]++;
        File.WriteAllBytes(PathOf("t.parquet"), bytes);
        AssertRefused(StudyOf("t.parquet"), "'x'", "checksum");
    }

    [Fact]
    public void A_footer_of_lists_within_lists_does_not_overflow_the_stack()
    {
        byte[] footer = [0xF9, .. Enumerable.Repeat((byte)0x19, 1_000_000)];
        File.WriteAllBytes(
            PathOf("t.parquet"), [.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]);
        AssertRefused(StudyOf("t.parquet"), "damaged");
    }

    [Theory]
    [InlineData("rle-booleans")]
    [InlineData("delta-decimals")]
    [InlineData("zoned")]
    public void A_file_with_a_wrong_byte_gives_a_result_or_a_refusal(string file)
    {
        string study = Write("study.toml", StudyOf("t.parquet"));
        var random = new Random(3);
        int refused = 0;
        for (int round = 0; round < 200; round++)
        {
            byte[] bytes = File.ReadAllBytes(Input(file));
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(PathOf("t.parquet"), bytes);
            refused += Mangler.Judge(study, PathOf("t.parquet"));
        }

        Assert.InRange(refused, 10, 199);
    }
}
