namespace SweepEngine.Tests.Runs;

/// <summary>
/// Unfinished runs of the first release go on where they mean the same. The fixtures are never made again.
/// </summary>
public sealed class UnfinishedFormatTests : Scratch
{
    public UnfinishedFormatTests() => CopyIn("tests/fixtures/format-1-unfinished");

    [Theory]
    [InlineData("film_eta*gain")]
    [InlineData("film_eta * gain")]
    public void A_run_whose_models_are_unchanged_is_finished_with_its_own_parts(string formula)
    {
        string study = File.ReadAllText(PathOf("study.toml")).Replace("film_eta*gain", formula);
        string fresh = Run(study);
        string stored = PathOf("run");
        byte[] firstPart = File.ReadAllBytes(Arrow.Parts(stored)[0]);

        Sweep.Run("run", PathOf("study.toml"), "-o", stored, "--resume").Exited(0, "Ran 65,536 of 160,000 cases");
        Sweep.Run("verify", stored).Succeeded();
        Sweep.Run("report", stored).Succeeded();
        Assert.Equal(firstPart, File.ReadAllBytes(Arrow.Parts(stored)[0]));
        Assert.Equal(Duck.Query($"FROM {Duck.Cases(fresh)}"), Duck.Query($"FROM {Duck.Cases(stored)}"));
        Assert.Equal(File.ReadAllText(Path.Combine(fresh, "best.csv")), File.ReadAllText(PathOf("run/best.csv")));
        Assert.Equal(ManifestOf(fresh)["status_counts"]!.ToString(), ManifestOf(stored)["status_counts"]!.ToString());
    }

    [Fact]
    public void A_run_in_which_or_meant_something_else_is_refused() =>
        Sweep.Run("run", PathOf("either.toml"), "-o", PathOf("either"), "--resume")
            .Exited(2, "'and' and 'or' gave null");
}
