using System.Numerics;
using SweepEngine.Studies;

namespace SweepEngine.Planning.Scenarios;

/// <summary>Some steps that are computed together, for each combination of the same axes.</summary>
/// <param name="Grid">Those axes. The designs of a group, if they matter, are the slowest.</param>
/// <param name="Steps">The steps.</param>
/// <param name="Given">The columns that are looked up.</param>
/// <param name="Results">The columns that are wanted of it.</param>
internal sealed record Pass(Grid Grid, Step[] Steps, Column[] Given, Column[] Results);

/// <summary>
/// How to get some columns for all the scenarios of a group of designs. What reads no design is computed once, what
/// reads only some axes of the scenarios once for each design and combination of those, and the rest for each scenario.
/// Threads share a recipe. Each has a <see cref="ScenarioBatch"/> of its own.
/// </summary>
internal sealed class ScenarioRecipe
{
    // The most values computed beforehand: 32 MB for all threads, and 2 MB for each. A step that does not fit is
    // computed for every scenario, to the same bits.
    private const long MostSharedValues = 4 << 20;
    private const long MostValuesPerGroup = 1 << 18;

    // A formula counts for no work among the cases, but a design can run one a billion times.
    private const double FormulaWork = 0.125;

    private readonly Grid _grid;
    private readonly HashSet<Step> _hoisted = [];
    private readonly List<Pass> _sharedPasses = [];
    private readonly Lock _computing = new();
    private Dictionary<Column, double[]>? _shared;

    /// <param name="space">The scenarios.</param>
    /// <param name="targets">The columns wanted.</param>
    /// <param name="hoists">False if only a few scenarios will be asked for.</param>
    public ScenarioRecipe(ScenarioSpace space, Column[] targets, bool hoists = true)
    {
        Space = space;
        Step[] steps = StepsFor(targets, _ => true);
        int batchSize = Math.Min(ScenarioSpace.Block, CostModel.BatchSizeFor(steps.Sum(step => step.Work)));
        DesignsAtOnce = hoists ? (int)Math.Max(1, batchSize / space.Count) : 1;
        var designs = new Axis("designs", DesignsAtOnce, []) { Bit = ScenarioSpace.DesignBit };
        _grid = new Grid([designs, .. space.Grid.Axes]);
        ChooseHoisted(hoists ? steps : []);
        Main = PassFor(_grid, targets, step => !_hoisted.Contains(step));

        // A step reads only steps with the same axes or with fewer, so those with more are asked first what they need.
        HashSet<Column> given = [.. Main.Given];
        IEnumerable<IGrouping<ulong, Step>> groups = steps.Where(_hoisted.Contains).GroupBy(AxesOf);
        foreach (IGrouping<ulong, Step> group in groups.OrderByDescending(group => BitOperations.PopCount(group.Key)))
        {
            Column[] results = [.. group.SelectMany(step => step.Outputs).Where(given.Contains)];
            bool Computes(Step step) => !_hoisted.Contains(step) || group.Contains(step);
            Pass pass = PassFor(_grid.Over(group.Key), results, Computes);
            given.UnionWith(pass.Given);
            (ReadsDesign(group.Key) ? GroupPasses : _sharedPasses).Insert(0, pass);
        }

        FromDesign = [.. given.Where(space.ComesFromDesign).OrderBy(column => column.Slot)];
        WorkPerDesign = space.Count + steps.Sum(step => Evaluations(step, designs: 1) * WorkOf(step));
    }

    public ScenarioSpace Space { get; }

    /// <summary>The designs of a group: as many as fit into one block with their scenarios, or else one.</summary>
    public int DesignsAtOnce { get; }

    /// <summary>The columns that it reads from the designs.</summary>
    public Column[] FromDesign { get; }

    /// <summary>The passes that are made for each group before its scenarios, in their order.</summary>
    public List<Pass> GroupPasses { get; } = [];

    /// <summary>The pass over the scenarios.</summary>
    public Pass Main { get; }

    /// <summary>What a design costs, in the units of <see cref="CostModel"/>.</summary>
    public double WorkPerDesign { get; }

    /// <summary>How often a step is computed for so many designs.</summary>
    public long Evaluations(Step step, long designs)
    {
        if (!_hoisted.Contains(step))
        {
            return designs * Space.Count;
        }

        return Combinations(step) * (ReadsDesign(AxesOf(step)) ? designs : 1);
    }

    /// <summary>The results that no design changes. The first call computes them.</summary>
    public IReadOnlyDictionary<Column, double[]> SharedResults()
    {
        lock (_computing)
        {
            return _shared ??= ComputeShared();
        }
    }

    /// <summary>A given column's value for each combination of its axes, or null for that one's number.</summary>
    public static double[]? ValuesOf(Column column, IReadOnlyDictionary<Column, double[]> known) =>
        column.Value is ConstantValue constant
            ? [constant.Number]
            : known.GetValueOrDefault(column) ?? column.Points?.Values;

    private static bool ReadsDesign(ulong axes) => (axes & ScenarioSpace.DesignBit) != 0;

    private ulong AxesOf(Step step) => Space.AxesOf(step.Outputs[0]);

    private long Combinations(Step step) => Space.Grid.Over(AxesOf(step)).Count;

    private double WorkOf(Step step) =>
        _hoisted.Contains(step) && !ReadsDesign(AxesOf(step)) ? 0 : Math.Max(step.Work, FormulaWork);

    private void ChooseHoisted(Step[] steps)
    {
        long sharedLeft = MostSharedValues;
        long groupLeft = MostValuesPerGroup / DesignsAtOnce;

        // The dearest steps get the memory first.
        foreach (Step step in steps.OrderByDescending(step => step.Work))
        {
            bool isShared = !ReadsDesign(AxesOf(step));
            long combinations = Combinations(step);
            long uses = isShared && Space.HasManyDesigns ? 2 * Space.Count : Space.Count;
            ref long valuesLeft = ref isShared ? ref sharedLeft : ref groupLeft;
            if (2 * combinations <= uses && combinations <= valuesLeft / step.Outputs.Length)
            {
                valuesLeft -= combinations * step.Outputs.Length;
                _hoisted.Add(step);
            }
        }
    }

    private Step[] StepsFor(Column[] targets, Func<Step, bool> computes)
    {
        HashSet<Column> needed = [.. targets];
        Stack<Step> steps = [];
        foreach (Step step in Space.Steps.Reverse().Where(computes))
        {
            if (step.Outputs.Any(needed.Contains))
            {
                steps.Push(step);
                needed.UnionWith(step.Inputs);
            }
        }

        return [.. steps];
    }

    private Pass PassFor(Grid grid, Column[] results, Func<Step, bool> computes)
    {
        Step[] steps = StepsFor(results, computes);
        IEnumerable<Column> read = results.Concat(steps.SelectMany(step => step.Inputs));
        return new Pass(grid, steps, [.. read.Except(steps.SelectMany(step => step.Outputs))], results);
    }

    private Dictionary<Column, double[]> ComputeShared()
    {
        Dictionary<Column, double[]> known = [];
        foreach (Pass pass in _sharedPasses)
        {
            foreach (Column result in pass.Results)
            {
                known.Add(result, new double[pass.Grid.Count]);
            }

            void ComputeBlock(PassEvaluator evaluator, long block)
            {
                long first = block * ScenarioSpace.Block;
                evaluator.Store(first, Math.Min(first + ScenarioSpace.Block, pass.Grid.Count));
            }

            long blocks = (pass.Grid.Count + ScenarioSpace.Block - 1) / ScenarioSpace.Block;
            Workers.Share(blocks, () => new PassEvaluator(pass, Space, known), ComputeBlock);
        }

        return known;
    }
}
