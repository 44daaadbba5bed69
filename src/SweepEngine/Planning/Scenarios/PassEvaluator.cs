namespace SweepEngine.Planning.Scenarios;

/// <summary>Makes a pass, a block at a time, in memory of its own. It is for one thread.</summary>
internal sealed class PassEvaluator
{
    private readonly Pass _pass;
    private readonly IReadOnlyDictionary<Column, double[]> _known;

    // A column that is the same all through the pass is filled once, and the others for each block.
    private readonly List<(Column Column, double[] Values)> _steady = [];
    private readonly List<Source> _sources = [];
    private readonly double[] _byStreak = new double[ScenarioSpace.Block];

    /// <param name="pass">The pass.</param>
    /// <param name="space">The scenarios.</param>
    /// <param name="known">The designs' columns and the results of passes, for each combination of their axes.</param>
    public PassEvaluator(Pass pass, ScenarioSpace space, IReadOnlyDictionary<Column, double[]> known)
    {
        _pass = pass;
        _known = known;
        int scratch = pass.Steps.Select(step => step.Scratch).DefaultIfEmpty().Max();
        Column[] columns = [.. pass.Given, .. pass.Steps.SelectMany(step => step.Outputs)];
        Memory = new BatchMemory(columns, scratch, ScenarioSpace.Block);
        foreach (Column column in pass.Given)
        {
            ulong axes = space.AxesOf(column);
            double[]? values = ScenarioRecipe.ValuesOf(column, known);
            if (axes == 0)
            {
                Memory[column].Fill(values?[0] ?? 0);
            }
            else if (pass.Grid.Over(axes).Count == 1)
            {
                _steady.Add((column, values!));
            }
            else
            {
                // A lookup may copy its values only if they stay the same from group to group.
                int batchSize = (axes & ScenarioSpace.DesignBit) == 0 ? ScenarioSpace.Block : 0;
                var lookup = new Lookup(pass.Grid.OfStreaks(axes), axes, values, batchSize);
                _sources.Add(new Source(column, lookup, pass.Grid.Streak(axes)));
            }
        }
    }

    public BatchMemory Memory { get; }

    /// <summary>To be called when the known values are those of another group of designs.</summary>
    public void BeginGroup()
    {
        int length = (int)Math.Min(_pass.Grid.Count, ScenarioSpace.Block);
        foreach ((Column column, double[] values) in _steady)
        {
            Memory[column][..length].Fill(values[0]);
        }
    }

    /// <summary>Computes up to a block of the pass's cases.</summary>
    public void Load(long first, int count)
    {
        foreach (Source source in _sources)
        {
            Fill(source, first, Memory[source.Column], count);
        }

        Compute(count);
    }

    /// <summary>Computes some cases, and puts their results among the known values.</summary>
    public void Store(long first, long end)
    {
        for (; first < end; first += ScenarioSpace.Block)
        {
            int count = (int)Math.Min(ScenarioSpace.Block, end - first);
            Load(first, count);
            foreach (Column result in _pass.Results)
            {
                Memory[result][..count].CopyTo(_known[result].AsSpan((int)first));
            }
        }
    }

    /// <summary>Puts one case at an index of the memory, for <see cref="Compute"/>.</summary>
    public void Put(long id, int index)
    {
        _steady.ForEach(steady => Memory[steady.Column][index] = steady.Values[0]);
        _sources.ForEach(source => source.Lookup.Fill(id / source.Streak, Memory[source.Column].Slice(index, 1)));
    }

    public void Compute(int count)
    {
        CancellationToken cancellation = Crew.Current.Cancellation;
        cancellation.ThrowIfCancellationRequested();
        foreach (Step step in _pass.Steps)
        {
            step.Run(Memory, count);
        }
    }

    private void Fill(Source source, long first, Span<double> column, int count)
    {
        if (source.Streak == 1)
        {
            source.Lookup.Fill(first, column[..count]);
            return;
        }

        (long firstStreak, long passed) = Math.DivRem(first, source.Streak);
        Span<double> values = _byStreak.AsSpan(0, (int)((passed + count - 1) / source.Streak) + 1);
        source.Lookup.Fill(firstStreak, values);
        int head = (int)Math.Min(source.Streak - passed, count);
        Streaks.Spread(values, head, (int)Math.Min(source.Streak, count), column, count);
    }

    /// <summary>A given column. Its lookup has a value for each streak of cases that share one.</summary>
    private sealed record Source(Column Column, Lookup Lookup, long Streak);
}
