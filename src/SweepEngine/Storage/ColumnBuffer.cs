using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Storage;

/// <summary>
/// One column of a row group in its stored type: the values that are present, and which rows have one.
/// </summary>
internal sealed class ColumnBuffer(Field field, int capacity)
{
    private readonly double[] _doubles = field.Type == ColumnType.Double ? GC.AllocateUninitializedArray<double>(capacity) : [];
    private readonly long[] _longs = field.Type == ColumnType.Int64 ? GC.AllocateUninitializedArray<long>(capacity) : [];
    private readonly int[] _ints = field.Type is ColumnType.Int32 or ColumnType.Text ? GC.AllocateUninitializedArray<int>(capacity) : [];
    private int[]? _levels;
    private double[] _packed = [];

    public Field Field { get; } = field;

    public int Rows { get; private set; }

    /// <summary>The rows that are not null.</summary>
    public int Present { get; private set; }

    public ReadOnlyMemory<double> Doubles => _doubles.AsMemory(0, Present);

    public ReadOnlyMemory<long> Longs => _longs.AsMemory(0, Present);

    /// <summary>The values of an int32 column, or a text column's places in <see cref="Field.Texts"/>.</summary>
    public ReadOnlyMemory<int> Ints => _ints.AsMemory(0, Present);

    /// <summary>1 for each row that has a value and 0 for a null. It is kept only once a null has come.</summary>
    public ReadOnlyMemory<int> Levels => _levels.AsMemory(0, Rows);

    /// <param name="values">The values, with NaN for null.</param>
    /// <param name="nulls">How many of them are NaN.</param>
    [MethodImpl(Jit.Kernel)]
    public void Append(ReadOnlySpan<double> values, int nulls)
    {
        int rows = values.Length;
        if (nulls > 0 || Present < Rows)
        {
            values = MarkNulls(values, nulls);
        }

        switch (Field.Type)
        {
            case ColumnType.Double: values.CopyTo(_doubles.AsSpan(Present)); break;
            case ColumnType.Int64: TensorPrimitives.ConvertToIntegerNative(values, _longs.AsSpan(Present)); break;
            default:
                Span<int> ints = _ints.AsSpan(Present, values.Length);
                for (int i = 0; i < ints.Length; i++)
                {
                    ints[i] = double.ConvertToIntegerNative<int>(values[i]);
                }

                break;
        }

        Rows += rows;
        Present += values.Length;
    }

    public void Clear() => Rows = Present = 0;

    /// <summary>Notes which rows are null, and returns the values of the others.</summary>
    [MethodImpl(Jit.Kernel)]
    private ReadOnlySpan<double> MarkNulls(ReadOnlySpan<double> values, int nulls)
    {
        _levels ??= new int[capacity];
        if (Present == Rows)
        {
            _levels.AsSpan(0, Rows).Fill(1);
        }

        Span<int> levels = _levels.AsSpan(Rows, values.Length);
        if (nulls == 0 || nulls == values.Length)
        {
            levels.Fill(nulls == 0 ? 1 : 0);
            return values[nulls..];
        }

        Span<double> packed = _packed = _packed.Length < values.Length ? new double[values.Length] : _packed;
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            packed[count] = values[i];
            count += levels[i] = double.IsNaN(values[i]) ? 0 : 1;
        }

        return packed[..count];
    }
}
