using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Storage;
using SweepEngine.Planning;
using SweepEngine.Runs;

namespace SweepEngine.Tests.Runs;

public sealed class LibraryTests : Scratch
{
    [Fact]
    public void A_study_built_in_code_runs_a_model_of_ones_own()
    {
        var pipe = new Pipe(revision: 1);
        RunSummary summary = Build(pipe).Run(PathOf("run"));
        Assert.Equal((true, 4000, 4000), (summary.Complete, summary.Cases, summary.Rows));
        Assert.Equal([1000, 1000, 1000, 1000, 0], Enum.GetValues<Status>().Select(status => summary.Count("pipe", status)));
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
        StudyException refusal = Assert.Throws<StudyException>(() => Build(new Pipe(revision: 2)).Run(PathOf("run"), new RunOptions { Resume = true }));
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
        Plan plan = Study.Load(Repository.Config("sampled")).Set("output.where", "film_eta > 0.1").Set("objective.maximize", "mist_htc").MakePlan();
        var worker = new PartWorker(new Recipe(plan, PartWorker.Targets(plan), plan.Grid));
        long Allocated(long cases)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            worker.Run(0, cases, (_, fields) => ParquetTableWriter.Discarding(fields), _ => { }, CancellationToken.None);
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

    private static Study Build(Model pipe) => new Study().Add(pipe)
        .SetRange("let.n", 1, 1000, count: 1000)
        .SetList("let.size", [1, 10, -1, 13])
        .Set("pipe.length", "= size")
        .Set("pipe.section", "20000 cm2");

    private sealed class Pipe(int revision) : Model(
        "pipe",
        [new("length", "m", "its length") { Valid = Interval.Above(0), Range = Interval.Between(0, 5) }, new("section", "m²", "its section")],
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
