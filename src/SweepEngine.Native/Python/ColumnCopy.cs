using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using SweepEngine.Planning;

namespace SweepEngine.Native.Python;

/// <summary>Writes a group's column out, with a value for every row, as doubles or as integers.</summary>
internal static unsafe class ColumnCopy
{
    private delegate void Conversion<T>(ReadOnlySpan<double> values, Span<T> converted);

    /// <summary>
    /// NumPy's integers have no null, so a column that may have one is doubles, in every part alike. So is a text's
    /// index.
    /// </summary>
    public static ColumnType TypeInFrame(Column column)
    {
        bool mayBeNull = column.Field.Nullable && (column.Points is not { } points || HasNull(points.Values));
        return mayBeNull || column.Field.Type == ColumnType.Text ? ColumnType.Double : column.Field.Type;
    }

    public static bool HasNull(ReadOnlySpan<double> values) => TensorPrimitives.IsNaNAny(values);

    /// <summary>Writes a group into the arrays of a frame, from one of their rows on.</summary>
    public static void ToFrame(ColumnType[] types, ColumnValues[] group, long[] addresses, long firstRow)
    {
        for (int i = 0; i < group.Length; i++)
        {
            Write(group[i], types[i], (byte*)addresses[i] + (firstRow * BytesPerValue(types[i])));
        }
    }

    public static int BytesPerValue(ColumnType type) => type == ColumnType.Int32 ? sizeof(int) : sizeof(long);

    /// <summary>As an integer, a null becomes some number.</summary>
    public static void Write(ColumnValues column, ColumnType type, void* target)
    {
        if (type == ColumnType.Int32)
        {
            WriteIntegers(column, new Span<int>(target, column.Rows), ToInt32);
        }
        else if (type == ColumnType.Int64)
        {
            WriteIntegers(column, new Span<long>(target, column.Rows), TensorPrimitives.ConvertToInteger);
        }
        else
        {
            column.Pattern.Expand(column.Values.Span, new Span<double>(target, column.Rows));
        }
    }

    public static void ToInt32(ReadOnlySpan<double> values, Span<int> integers)
    {
        for (int i = 0; i < values.Length; i++)
        {
            integers[i] = double.ConvertToIntegerNative<int>(values[i]);
        }
    }

    private static void WriteIntegers<T>(ColumnValues column, Span<T> rows, Conversion<T> convert)
        where T : IBinaryInteger<T>
    {
        if (column.FirstId is { } first)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row] = T.CreateTruncating(first + row);
            }

            return;
        }

        T[] values = ArrayPool<T>.Shared.Rent(column.Values.Length);
        convert(column.Values.Span, values);
        column.Pattern.Expand<T>(values.AsSpan(0, column.Values.Length), rows);
        ArrayPool<T>.Shared.Return(values);
    }
}
