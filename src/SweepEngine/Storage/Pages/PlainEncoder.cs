using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Storage.Pages;

/// <summary>Parquet's PLAIN: the values that are not null, one after another, in their column's type.</summary>
internal static class PlainEncoder
{
    public static int SizeOf(ColumnType type) => type == ColumnType.Int32 ? sizeof(int) : sizeof(long);

    /// <param name="values">The values, with NaN for null.</param>
    /// <param name="present">How many of them are not null.</param>
    /// <param name="type">The type in which they are stored.</param>
    /// <param name="page">Gets the bytes.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Write(ReadOnlySpan<double> values, int present, ColumnType type, ByteBuffer page)
    {
        if (type == ColumnType.Double && present == values.Length)
        {
            page.Write(MemoryMarshal.AsBytes(values));
            return;
        }

        int size = SizeOf(type);
        page.Room((present * size) + sizeof(ulong));
        foreach (double value in values)
        {
            page.WriteFixed(BitsOf(value, type), double.IsNaN(value) ? 0 : size);
        }
    }

    /// <summary>One value, as a footer's statistics have it.</summary>
    public static byte[] Bytes(double value, ColumnType type) =>
        BitConverter.GetBytes(BitsOf(value, type))[..SizeOf(type)];

    [MethodImpl(Jit.Inline)]
    private static ulong BitsOf(double value, ColumnType type) => type == ColumnType.Double
        ? BitConverter.DoubleToUInt64Bits(value)
        : (ulong)double.ConvertToIntegerNative<long>(value);
}
