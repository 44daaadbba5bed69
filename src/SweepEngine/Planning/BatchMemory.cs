using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning;

/// <summary>Room for one batch of some of a plan's columns, and for the intermediate results of its steps.</summary>
internal sealed class BatchMemory
{
    private const int Absent = -1;

    private readonly Slab _slab;
    private readonly int[] _indexBySlot;
    private readonly int _firstScratch;

    public BatchMemory(IReadOnlyCollection<Column> columns, int scratch, int capacity)
    {
        _slab = new Slab(columns.Count + scratch, capacity);
        _indexBySlot = new int[columns.Select(column => column.Slot + 1).DefaultIfEmpty().Max()];
        Array.Fill(_indexBySlot, Absent);
        foreach (Column column in columns)
        {
            _indexBySlot[column.Slot] = _firstScratch++;
        }
    }

    public int Capacity => _slab.Capacity;

    /// <summary>The array that holds all the columns.</summary>
    public double[] Data => _slab.Data;

    /// <summary>A column's values, with the padding after them.</summary>
    public Span<double> this[Column column] => _slab.Whole(_indexBySlot[column.Slot]);

    /// <summary>Where a column starts in <see cref="Data"/>.</summary>
    public int Offset(Column column) => _slab.Offset(_indexBySlot[column.Slot]);

    /// <summary>Fills a buffer with the offset of each of some columns, and returns it.</summary>
    public Span<int> Offsets(Column[] columns, Span<int> offsets)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            offsets[i] = Offset(columns[i]);
        }

        return offsets;
    }

    public Span<double> Scratch(int index) => _slab.Whole(_firstScratch + index);
}
