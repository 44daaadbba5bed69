using System.Text.Json.Nodes;

namespace SweepEngine.Tests.Runs;

/// <summary>A run goes on with any study that means the same, and with no other.</summary>
public sealed class ResumeTests : Scratch
{
    private const string Grid = "name = 'first'\n[let]\nx = { from = 0, to = 1, count = 140000 }\ny = '= x+1'\n";

    private string Target => PathOf("target");

    [Fact]
    public void Two_orders_of_a_samples_ranges_are_two_studies()
    {
        Go(Repository.Input("sample-order-a.toml"), "--shard", "0/2").Succeeded();
        Go(Repository.Input("sample-order-b.toml"), "--resume").Exited(2, "their order");
        Go(Repository.Input("sample-order-a.toml"), "--resume").Exited(0, "65,536 of 131,072");
    }

    [Theory]
    [InlineData("'first'", "'second'", "keeps its name, 'first'")]
    [InlineData("x+1", "x + 1", "Ran")]
    [InlineData("x+1", "(x) + 1.0", "Ran")]
    [InlineData("x>0.1", "0.1 < x", "Ran")]
    public void Other_words_for_the_same_study_resume_to_the_same_bytes(string before, string after, string message)
    {
        string study = Grid + "[output]\nwhere = 'x>0.1'";
        string[] plain = Contents(Run(study));
        Go(Write("study.toml", study), "--shard", "0/2").Succeeded();
        Go(Write("study.toml", study.Replace(before, after)), "--resume").Exited(0, message);
        Assert.Equal(plain, Contents(Target));
    }

    [Theory]
    [InlineData("x+1", "x+2", "'let.y' has changed")]
    [InlineData("x+1", "x-1", "'let.y' has changed")]
    [InlineData("x+1'", "x+1'\n[output]\ncolumns = ['y']", "columns of its rows")]
    public void Another_meaning_is_refused(string before, string after, string reason)
    {
        Go(Write("study.toml", Grid), "--shard", "0/2").Succeeded();
        Go(Write("study.toml", Grid.Replace(before, after)), "--resume").Exited(2, reason);
    }

    [Theory]
    [InlineData("interleaved.toml")]
    [InlineData("sample-order-a.toml", "--set", "let.c=3")]
    [InlineData("interleaved.toml", "--set", "let.g={ from = '25 kg/h', to = '70 kg/h', count = 300 }")]
    [InlineData(
        "../../configs/deflector-grid.toml", "--set", "deflector.inlet_pressure=2e6", "--set", "deflector.flow=4e-3")]
    [InlineData("one-march.toml", "--set", "let.a=0", "--set", "let.b=0", "--set", "deflector.htc=[1500, 1600]")]
    public void The_study_in_a_manifest_gives_the_same_rows(string file, params string[] options)
    {
        string run = RunFile(Repository.Input(file), options);
        OrderedDictionary<string, double[]> first = Arrow.Read(run);
        JsonNode stored = ManifestOf(run)["study"]!;
        OrderedDictionary<string, double[]> again = Arrow.Read(RunFile(Write("stored.json", stored.ToJsonString())));
        Assert.Equal(first.Keys, again.Keys);
        Assert.All(first, column => Check.SameBits(column.Value, again[column.Key]));
    }

    [Theory]
    [InlineData("--resume")]
    [InlineData("--overwrite")]
    public void A_users_own_best_file_in_an_unfinished_run_is_left_alone(string option)
    {
        string study = Write("study.toml", Grid + "[objective]\nminimize = ['y']");
        Go(study, "--shard", "0/2").Succeeded();
        string own = Write("target/best.csv", "mine");
        string[] before = Contents(Target);
        Go(study, option).Exited(2, "'best.csv' is in the way");
        Assert.Equal(before, Contents(Target));
        File.Delete(own);
        Go(study, option).Exited(0, "Best for least y");
    }

    [Fact]
    public void A_best_file_that_the_user_adds_during_the_run_is_left_alone()
    {
        Study study = Study.Parse(Grid + "[objective]\nminimize = ['y']");
        var options = new RunOptions { Threads = 1, Progress = (_, _) => Write("target/best.csv", "mine") };
        Assert.Contains("in the way", Assert.Throws<RunException>(() => study.Run(Target, options)).Message);
        Assert.Equal("mine", File.ReadAllText(PathOf("target/best.csv")));
    }

    [Fact]
    public void An_edited_best_file_is_kept_aside_when_a_run_is_mended()
    {
        string study = Write("study.toml", Grid + "[objective]\nminimize = ['y']");
        Go(study).Succeeded();
        Write("target/best.csv", "my remarks");
        Go(study, "--resume").Exited(0, "The changed file is");
        Assert.Equal("my remarks", File.ReadAllText(Directory.GetFiles(PathOf("target/.sweep"), "*best.csv").Single()));
        Sweep.Run("verify", Target).Succeeded();
    }

    [SkippableFact]
    public void Overwrite_deletes_nothing_if_one_file_cannot_be_deleted()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        string study = Write("study.toml", Grid);
        Go(study).Succeeded();
        string[] before = Contents(Target);

        // Root may write to any folder, but not delete an immutable file.
        bool root = Environment.IsPrivilegedProcess;
        string obstacle = PathOf(root ? "target/.sweep/parts/00002.record" : "target/.sweep/parts");
        int Change(string flag) => Sweep.Start(root ? "chattr" : "chmod", [flag, obstacle]).Finish().Code;
        Skip.If(Change(root ? "+i" : "u-w") != 0, "This file system has no immutable files.");
        Outcome outcome = Go(study, "--overwrite");
        Change(root ? "-i" : "u+w");

        outcome.Exited(1, "cannot delete", "Nothing was deleted");
        Assert.Equal(before, Contents(Target));
        Sweep.Run("verify", Target).Succeeded();
    }

    private Outcome Go(string study, params string[] options) => Sweep.Run(["run", study, "-o", Target, .. options]);
}
