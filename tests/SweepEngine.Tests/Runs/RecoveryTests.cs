using System.Diagnostics;
using System.Text.Json.Nodes;
using SweepEngine.Models.Numerics;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Tests.Runs;

/// <summary>However a run is cut up, stopped or damaged, it ends with the same bytes.</summary>
public sealed class RecoveryTests : Scratch
{
    private const string Mixed = """
        [sampling]
        count = 3000
        [film]
        q_ratio = { from = 5, to = 300 }
        re = { from = 1e5, to = 1e6, scale = "log" }
        x_over_b = [10, 40]
        [deflector]
        flow = 0.004
        htc = "= 1000 + 20 * film_q_ratio"
        wall_temperature = 1100
        length = 0.05
        layer_height = 0.01
        inlet_pressure = [0.6e6, 1.5e6]
        inlet_temperature = 650
        inlet_gap = 0.0008
        [output]
        nodes = ["deflector"]
        where = "film_re > 1.2e5"
        [objective]
        maximize = ["film_eta", "film_q_ratio"]
        """;

    // Some seconds of work in many parts, so that a signal arrives in the middle.
    private const string Slow = """
        [evaporation]
        gas_flow = { from = 0.005, to = 0.02, count = 200 }
        moisture = { from = 0.1, to = 0.5, count = 200 }
        droplet_diameter = 5e-5
        tube_diameter = 0.02
        pressure = 5e5
        wall_temperature = 900
        steps = 6000
        [objective]
        minimize = ["evaporation_length"]
        """;

    private string Target => PathOf("target");

    [Fact]
    public void Threads_and_shards_leave_no_trace()
    {
        string[] plain = Contents(Run(Mixed, "--threads", "1"));
        Assert.InRange(plain.Length, 12, 40);
        Assert.Equal(plain, Contents(Run(Mixed, "--threads", "5")));
        foreach (string shard in new[] { "2/3", "0/3", "2/3" })
        {
            Again("--shard", shard).Exited(0, "last shard");
            Assert.False(File.Exists(Path.Combine(Target, "cases/_SUCCESS")));
        }

        Again("--shard", "1/3").Exited(0, "Pareto front");
        Again("--shard", "0/3").Exited(0, "Nothing was left");
        Assert.Equal(plain, Contents(Target));
    }

    [Fact]
    public void Shards_and_their_twins_may_run_at_once()
    {
        string[] plain = Contents(Run(Mixed));
        Process[] shards = [.. "0 1 2 1 9 3 4 5 6 7 8".Split(' ').Select(i => Start("--shard", $"{i}/10"))];
        Assert.All(shards, shard => shard.Finish().Succeeded());
        Assert.Equal(plain, Contents(Target));
        Sweep.Run("verify", Target).Succeeded();
    }

    [SkippableTheory]
    [InlineData("DOTNET_EnableAVX512", 16)]
    [InlineData("DOTNET_EnableHWIntrinsic", 8)]
    public void Narrower_vectors_give_the_same_bytes(string feature, int lanesNeeded)
    {
        Skip.If(Lanes.Count < lanesNeeded, "This processor has no wider vectors to turn off.");
        string[] plain = Contents(Run(Mixed, "--set", "output.compression=none"));
        Sweep.Start(Sweep.Executable, ["run", PathOf("study.toml"), "-o", Target, "--set", "output.compression=none"],
            start => start.Environment[feature] = "0").Finish().Succeeded();
        Assert.Equal(plain, Contents(Target));
    }

    [Fact]
    public void A_killed_run_is_readable_and_resumes_to_the_same_bytes()
    {
        string[] plain = Contents(Run(Slow));
        foreach (int parts in new[] { 1, 3, 5 })
        {
            using Process process = Start("--resume", "--threads", "1");
            WaitForParts(parts, process);
            process.Kill();
            process.WaitForExit();
            Assert.All(Directory.GetFileSystemEntries(Path.Combine(Target, "cases")),
                entry => Assert.Matches(@"^part-\d{5}\.parquet$", Path.GetFileName(entry)));
            Assert.InRange(Duck.Numbers($"SELECT count(evaporation_length) FROM {Duck.Cases(Target)}")[0], 1, 39_999);
        }

        Sweep.Run("verify", Target).Exited(1, "not finished");
        Again().Exited(2, "unfinished", "--resume");
        Again("--resume").Exited(0, " of 40,000 cases");
        Assert.Equal(plain, Contents(Target));
        Assert.Empty(Directory.GetFiles(Path.Combine(Target, ".sweep/tmp")));
    }

    [UnixFact]
    public void A_signal_stops_the_run_and_says_how_to_resume_and_meanwhile_the_folder_is_taken()
    {
        Write("study.toml", Slow.Replace("6000", "60000"));
        Process process = Start("--threads", "1");
        WaitForParts(1, process);
        foreach (string[] options in new string[][] { ["--resume"], ["--overwrite"], ["--shard", "0/2"] })
        {
            Again(options).Exited(2, "another run");
        }

        Sweep.Start("sh", ["-c", $"kill -TERM {process.Id}"]).Finish().Succeeded();
        process.Finish().Exited(130, "Interrupted", $"-o {Target} --resume");
        Assert.Empty(Directory.GetFiles(Path.Combine(Target, ".sweep/tmp")));
    }

    [UnixFact]
    public void A_write_that_fails_is_exit_1_and_leaves_a_run_to_resume()
    {
        string[] plain = Contents(Run(Mixed));

        // The runtime's double mapping of code needs a large file of its own, so it is turned off.
        string[] run = [Sweep.Executable, "run", PathOf("study.toml"), "-o", Target];
        string[] limited = ["-c", "ulimit -f 200; exec \"$@\"", "sh", .. run];
        Sweep.Start("sh", limited, start => start.Environment["DOTNET_EnableWriteXorExecute"] = "0")
            .Finish()
            .Exited(1, "cannot write", "--resume");
        Again("--resume").Succeeded();
        Assert.Equal(plain, Contents(Target));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_exit_1() =>
        Sweep.Run("run", Repository.Config("wall"), "-o", Path.Combine(Write("file", ""), "run"))
            .Exited(1, "cannot write");

    [Fact]
    public void A_run_that_cannot_fit_is_refused_beforehand()
    {
        Write("study.toml", """
            [let]
            a = { from = 0, to = 1, count = 1e6 }
            b = { from = 0, to = 1, count = 1e6 }
            c = { from = 0, to = 1, count = 1000 }
            """);
        Again().Exited(1, "not enough disk space", "--no-space-check");
        Assert.False(Path.Exists(Target));

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => Study.Load(PathOf("study.toml"))
            .Run(Target, new RunOptions { CheckSpace = false, Progress = (_, _) => stop.Cancel() }, stop.Token));
        Assert.False((bool)ManifestOf(Target)["complete"]!);
    }

    [Theory]
    [InlineData("cases/part-00002.parquet", true)]
    [InlineData("cases/part-00002.parquet", false)]
    [InlineData("deflector_nodes/part-00000.parquet", true)]
    [InlineData("best.csv", true)]
    [InlineData("cases/_SUCCESS", false)]
    public void Verify_names_a_flipped_bit_or_a_missing_file_and_resume_mends_it(string name, bool flip)
    {
        string run = Run(Mixed);
        string file = Path.Combine(run, name);
        string[] plain = Contents(run);
        byte[] bytes = File.ReadAllBytes(file);
        File.Delete(file);
        if (flip)
        {
            bytes[bytes.Length / 2] ^= 1;
            File.WriteAllBytes(file, bytes);
        }

        string[] damaged = Contents(run);
        DateTime untouched = File.GetLastWriteTimeUtc(Arrow.Parts(run)[1]);
        Sweep.Run("verify", run).Exited(1, $"{name}: {(flip ? "damaged" : "missing")}", "1 problem");
        Assert.Equal(damaged, Contents(run));
        Sweep.Run("run", PathOf("study.toml"), "-o", run, "--resume").Succeeded();
        Assert.Equal(plain, Contents(run));
        Assert.Equal(untouched, File.GetLastWriteTimeUtc(Arrow.Parts(run)[1]));
    }

    [Fact]
    public void A_damaged_record_only_costs_its_part()
    {
        string[] plain = Contents(Run(Mixed));
        Again("--shard", "0/2").Succeeded();
        string record = Path.Combine(Target, RunFiles.Record(2));
        File.WriteAllBytes(record, [.. File.ReadAllBytes(record).Select((b, i) => i == 200 ? (byte)~b : b)]);
        DateTime[] Written(params int[] parts) =>
            [.. parts.Select(part => File.GetLastWriteTimeUtc(Path.Combine(Target, RunFiles.Part("cases", part))))];
        DateTime[] sound = Written(0, 4), damaged = Written(2);
        long partSize = (long)ManifestOf(Target)["cases_per_part"]!;

        Again("--shard", "0/2").Exited(0, $"Ran {partSize:N0} of 12,000 cases");
        Assert.Equal(sound, Written(0, 4));
        Assert.NotEqual(damaged, Written(2));
        Again("--resume").Succeeded();
        Assert.Equal(plain, Contents(Target));
    }

    [Fact]
    public void Resume_refuses_a_changed_study_or_data_file_but_not_a_new_comment()
    {
        string study = File.ReadAllText(Repository.Config("blade"));
        string profile = File.ReadAllText(Repository.PathOf("configs/blade-profile.csv"));
        Write("blade-profile.csv", profile);
        Write("study.toml", study);
        Again("--resume").Succeeded();
        string[] before = Contents(Target);
        Again("--resume", "--set", "deflector.inlet_gap=0.001").Exited(2, "different study", "'deflector.inlet_gap'");
        Again("--shard", "0/2", "--set", "output.compression=zstd").Exited(2, "different study");
        Write("blade-profile.csv", profile.Replace("2450", "2451"));
        Again("--resume").Exited(2, "blade-profile.csv");
        Write("blade-profile.csv", profile.Replace(',', ';'));
        Write("study.toml", "# A comment\n" + study.Replace("\"1.6 MPa\"", "\"16 bar\""));
        Again("--resume").Exited(0, "Nothing was left");
        Assert.Equal(before, Contents(Target));
    }

    [Fact]
    public void Overwrite_deletes_only_what_a_run_wrote()
    {
        Write("study.toml", Mixed);
        Again().Succeeded();
        Sweep.Run("report", Target).Succeeded();
        string[] own =
        [
            Write("target/notes.txt", "mine"),
            Write("target/plots/part-00000.parquet", "mine"),
            Write("target/cases/readme.txt", "mine"),
        ];
        Write("study.toml", "[let]\nx = [1, 2]");
        Again().Exited(2, "--overwrite");
        Again("--overwrite").Succeeded();
        Assert.All(own, file => Assert.Equal("mine", File.ReadAllText(file)));
        Assert.Equal(6, Contents(Target).Length);
        Assert.False(Directory.Exists(Path.Combine(Target, "deflector_nodes")));
        Sweep.Run("verify", Target).Exited(1, "cases/readme.txt: not part of this run");
    }

    [Theory]
    [InlineData("manifest.json")]
    [InlineData("best.csv")]
    [InlineData("cases/part-00000.parquet")]
    [InlineData("cases")]
    public void A_file_of_the_users_that_is_in_the_way_is_never_replaced(string name)
    {
        Write("study.toml", Mixed);
        Write($"target/{name}", "{}");
        string[] before = Contents(Target);
        Again().Exited(2, "not empty");
        Again("--overwrite").Exited(2, "in the way");
        Again("--resume").Exited(2, "in the way");
        Assert.Equal(before, Contents(Target));
        Assert.False(Path.Exists(Path.Combine(Target, ".sweep")));
    }

    [Fact]
    public void A_manifest_that_is_damaged_or_from_a_later_release_is_explained()
    {
        Write("study.toml", "[let]\nx = [1, 2]");
        Sweep.Run("verify", Folder).Exited(2, "not a run's folder");
        Again().Succeeded();
        JsonNode manifest = ManifestOf(Target);
        manifest["format"] = Manifest.Format + 1;
        Write("target/manifest.json", manifest.ToJsonString());
        Sweep.Run("verify", Target).Exited(2, "later release");
        Write("target/manifest.json", manifest.ToJsonString()[..100]);
        Sweep.Run("verify", Target).Exited(1, "damaged");
        Again("--resume").Exited(2, "damaged", "--overwrite");
        string own = Write("target/best.csv", "mine");
        Again("--overwrite").Succeeded();
        Assert.Equal("mine", File.ReadAllText(own));
        Sweep.Run("verify", Target).Succeeded();
    }

    private Outcome Again(params string[] options) =>
        Sweep.Run(["run", PathOf("study.toml"), "-o", Target, .. options]);

    private Process Start(params string[] options) =>
        Sweep.Start(Sweep.Executable, ["run", PathOf("study.toml"), "-o", Target, .. options]);

    private void WaitForParts(int parts, Process process)
    {
        while (!Directory.Exists(Path.Combine(Target, "cases")) || Arrow.Parts(Target).Length < parts)
        {
            Assert.False(process.HasExited);
            Thread.Sleep(2);
        }
    }
}
