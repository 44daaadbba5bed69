using System.Collections.Concurrent;
using SweepEngine.Planning;
using SweepEngine.Planning.Sampling;

namespace SweepEngine.Analysis.Search;

/// <summary>A study as something to optimise. It shares jobs among threads so that they leave no trace.</summary>
internal sealed class Problem
{
    // From this much work on, as with a design of a thousand scenarios, a search is thrifty rather than thorough.
    private const long DearWork = 1024;

    // What a search may spend on trying choices one by one: so much work, within these numbers of cases.
    private const long WorkForChoices = 1L << 31;
    private const long FewestForChoices = 1 << 16;
    private const long MostForChoices = 1 << 22;

    private readonly ConcurrentStack<Scorer> _idle = [];
    private readonly Draws _seeds;
    private long _evaluations;

    /// <param name="plan">The study.</param>
    /// <param name="columns">The columns that are wanted of the answer.</param>
    public Problem(Plan plan, IEnumerable<Column> columns)
    {
        Plan = plan;
        Space = new DesignSpace(plan, [.. columns, .. plan.Where?.Outputs ?? []]);
        Choices = new Choices(Space);
        Constraints = new Constraints(plan);
        _seeds = new Draws(Sampler.Draw(0, (ulong)(plan.Settings.Sampling?.Seed ?? 0)));
        Sampler = new SobolSampler(Dimensions, (long)_seeds.Bits());

        Trial[] sample = CreateLandscape().Sample(IsDear ? 32 : 256);
        CostScales = [.. plan.Goals.Select((_, k) => Spread(sample.Select(trial => trial.Costs[k])))];
        foreach (Comparison comparison in Constraints.Comparisons)
        {
            comparison.Scale = Spread(sample.Select(trial => trial.Gaps[comparison.Index]));
        }
    }

    public Plan Plan { get; }

    public DesignSpace Space { get; }

    public Choices Choices { get; }

    public Constraints Constraints { get; }

    public Sampler Sampler { get; }

    /// <summary>How much each objective varies over the whole space.</summary>
    public double[] CostScales { get; }

    public int Dimensions => Space.Dimensions;

    /// <summary>The number of ranges, which are the first coordinates.</summary>
    public int Ranges => Space.Ranges.Length;

    public bool IsDear => Space.Work >= DearWork;

    /// <summary>The number of cases that may go into trying choices one by one.</summary>
    public long Budget => Math.Clamp(WorkForChoices / Space.Work, FewestForChoices, MostForChoices);

    public long Evaluations => Interlocked.Read(ref _evaluations);

    /// <summary>A landscape for work between the jobs.</summary>
    public Landscape CreateLandscape() => new(this, new Draws(_seeds.Bits()));

    /// <summary>Does a job for each item, on the threads of the crew. Each has random numbers of its own.</summary>
    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<Landscape, TItem, TResult> job)
    {
        ulong seed = _seeds.Bits();
        var results = new TResult[items.Count];
        void Run(long index) =>
            results[index] = job(new Landscape(this, new Draws(Sampler.Draw(seed, (ulong)index))), items[(int)index]);

        if (items.Count > 0)
        {
            Workers.Share(items.Count, () => 0, (_, index) => Run(index));
        }

        return results;
    }

    /// <summary>A scorer for the calling thread alone, until it is given back.</summary>
    public Scorer Borrow() => _idle.TryPop(out Scorer? scorer) ? scorer : new Scorer(this);

    public void GiveBack(Scorer scorer) => _idle.Push(scorer);

    /// <summary>Counts cases that are about to be computed.</summary>
    public void Spend(int cases)
    {
        Crew.Current.Cancellation.ThrowIfCancellationRequested();
        Interlocked.Add(ref _evaluations, cases);
    }

    /// <summary>How much some values vary, little swayed by a few wild ones. It is always positive.</summary>
    private static double Spread(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).DefaultIfEmpty().Order()];
        double quartiles = sorted[3 * sorted.Length / 4] - sorted[sorted.Length / 4];
        double whole = sorted[^1] - sorted[0];
        double[] sizes = [Math.Max(quartiles, whole / 1000), Math.Abs(sorted[0]), 1];
        return sizes.First(double.IsNormal);
    }
}
