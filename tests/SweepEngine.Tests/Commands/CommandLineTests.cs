using System.Text.Json.Nodes;
using SweepEngine.Cli.Terminal;

namespace SweepEngine.Tests.Commands;

public sealed class CommandLineTests : Scratch
{
    [Theory]
    [InlineData("", "give a command")]
    [InlineData("rnu", "Did you mean 'run'?")]
    [InlineData("run", "sweep run STUDY -o DIR")]
    [InlineData("run STUDY", "--output is needed")]
    [InlineData("run STUDY -o", "-o needs a value")]
    [InlineData("run STUDY -o OUT extra", "'extra' is one argument too many")]
    [InlineData("run STUDY -o OUT --overwite", "'--overwrite'")]
    [InlineData("run STUDY -o OUT --threads", "needs a value")]
    [InlineData("run STUDY -o OUT --threads two", "whole number")]
    [InlineData("run STUDY -o OUT --threads -1", "from 1")]
    [InlineData("run STUDY -o OUT --shard 2/2", "from 0")]
    [InlineData("run STUDY -o OUT --shard half", "I/N")]
    [InlineData("run STUDY -o OUT --resume --overwrite", "Leave one")]
    [InlineData("run STUDY -o OUT --set film.re", "has no value")]
    [InlineData("run STUDY -o OUT --set film_re=1", "'film.re'")]
    [InlineData("run STUDY -o OUT --set film.re=-1", "--set: film.re")]
    [InlineData("run absent.toml -o OUT", "does not exist")]
    [InlineData("models flim", "'film'")]
    [InlineData("eval film q_ratio=20", "'re', 'x_over_b'")]
    [InlineData("eval film q_ratio=[1,2] re=1e5 x_over_b=1", "one case")]
    [InlineData("eval film re=1 re=2", "twice")]
    [InlineData("submit STUDY -o OUT --tasks 0", "--tasks")]
    public void Bad_usage_is_exit_2_with_a_hint(string line, string hint)
    {
        string[] args = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word switch { "STUDY" => Repository.Config("film"), "OUT" => PathOf("out"), _ => word })];
        Assert.Empty(Sweep.Run(args).Exited(2, hint).Out);
        Assert.False(Path.Exists(PathOf("out")));
    }

    [Theory]
    [InlineData("--help", "sweep run STUDY -o DIR")]
    [InlineData("--version", "sweep 0.")]
    [InlineData("run --help", "--shard")]
    [InlineData("help submit", "--dry-run")]
    [InlineData("models", "evaporation")]
    [InlineData("models mist", "2e-5…0.0001")]
    [InlineData("new", "least-coolant")]
    public void Help_goes_to_standard_output(string line, string piece) =>
        Assert.Contains(piece, Sweep.Run(line.Split(' ')).Succeeded().Out);

    [Fact]
    public void Eval_computes_one_case_with_units_and_options()
    {
        JsonNode result = Sweep.Run("eval", "wall", "eta=0,25", "wall_mixed_temperature=1026.85 °C", "--json").Json;
        Assert.Equal(1050, (double)result["wall_temperature"]!);
        Assert.Equal(0, (int)result["wall_status"]!);
        Assert.Equal(300, (double)result["wall_coolant_temperature"]!);

        Outcome printed = Sweep.Run("eval", "--json", "film", "q_ratio=20", "re=1e5", "x_over_b=30", "form=printed");
        Assert.Null(printed.Json["film_eta"]);
        Sweep.Run("eval", "film", "q_ratio=50", "re=1e5", "x_over_b=30")
            .Exited(0, "1 (extrapolated)", "film_q_ratio is outside its range (5…40)");
    }

    [Fact]
    public void Plan_shows_the_grid_the_warnings_and_a_fair_size()
    {
        Sweep.Run("plan", Repository.Config("card"), "--set", "film.x_over_b=[1, 2]", "--set", "mist.re=5000")
            .Exited(0, "4,000,000 cases", "film_swirl", "mist_re is 5000, but the model's range is ≥ 10000");
        Sweep.Run("plan", Repository.Config("liner")).Exited(0, "curtain_temperature_ratio is outside its range");
        double actual = Arrow.Parts(RunFile(Repository.Config("liner"))).Sum(part => new FileInfo(part).Length);
        double estimated = (double)Sweep.Run("plan", Repository.Config("liner"), "--json").Json["estimated_bytes"]!;
        Assert.InRange(estimated / actual, 0.7, 1.4);
    }

    [Fact]
    public void The_closing_summary_counts_statuses_and_names_the_inputs_out_of_range() =>
        Sweep.Run("run", Repository.Config("film"), "-o", PathOf("run"), "--set", "film.swirl=[0, 0.2]")
            .Exited(0, "1,512 ok, 1,512 extrapolated", "film_swirl is outside its range (0…0.15) in 1,512 cases");

    [Fact]
    public void Progress_is_shown_only_on_a_terminal_and_quiet_shows_nothing()
    {
        string[] run = ["run", Repository.Config("film"), "--overwrite", "-o", PathOf("run")];
        Assert.Empty(Sweep.Run(run).Succeeded().Error);
        Assert.Contains("%", Sweep.Run(onTerminal: true, run).Succeeded().Error);
        Assert.Equal(new Outcome(0, "", ""), Sweep.Run(onTerminal: true, [.. run, "--quiet"]));
        Assert.Equal("[######------------------]  25%  2.5 million cases/s  2 min 0 s left",
            ProgressBar.Line(100_000_000, 400_000_000, TimeSpan.FromSeconds(40)));
    }

    [Theory]
    [InlineData("blade")]
    [InlineData("rig")]
    [InlineData("my study")]
    public void New_writes_a_study_that_runs_and_never_replaces_a_file(string name)
    {
        Sweep.Run("new", PathOf(name)).Exited(0, "sweep run");
        Assert.True((bool)ManifestOf(RunFile(PathOf(name + ".toml")))["complete"]!);
        Write(name + ".toml", "mine");
        Sweep.Run("new", PathOf(name)).Exited(2, "exists");
        Assert.Equal("mine", File.ReadAllText(PathOf(name + ".toml")));
    }

    [Fact]
    public void A_dry_run_of_submit_lists_only_the_missing_shards_and_writes_nothing()
    {
        string study = Write("it's $HOME.toml", "[let]\na = { from = 0, to = 1, count = 400000 }");
        string run = PathOf("100% run");
        string[] submit = ["submit", study, "-o", run, "--tasks", "4", "--dry-run", "--", "--time=5", "-p", "short"];
        Sweep.Run(submit)
            .Exited(0, "'--array=0-3'", "-p short", "it'\\''s $HOME.toml'", "100%% run", "--dependency=afterok:");
        Assert.False(Path.Exists(run));
        Sweep.Run("run", study, "-o", run, "--shard", "1/4").Succeeded();
        Sweep.Run(submit).Exited(0, "'--array=0,2-3'");
    }
}
