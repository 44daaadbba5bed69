using System.Collections.Concurrent;

namespace SweepEngine.Planning.Scenarios;

/// <summary>
/// Computes the reductions and the highest statuses of a batch of designs, by computing all their scenarios. It uses
/// whichever threads of the caller's <see cref="Crew"/> are idle, and stops when that is cancelled.
/// </summary>
internal sealed class ReduceStep : Step
{
    // Beyond this much work a design is a part of its own anyway, and sums of work must not overflow.
    private const double MostWork = 1L << 50;

    // Another thread is worth waking for about this much work.
    private const double WorkPerJob = 1 << 15;

    // A trial of a design does about this much work, though never less than two blocks.
    private const double WorkPerTrial = 1 << 19;

    private readonly BoundReduction[] _reductions;
    private readonly ConcurrentBag<Reducer> _idle = [];

    /// <param name="space">The scenarios.</param>
    /// <param name="reductions">What is to be found.</param>
    /// <param name="verdicts">The statuses and flags that vary with the scenario.</param>
    public ReduceStep(ScenarioSpace space, BoundReduction[] reductions, Column[] verdicts)
    {
        _reductions = reductions;
        Reduced = [.. reductions.GroupBy(one => one.Argument, (column, all) => new ReducedColumn(column, [.. all]))];
        Verdicts = [.. verdicts.Select(column => new Verdict(column))];
        Recipe = new ScenarioRecipe(space, [.. Reduced.Select(reduced => reduced.Column).Union(verdicts)]);
        Inputs = [.. Recipe.FromDesign.Union(reductions.Select(reduction => reduction.Probability).OfType<Column>())];
        Outputs = [.. Results, .. verdicts];
        HeldValues = space.Count * Reduced.Count(reduced => reduced.NeedsValues);
        QuantileMemory = new QuantileMemory(HeldValues);
    }

    public ScenarioRecipe Recipe { get; }

    public ScenarioSpace Space => Recipe.Space;

    /// <summary>The reductions' columns. Each is named by the text of its call.</summary>
    public IEnumerable<Column> Results => _reductions.Select(reduction => reduction.Result);

    public ReducedColumn[] Reduced { get; }

    public Verdict[] Verdicts { get; }

    /// <summary>How many values the quantiles of one design keep in memory.</summary>
    public long HeldValues { get; }

    public QuantileMemory QuantileMemory { get; }

    public override long Work => (long)Math.Min(Recipe.WorkPerDesign, MostWork);

    /// <summary>How many of its blocks, or of its groups of designs, a thread should take at once.</summary>
    public int BlocksPerJob
    {
        get
        {
            long scenariosPerBlock = Math.Min(ScenarioSpace.Block, Space.Count * Recipe.DesignsAtOnce);
            return (int)Math.Ceiling(WorkPerJob / (Recipe.WorkPerDesign / Space.Count * scenariosPerBlock));
        }
    }

    /// <summary>The same step over only the first scenarios, as many as a quick trial can afford.</summary>
    /// <param name="recordedNodes">The nodes that are stored for each scenario.</param>
    public ReduceStep ForTrial(long recordedNodes)
    {
        double workPerScenario = (Recipe.WorkPerDesign / Space.Count) + recordedNodes;
        long count = (long)Math.Max(2 * ScenarioSpace.Block, WorkPerTrial / workPerScenario);
        Column[] verdicts = [.. Verdicts.Select(verdict => verdict.Column)];
        return count < Space.Count ? new ReduceStep(Space with { Count = count }, _reductions, verdicts) : this;
    }

    public override void Run(BatchMemory batch, int count)
    {
        int groupsPerJob = (int)Math.Ceiling(WorkPerJob / (Recipe.WorkPerDesign * Recipe.DesignsAtOnce));
        int designsPerJob = groupsPerJob * Recipe.DesignsAtOnce;
        if (count > designsPerJob && Crew.Current.HasIdle)
        {
            Share(batch, count, designsPerJob);
        }
        else
        {
            Reduce(batch, 0, count);
        }
    }

    /// <summary>A reducer for one thread. One that fails is not returned, as its state is doubtful.</summary>
    public Reducer Borrow() => _idle.TryTake(out Reducer? reducer) ? reducer : new Reducer(this);

    public void Return(Reducer reducer) => _idle.Add(reducer);

    private void Share(BatchMemory batch, int count, int designsPerJob)
    {
        void RunJob(long job)
        {
            int first = (int)job * designsPerJob;
            Reduce(batch, first, Math.Min(first + designsPerJob, count));
        }

        Workers.Share((count + designsPerJob - 1) / designsPerJob, () => 0, (_, job) => RunJob(job));
    }

    private void Reduce(BatchMemory batch, int first, int end)
    {
        Reducer reducer = Borrow();
        reducer.Reduce(batch, first, end);
        Return(reducer);
    }
}
