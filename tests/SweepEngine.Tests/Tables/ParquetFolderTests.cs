using ParquetSharp;

namespace SweepEngine.Tests.Tables;

/// <summary>A folder of Parquet parts is one table.</summary>
public sealed class ParquetFolderTests : ParquetScratch
{
    private const string Grid = "[let]\nx = { from = 1, to = 600000, count = 600000 }\n";

    [Fact]
    public void Parts_from_Spark_are_read_in_name_order()
    {
        DuckWrites("SELECT 'c' AS label, 3.5 AS x", "t/part-00002-5f.c000.snappy.parquet");
        DuckWrites("SELECT 9 AS x, 'z' AS label WHERE false", "t/part-00001-5f.c000.snappy.parquet");
        DuckWrites("SELECT unnest([1, 2]) AS x, 'a' AS label", "t/part-00000-5f.c000.snappy.parquet");
        DuckWrites("SELECT 9 AS x, 'z' AS label", "t/.hidden.parquet");
        Write("t/.part-00000-5f.c000.snappy.parquet.crc", "crc");
        Write("t/_SUCCESS", "");
        Write("t/README.md", "Readings");
        Sweep.Run("run", Write("study.toml", StudyOf("t/")), "-o", PathOf("run")).Exited(0, "passed over", "README.md");
        Assert.Equal(
            [[1.0, "a"], [2.0, "a"], [3.5, "c"]], Duck.Query($"SELECT x, label FROM {Duck.Cases(PathOf("run"))}"));
    }

    [Fact]
    public void Numbers_without_leading_zeros_get_a_note()
    {
        DuckWrites("SELECT 2 AS x", "t/part.2.parquet");
        DuckWrites("SELECT 10 AS x", "t/part.10.parquet");
        Assert.Equal([10.0, 2], Carried(PathOf("t")).Numbers!);
        Assert.Contains("10 comes before 2", Assert.Single(Notes));
    }

    [Fact]
    public void A_part_in_which_a_column_has_no_type_takes_that_of_the_others()
    {
        DuckWrites("SELECT 'b' AS x", "t/1.parquet");
        File.Move(ArrowWrites<int?>(new Column<int?>("x", LogicalType.Null()), [[null]]), PathOf("t/0.parquet"));
        Assert.Equal(new[] { null, "b" }, Carried(PathOf("t")).Texts!);
    }

    [Fact]
    public void The_cases_of_a_finished_run_can_be_fed_back()
    {
        string first = Run(Grid);
        string cases = Path.Combine(first, "cases");
        Assert.True(Arrow.Parts(first).Length > 1);
        Assert.Equal(Arrow.Read(first)["x"], Carried(cases, 1).Numbers);
        Sweep.Run("plan", Write("again.toml", StudyOf(cases, "x"))).Exited(0, "600,000");
        Sweep.Run("run", PathOf("again.toml"), "-o", first, "--overwrite").Exited(2, "would delete");
        AssertRefused(StudyOf(first), "whole run", "'cases'");

        Sweep.Run("run", Write("study.toml", Grid), "-o", PathOf("half"), "--shard", "0/2").Succeeded();
        AssertRefused(StudyOf("half/cases/"), "unfinished", "--resume");
    }

    [Fact]
    public void A_profile_may_be_a_folder()
    {
        string study = File.ReadAllText(Repository.Config("blade"));
        string profile = Repository.PathOf("configs/blade-profile.csv");
        File.Copy(profile, PathOf("blade-profile.csv"));
        DuckWrites($"FROM '{profile}' LIMIT 3", "wall/a.parquet");
        DuckWrites($"FROM '{profile}' OFFSET 3", "wall/b.parquet");
        Assert.Equal(Arrow.Read(Run(study)), Arrow.Read(Run(study.Replace("blade-profile.csv", "wall"))));
    }

    [Theory]
    [InlineData("SELECT '1' AS z", "t/b.parquet", "b.parquet", "lacks the column 'x'", "a.parquet")]
    [InlineData("SELECT '1' AS x, 2 AS z", "t/b.parquet", "b.parquet", "has a column 'z'")]
    [InlineData("SELECT DATE '2026-03-01' AS x", "t/b.parquet", "'x' holds dates here", "text in")]
    [InlineData("SELECT unnest(['2', 'many']) AS x", "t/b.parquet", "b.parquet: row 2", "not a number")]
    [InlineData("SELECT '1' AS x", "t/rig=2/a.parquet", "partitioned", "rig=2")]
    [InlineData("SELECT '1' AS x", "t/more/a.parquet", "subfolders", "more")]
    [InlineData("SELECT '1' AS x", "t/_temporary/a.parquet", "unfinished")]
    [InlineData("SELECT '1' AS x", "t/_delta_log/0.checkpoint.parquet", "Delta")]
    public void A_folder_that_is_not_one_table_is_refused(string query, string name, params string[] pieces)
    {
        DuckWrites("SELECT '1' AS x", "t/a.parquet");
        DuckWrites(query, name);
        AssertRefused(StudyOf("t", "x"), pieces);
    }

    [Fact]
    public void An_empty_folder_and_an_empty_part_are_refused()
    {
        Write("t/_SUCCESS", "");
        AssertRefused(StudyOf("t"), "no Parquet files");
        DuckWrites("SELECT 1 AS x", "t/a.parquet");
        Write("t/b.parquet", "");
        AssertRefused(StudyOf("t"), "b.parquet", "cut short");
    }

    [Fact]
    public void The_limits_hold_for_all_parts_together()
    {
        string part = DuckWrites($"SELECT true AS x FROM range({Limits.TableRows / 10})", "t/part.parquet");
        for (int copy = 0; copy < 10; copy++)
        {
            File.Copy(part, PathOf($"t/{copy}.parquet"));
        }

        AssertRefused(StudyOf("t"), "over the limit");
        foreach (string name in new[] { "t/0.parquet", "t/1.parquet" })
        {
            using FileStream file = File.OpenWrite(PathOf(name));
            file.SetLength(Limits.TableBytes / 2);
        }

        AssertRefused(StudyOf("t"), "larger than the limit");
    }
}
