namespace SweepEngine.Tests.Runs;

/// <summary>A run stored in each format opens whole. The fixtures are never made again.</summary>
public sealed class FormatTests : Scratch
{
    public FormatTests() => CopyIn("tests/fixtures/format-1");

    private string Stored => PathOf("run");

    [Fact]
    public void Format_1_is_verified_read_and_reported()
    {
        Sweep.Run("verify", Stored).Exited(0, "4 files");
        string counts = $"SELECT count(*), count(deflector_heat), count(DISTINCT label) FROM {Duck.Cases(Stored)}";
        Assert.Equal([8, 4, 2], Duck.Numbers(counts));
        Sweep.Run("report", Stored).Succeeded();
        Assert.Contains("Pareto front", File.ReadAllText(Path.Combine(Stored, "report.html")));
    }

    [Theory]
    [InlineData("best.csv")]
    [InlineData("cases/part-00000.parquet")]
    public void Format_1_is_not_resumed_with_another_revision_of_its_model(string lost)
    {
        File.Delete(Path.Combine(Stored, lost));
        string[] before = Contents(Stored);
        Sweep.Run("run", PathOf("study.toml"), "-o", Stored, "--resume").Exited(2, "'deflector' has another revision");
        Assert.Equal(before, Contents(Stored));
    }
}
