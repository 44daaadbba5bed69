namespace SweepEngine.Planning.Scenarios;

/// <summary>Follows a scenario recipe for one group of designs after another. It is for one thread.</summary>
internal sealed class ScenarioBatch
{
    private readonly ScenarioRecipe _recipe;
    private readonly PassEvaluator[] _groupPasses;
    private readonly PassEvaluator _main;

    // The columns of the designs in hand, and the results of their group's passes.
    private readonly Dictionary<Column, double[]> _ofGroup = [];

    public ScenarioBatch(ScenarioRecipe recipe)
    {
        _recipe = recipe;
        foreach (Column column in recipe.FromDesign)
        {
            _ofGroup.Add(column, new double[recipe.DesignsAtOnce]);
        }

        foreach (Pass pass in recipe.GroupPasses)
        {
            Array.ForEach(pass.Results, result => _ofGroup.Add(result, new double[pass.Grid.Count]));
        }

        var known = _ofGroup.Concat(recipe.SharedResults()).ToDictionary();
        _groupPasses = [.. recipe.GroupPasses.Select(pass => new PassEvaluator(pass, recipe.Space, known))];
        _main = new PassEvaluator(recipe.Main, recipe.Space, known);
    }

    public BatchMemory Memory => _main.Memory;

    /// <summary>
    /// Computes a few pairs of a design and a scenario, each into the index of its pair.
    /// </summary>
    /// <param name="space">The scenarios.</param>
    /// <param name="targets">The columns wanted.</param>
    /// <param name="designs">A batch of designs.</param>
    /// <param name="pairs">Up to a block of them. A design is given by its index in the batch.</param>
    public static BatchMemory Pick(
        ScenarioSpace space, Column[] targets, BatchMemory designs, (int Design, long Scenario)[] pairs)
    {
        var batch = new ScenarioBatch(new ScenarioRecipe(space, targets, hoists: false));
        for (int i = 0; i < pairs.Length; i++)
        {
            batch.CopyDesigns(designs, pairs[i].Design, 1);
            batch._main.Put(pairs[i].Scenario, i);
        }

        batch._main.Compute(pairs.Length);
        return batch.Memory;
    }

    /// <summary>Takes up to <see cref="ScenarioRecipe.DesignsAtOnce"/> consecutive designs of a batch.</summary>
    public void Begin(BatchMemory designs, int first, int count)
    {
        CopyDesigns(designs, first, count);
        for (int k = 0; k < _groupPasses.Length; k++)
        {
            long combinations = _recipe.GroupPasses[k].Grid.Count / _recipe.DesignsAtOnce;
            _groupPasses[k].BeginGroup();
            _groupPasses[k].Store(0, count * combinations);
        }

        _main.BeginGroup();
    }

    /// <summary>Takes the designs that another thread's batch has begun.</summary>
    public void Join(ScenarioBatch other)
    {
        foreach ((Column column, double[] values) in other._ofGroup)
        {
            values.CopyTo(_ofGroup[column], 0);
        }

        _main.BeginGroup();
    }

    /// <summary>Computes up to a block of the group's scenarios, which are counted on from design to design.</summary>
    public void Load(long first, int count) => _main.Load(first, count);

    private void CopyDesigns(BatchMemory designs, int first, int count)
    {
        foreach (Column column in _recipe.FromDesign)
        {
            designs[column].Slice(first, count).CopyTo(_ofGroup[column]);
        }
    }
}
