using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Execution;

/// <summary>
/// Follows a recipe for one batch of cases after another, in memory of its own. It is for one thread.
/// </summary>
internal sealed class Evaluator
{
    private readonly Recipe _recipe;

    /// <param name="recipe">What to compute.</param>
    /// <param name="scratch">The scratch columns needed by any step that the caller runs itself.</param>
    public Evaluator(Recipe recipe, int scratch = 0)
    {
        _recipe = recipe;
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

        Compute(count);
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

        Compute(ids.Length);
    }

    /// <summary>Runs the steps on the given columns as they stand.</summary>
    public void Compute(int count)
    {
        Count = count;
        foreach (Step step in _recipe.Steps)
        {
            step.Run(Memory, count);
        }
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
}
