using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Types;
using SweepEngine.Planning;
using Field = SweepEngine.Planning.Field;

namespace SweepEngine.Native.Python;

/// <summary>A column as Arrow lays it out, with the type that it has in a run's files.</summary>
internal static unsafe class ArrowColumn
{
    public static Apache.Arrow.Field FieldOf(Field field)
    {
        KeyValuePair<string, string>[]? metadata = field.Unit.Length > 0 ? [new("unit", field.Unit)] : null;
        return new Apache.Arrow.Field(field.Name, TypeOf(field), field.Nullable, metadata);
    }

    public static IArrowArray Of(Field field, ColumnValues column)
    {
        bool hasNulls = ColumnCopy.HasNull(column.Values.Span);
        double[] room = ArrayPool<double>.Shared.Rent(column.Rows);
        ReadOnlySpan<double> byRow = hasNulls || field.Texts is not null ? column.ByRow(room) : [];
        int nulls = 0;
        ArrowBuffer validity = hasNulls ? Validity(byRow, out nulls) : ArrowBuffer.Empty;
        ArrowBuffer[] data = field.Texts is null ? [Numbers(field.Type, column)] : Texts(field.Texts, byRow);
        ArrayPool<double>.Shared.Return(room);
        return ArrowArrayFactory.BuildArray(new ArrayData(TypeOf(field), column.Rows, nulls, 0, [validity, .. data]));
    }

    private static IArrowType TypeOf(Field field) => field.Type switch
    {
        ColumnType.Int32 => Int32Type.Default,
        ColumnType.Int64 => Int64Type.Default,
        ColumnType.Text => StringType.Default,
        _ => DoubleType.Default,
    };

    private static ArrowBuffer Validity(ReadOnlySpan<double> values, out int nulls)
    {
        var buffer = new NativeBuffer((values.Length + 7) / 8);
        Span<byte> bits = buffer.GetSpan();
        bits.Clear();
        int present = 0;
        for (int row = 0; row < values.Length; row++)
        {
            int bit = double.IsNaN(values[row]) ? 0 : 1;
            bits[row >> 3] |= (byte)(bit << (row & 7));
            present += bit;
        }

        nulls = values.Length - present;
        return new ArrowBuffer(buffer.Memory);
    }

    private static ArrowBuffer Numbers(ColumnType type, ColumnValues column)
    {
        var buffer = new NativeBuffer(column.Rows * ColumnCopy.BytesPerValue(type));
        ColumnCopy.Write(column, type, buffer.Start);
        return new ArrowBuffer(buffer.Memory);
    }

    /// <summary>Where each text starts, and all of them end to end.</summary>
    private static ArrowBuffer[] Texts(string?[] texts, ReadOnlySpan<double> indices)
    {
        string TextAt(double index) => double.IsNaN(index) ? "" : texts[(int)index] ?? "";

        var offsets = new NativeBuffer((indices.Length + 1) * sizeof(int));
        Span<int> starts = MemoryMarshal.Cast<byte, int>(offsets.GetSpan());
        starts[0] = 0;
        for (int row = 0; row < indices.Length; row++)
        {
            starts[row + 1] = checked(starts[row] + Encoding.UTF8.GetByteCount(TextAt(indices[row])));
        }

        // An empty buffer would be exported as a null pointer, which not every consumer takes.
        var letters = new NativeBuffer(Math.Max(1, starts[^1]));
        for (int row = 0; row < indices.Length; row++)
        {
            Encoding.UTF8.GetBytes(TextAt(indices[row]), letters.GetSpan()[starts[row]..]);
        }

        return [new ArrowBuffer(offsets.Memory), new ArrowBuffer(letters.Memory)];
    }
}
