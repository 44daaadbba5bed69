using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Pages;

namespace SweepEngine.Tests.Runs;

public sealed class LibraryTests : Scratch
{
    [Fact]
    public void A_study_built_in_code_runs_a_model_of_ones_own()
    {
        var pipe = new Pipe(revision: 1);
        RunSummary summary = Build(pipe).Run(PathOf("run"));
        Assert.Equal((true, 4000, 4000), (summary.Complete, summary.Cases, summary.Rows));
        IEnumerable<long> counts = Enum.GetValues<Status>().Select(status => summary.Count("pipe", status));
        Assert.Equal([1000, 1000, 1000, 1000, 0], counts);
        Assert.Equal(4, pipe.Computed);

        OrderedDictionary<string, double[]> rows = Arrow.Read(PathOf("run"));
        Assert.Equal([0, 1, 2, 3], rows["pipe_status"][..4]);
        Assert.Equal([2, 20, double.NaN, double.NaN], rows["pipe_volume"][..4]);
        Assert.Equal([1, 1, 1, 1, 2], rows["n"][..5]);
    }

    [Fact]
    public void Another_revision_of_a_model_is_not_resumed()
    {
        Build(new Pipe(revision: 1)).Run(PathOf("run"));
        Study revised = Build(new Pipe(revision: 2));
        var resume = new RunOptions { Resume = true };
        StudyException refusal = Assert.Throws<StudyException>(() => revised.Run(PathOf("run"), resume));
        Assert.Contains("'pipe' has another revision", refusal.Message);
    }

    [Fact]
    public void A_study_can_be_run_twice_to_the_same_bytes()
    {
        var study = Study.Load(Repository.Config("liner"));
        study.Run(PathOf("a"));
        study.Run(PathOf("b"), new RunOptions { Threads = 1 });
        Assert.Equal(Contents(PathOf("a")), Contents(PathOf("b")));
    }

    [Fact]
    public void What_a_worker_allocates_does_not_grow_with_its_cases()
    {
        Plan plan = Study.Load(Repository.Config("sampled"))
            .Set("output.where", "film_eta > 0.1")
            .Set("objective.maximize", "mist_htc")
            .MakePlan();
        var worker = new PartWorker(PartWorker.RecipeFor(plan, plan.Costs, threads: 1, CancellationToken.None));
        PageFormat format = PageFormat.Of(plan.Settings);
        long Allocated(long cases)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            worker.Run(0, cases, (_, fields) => ParquetTableWriter.Discarding(fields, format), _ => { }, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Each row group adds its description to the footer, but a row of 200 bytes must cost less than two.
        Allocated(200_000);
        Assert.InRange(Allocated(1_000_000) - Allocated(200_000), 0, 2 * 800_000);
    }

    [Theory]
    [InlineData("[1, 2, 3]")]
    [InlineData("1")]
    public void What_a_model_of_ones_own_throws_reaches_the_caller(string lengths)
    {
        Study study = new Study().Add(new Tabulated()).Set("tabulated.length", lengths).SetList("let.n", [1, 2]);
        Assert.Equal("steel.csv", Assert.Throws<FileNotFoundException>(() => study.Run(PathOf("run"))).FileName);
    }

    [Fact]
    public void What_a_progress_handler_throws_reaches_the_caller()
    {
        var options = new RunOptions { Progress = (_, _) => throw new IOException("the log is closed") };
        Assert.Throws<IOException>(() => Build(new Pipe(revision: 1)).Run(PathOf("run"), options));
    }

    [Fact]
    public void A_model_of_ones_own_is_planned_reported_and_verified()
    {
        Study study = Build(new Pipe(revision: 1));
        PlanSummary plan = study.Plan();
        Assert.Equal((4000, 1), (plan.Cases, plan.Parts));
        Assert.Contains("pipe_volume", plan.Columns);
        Assert.Contains(plan.Warnings, warning => warning.Contains("pipe fails in some trial cases"));

        study.Run(PathOf("run"));
        string report = Study.Report(PathOf("run"), new ReportOptions { XAxis = "size", Of = "pipe_volume" });
        Assert.Contains("pipe_volume", File.ReadAllText(report));
        Assert.Empty(Study.Verify(PathOf("run")));

        File.Delete(PathOf("run/cases/part-00000.parquet"));
        Assert.Equal(["cases/part-00000.parquet: missing"], Study.Verify(PathOf("run")));
    }

    [Fact]
    public void A_model_of_ones_own_is_optimised()
    {
        Study study = PipeOverRanges().Set("objective.minimize", "pipe_length").Set("output.where", "pipe_volume >= 3");
        Optimum optimum = study.Optimize();
        OptimumCase best = Assert.Single(optimum.Cases);
        Assert.True(optimum.Feasible);
        Assert.Empty(best.Missed);
        Check.Close(1.5, best.Values["pipe_length"], 1e-9);
        Assert.Contains(optimum.Notes, note => note.Contains("pipe_section sits on its upper bound"));
    }

    [Fact]
    public void With_nothing_feasible_an_optimum_says_how_far_each_condition_is_missed()
    {
        Optimum optimum = PipeOverRanges()
            .Set("objective.minimize", "pipe_length")
            .Set("output.where", "pipe_volume  ≥ 10 and (pipe_length > 0 and (pipe_section > 5 or pipe_section > 3))")
            .Optimize();
        Assert.False(optimum.Feasible);

        IReadOnlyList<MissedCondition> missed = Assert.Single(optimum.Cases).Missed;
        string[] conditions = ["pipe_volume  ≥ 10", "(pipe_section > 5 or pipe_section > 3)"];
        Assert.Equal(conditions, missed.Select(miss => miss.Condition));
        Check.Close(2, missed[0].By, 1e-9);
        Check.Close(1, missed[1].By, 1e-9);
    }

    [Fact]
    public void A_model_of_ones_own_has_its_sensitivities()
    {
        // For a product of independent factors, each causes its variance times the other's squared mean.
        double length = 9.0 / 12 * 1.5 * 1.5;
        double section = 1.0 / 12 * 2.5 * 2.5;
        double both = 9.0 / 12 / 12;
        SobolIndex index = PipeOverRanges().Sensitivity("pipe_volume").Indices[0];
        Assert.Equal("pipe_length", index.Input);
        Assert.Equal(length / (length + section + both), index.First, 0.002);
        Assert.Equal((length + both) / (length + section + both), index.Total, 0.002);
    }

    [Fact]
    public void The_library_gives_the_json_that_the_commands_print()
    {
        string file = Repository.Config("least-coolant");
        var study = Study.Load(file);
        Assert.Equal(Sweep.Run("plan", file, "--json").Out, study.Plan().ToJson() + "\n");
        Assert.Equal(Sweep.Run("optimize", file, "--json").Out, study.Optimize().ToJson() + "\n");

        Outcome printed = Sweep.Run("sensitivity", file, "--of", "duct_re", "--json", "--set", "sampling.count=512");
        Assert.Equal(printed.Out, study.Set("sampling.count", 512).Sensitivity("duct_re").ToJson() + "\n");
    }

    private static Study PipeOverRanges() => new Study().Add(new Pipe(revision: 1))
        .Set("pipe.length", "{ from = 1, to = 4 }")
        .Set("pipe.section", "{ from = 1, to = 2 }");

    private static Study Build(Model pipe) => new Study().Add(pipe)
        .SetRange("let.n", 1, 1000, count: 1000)
        .SetList("let.size", [1, 10, -1, 13])
        .Set("pipe.length", "= size")
        .Set("pipe.section", "20000 cm2");

    private sealed class Pipe(int revision) : Model(
        "pipe",
        [
            new("length", "m", "its length") { Valid = Interval.Above(0), Range = Interval.Between(0, 5) },
            new("section", "m²", "its section"),
        ],
        [new("volume", "m³", "its volume")],
        revision)
    {
        public int Computed { get; private set; }

        protected override void Compute(Block cases)
        {
            Computed += cases.Count;
            for (int i = 0; i < cases.Count; i++)
            {
                cases.Output(0)[i] = cases.Input(0)[i] * cases.Input(1)[i];
                if (cases.Input(0)[i] == 13)
                {
                    cases.Fail(i, Status.NoSolution);
                }
            }
        }
    }

    private sealed class Tabulated() : Model("tabulated", [new("length", "m", "")], [new("mass", "kg", "")])
    {
        protected override void Compute(Block cases) => throw new FileNotFoundException("no table", "steel.csv");
    }
}
