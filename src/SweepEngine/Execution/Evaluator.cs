using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Execution;

/// <summary>Takes the values of a recorded column as they are computed, one for each of its streaks.</summary>
internal delegate void Recorder(Column column, long firstStreak, ReadOnlySpan<double> values);

/// <summary>
/// Follows a recipe for one batch of cases after another, in memory of its own. It is for one thread.
/// </summary>
internal sealed class Evaluator
{
    private readonly Recipe _recipe;
    private readonly Recorder? _recorder;

    // Computes the recipe's slower steps. Each of its cases is a streak of ours, so one of its batches serves many.
    private readonly Evaluator? _slower;

    // The consecutive cases in hand.
    private long _first;
    private long _end;

    /// <param name="recipe">What to compute.</param>
    /// <param name="scratch">The scratch columns needed by any step that the caller runs itself.</param>
    /// <param name="recorder">Gets the recipe's recorded columns, for consecutive cases.</param>
    public Evaluator(Recipe recipe, int scratch = 0, Recorder? recorder = null)
    {
        _recipe = recipe;
        _recorder = recorder;
        _slower = recipe.Slower is null ? null : new Evaluator(recipe.Slower, recorder: recorder);
        scratch = recipe.Steps.Select(step => step.Scratch).Append(scratch).Max();
        Memory = new BatchMemory(recipe.Columns, scratch, recipe.BatchSize);
        foreach ((Column column, double value) in recipe.Constants)
        {
            Memory[column].Fill(value);
        }
    }

    public BatchMemory Memory { get; }

    public int Capacity => Memory.Capacity;

    /// <summary>The number of cases in the batch.</summary>
    public int Count { get; private set; }

    public Span<double> this[Column column] => Memory[column][..Count];

    /// <summary>Computes as many cases from <paramref name="first"/> as fit, short of <paramref name="end"/>.</summary>
    public void Load(long first, long end)
    {
        int count = (int)Math.Min(end - first, Capacity);
        foreach ((Column column, Lookup lookup) in _recipe.Lookups)
        {
            lookup.Fill(first, Memory[column][..count]);
        }

        for (int done = 0; _slower is not null && done < count;)
        {
            done += SpreadSlower(_slower, first + done, end, done, count - done);
        }

        Compute(count);
        _first = first;
        _end = first + count;
        foreach (Column column in _recorder is null ? [] : _recipe.RecordedHere)
        {
            _recorder!(column, first, this[column]);
        }
    }

    /// <summary>Computes the cases with these ids.</summary>
    public void Load(ReadOnlySpan<long> ids)
    {
        foreach ((Column column, Lookup lookup) in _recipe.Lookups)
        {
            for (int i = 0; i < ids.Length; i++)
            {
                lookup.Fill(ids[i], Memory[column].Slice(i, 1));
            }
        }

        for (int done = 0; _slower is not null && done < ids.Length; done += _slower.Count)
        {
            long[] some = ids.Slice(done, Math.Min(_slower.Capacity, ids.Length - done)).ToArray();
            _slower.Load(Array.ConvertAll(some, id => id / _recipe.Streak));
            Array.ForEach(_recipe.FromSlower, column => _slower[column].CopyTo(Memory[column][done..]));
        }

        Compute(ids.Length);
    }

    /// <summary>Runs the steps on the given columns as they stand.</summary>
    public void Compute(int count)
    {
        Count = count;
        _end = _first;
        foreach (Step step in _recipe.Steps)
        {
            step.Run(Memory, count);
        }
    }

    /// <summary>
    /// Drops the slower steps' results, so that the next cases have them computed and recorded again.
    /// </summary>
    public void Forget()
    {
        _end = _first;
        _slower?.Forget();
    }

    /// <summary>Fills a buffer with the indices of the cases that pass <c>where</c>, and returns those.</summary>
    public Span<int> Kept(Span<int> indices)
    {
        int kept = 0;
        ReadOnlySpan<double> conditions = _recipe.Plan.Where is { } where ? this[where.Result] : [];
        for (int i = 0; i < Count; i++)
        {
            indices[kept] = i;
            kept += conditions.IsEmpty || FormulaStep.Holds(conditions[i]) ? 1 : 0;
        }

        return indices[..kept];
    }

    /// <summary>
    /// Gives some cases the results of one batch of the slower steps, and returns how many that served.
    /// </summary>
    /// <param name="slower">The evaluator of those steps.</param>
    /// <param name="first">The first of the cases.</param>
    /// <param name="end">The case before which it may compute ahead.</param>
    /// <param name="index">The index of the first case in this batch.</param>
    /// <param name="wanted">The number of cases.</param>
    private int SpreadSlower(Evaluator slower, long first, long end, int index, int wanted)
    {
        long length = _recipe.Streak;
        (long streak, long passed) = Math.DivRem(first, length);
        if (streak < slower._first || streak >= slower._end)
        {
            slower.Load(streak, ((end - 1) / length) + 1);
        }

        int count = (int)Math.Min(wanted, (slower._end * length) - first);
        int head = (int)Math.Min(length - passed, count);
        foreach (Column column in _recipe.FromSlower)
        {
            ReadOnlySpan<double> values = slower[column][(int)(streak - slower._first)..];
            Streaks.Spread(values, head, (int)Math.Min(length, count), Memory[column][index..], count);
        }

        return count;
    }
}
