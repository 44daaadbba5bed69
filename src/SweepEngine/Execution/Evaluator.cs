using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Execution;

/// <summary>One thread's memory for a batch of cases, reused from batch to batch.</summary>
internal sealed class Evaluator
{
    private readonly Recipe _recipe;

    /// <param name="recipe">What to compute.</param>
    /// <param name="scratch">The scratch columns needed by any step that the caller runs itself.</param>
    public Evaluator(Recipe recipe, int scratch = 0)
    {
        _recipe = recipe;
        Slab = new Slab(recipe.Plan.Columns.Count + recipe.Steps.Select(step => step.Scratch).Append(scratch).Max(), recipe.BatchSize);
        foreach ((Column column, double value) in recipe.Constants)
        {
            Slab.Whole(column.Slot).Fill(value);
        }
    }

    public Slab Slab { get; }

    public int Capacity => Slab.Capacity;

    /// <summary>The number of cases in the batch.</summary>
    public int Count { get; private set; }

    public Span<double> this[Column column] => Slab.Column(column.Slot, Count);

    /// <summary>Computes as many consecutive cases from <paramref name="first"/> as fit, stopping before <paramref name="end"/>.</summary>
    public void Load(long first, long end)
    {
        int count = (int)Math.Min(end - first, Capacity);
        foreach ((Column column, Lookup lookup) in _recipe.Lookups)
        {
            lookup.Fill(first, Slab.Column(column.Slot, count));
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
                lookup.Fill(ids[i], Slab.Whole(column.Slot).Slice(i, 1));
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
            step.Run(Slab, _recipe.Plan.Columns.Count, count);
        }
    }

    /// <summary>Notes the places of the cases that pass the plan's <c>where</c>, and returns them.</summary>
    public Span<int> Kept(Span<int> places)
    {
        int kept = 0;
        ReadOnlySpan<double> conditions = _recipe.Plan.Where is { } where ? this[where.Result] : [];
        for (int i = 0; i < Count; i++)
        {
            places[kept] = i;
            kept += conditions.IsEmpty || FormulaStep.Holds(conditions[i]) ? 1 : 0;
        }

        return places[..kept];
    }
}
