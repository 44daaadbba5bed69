using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>
/// Computes a row group's consecutive cases, and holds each of the recipe's recorded columns as its values and their
/// pattern. A value is never written out for the rows that repeat it. It is for one thread.
/// </summary>
internal sealed class GroupEvaluator
{
    private readonly Dictionary<Column, Recorded> _columns = [];
    private long _first;
    private int _rows;

    /// <param name="recipe">A recipe over its plan's whole grid.</param>
    /// <param name="capacity">The most cases of a group.</param>
    public GroupEvaluator(Recipe recipe, int capacity)
    {
        Batch = new Evaluator(recipe, recorder: Record);
        Capacity = capacity;
        foreach (Column column in recipe.Recorded.Where(column => column.Role != Role.Id))
        {
            _columns.Add(column, new Recorded(recipe, column, capacity));
        }
    }

    /// <summary>The batch in hand, with the recipe's targets for each of its cases.</summary>
    public Evaluator Batch { get; }

    public int Capacity { get; }

    /// <summary>A recorded column of the group, once all its batches are computed.</summary>
    public ColumnValues this[Column column] =>
        column.Role == Role.Id ? ColumnValues.Ids(_first, _rows) : _columns[column].Values;

    /// <summary>Starts a group with as many of these cases as fit, and returns the case after its last.</summary>
    public long Begin(long first, long end)
    {
        _first = first;
        _rows = (int)Math.Min(end - first, Capacity);
        Batch.Forget();
        foreach (Recorded column in _columns.Values)
        {
            column.Begin(first, _rows);
        }

        return first + _rows;
    }

    private void Record(Column column, long firstStreak, ReadOnlySpan<double> values) =>
        _columns[column].Put(firstStreak, values);

    private sealed class Recorded
    {
        private readonly long _streak;
        private readonly long _cycle;
        private readonly double[] _values;
        private readonly Lookup? _lookup;
        private RowPattern _pattern;
        private long _firstStreak;

        public Recorded(Recipe recipe, Column column, int capacity)
        {
            Grid grid = recipe.Plan.Grid;
            _streak = grid.Streak(column.Axes);
            _cycle = grid.Cycle(column.Axes);
            _values = GC.AllocateUninitializedArray<double>((int)Math.Min(_cycle, (capacity / _streak) + 2));
            if (recipe.IsGiven(column))
            {
                _lookup = new Lookup(grid.OfStreaks(column.Axes), column.Axes, recipe.ValuesOf(column), batchSize: 0);
            }
        }

        public ColumnValues Values => new(_values.AsMemory(0, _pattern.Values), _pattern);

        public void Begin(long first, int rows)
        {
            _pattern = RowPattern.Of(first, rows, _streak, _cycle);
            _firstStreak = first / _streak;
            _lookup?.Fill(_firstStreak, _values.AsSpan(0, _pattern.Values));
        }

        /// <summary>Takes the values of some streaks. Those after the first cycle are not needed.</summary>
        public void Put(long firstStreak, ReadOnlySpan<double> values)
        {
            int start = (int)Math.Min(firstStreak - _firstStreak, _pattern.Values);
            int count = Math.Min(values.Length, _pattern.Values - start);
            values[..count].CopyTo(_values.AsSpan(start));
        }
    }
}
