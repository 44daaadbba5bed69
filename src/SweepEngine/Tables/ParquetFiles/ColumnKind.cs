using System.Buffers;
using System.Runtime.CompilerServices;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>How well doubles hold the whole numbers or decimals of a column.</summary>
internal enum Digits
{
    /// <summary>Up to 15, which a double always keeps.</summary>
    Few,

    Many,

    /// <summary>Over 2^53, where doubles skip whole numbers.</summary>
    TooMany,
}

/// <summary>Makes a number of a cell's text, in the unit that is wanted.</summary>
internal delegate double CellParser(ReadOnlySpan<char> cell, int rowInChunk);

/// <summary>What the values of a Parquet column mean. This base stands for a column that cannot be read.</summary>
/// <param name="holds">Its contents in a message, as in "lists". Parts of one table must agree on this.</param>
internal class ColumnKind(string holds)
{
    public const string NumbersHeld = "numbers";
    public const string TextHeld = "text";

    public string Holds => holds;

    public virtual bool IsReadable => false;

    public virtual bool IsNumeric => false;

    public virtual bool IsWhole => false;

    /// <summary>The unit that the type itself gives, if any.</summary>
    public string? Unit { get; init; }

    /// <summary>Fills in numbers, with NaN for null. With a parser, each goes through its text.</summary>
    public virtual Digits ReadNumbers(Chunk chunk, Span<double> numbers, CellParser? parser) =>
        throw new NotSupportedException($"it holds {holds}");

    public virtual void ReadTexts(Chunk chunk, Span<string?> texts) =>
        throw new NotSupportedException($"it holds {holds}");
}

/// <summary>A column that is stored as values of <typeparamref name="T"/>.</summary>
internal abstract class ColumnKind<T>(string holds) : ColumnKind(holds)
    where T : struct
{
    private const int LongestNumber = 64;

    public override bool IsReadable => true;

    public override Digits ReadNumbers(Chunk chunk, Span<double> numbers, CellParser? parser)
    {
        using var cells = new Cells(chunk);
        Span<char> buffer = stackalloc char[LongestNumber];
        Digits digits = Digits.Few;
        int next = 0;
        for (int row = 0; row < numbers.Length; row++)
        {
            if (cells.Levels[row] == 0)
            {
                numbers[row] = double.NaN;
                continue;
            }

            T value = cells.Values[next++];
            double number = Number(value, ref digits);
            numbers[row] = parser is null || double.IsNaN(number)
                ? number
                : parser(Spell(value, number, buffer), row);
        }

        return digits;
    }

    public override void ReadTexts(Chunk chunk, Span<string?> texts)
    {
        using var cells = new Cells(chunk);
        int next = 0;
        for (int row = 0; row < texts.Length; row++)
        {
            texts[row] = cells.Levels[row] == 0 ? null : Text(cells.Values[next++]);
        }
    }

    protected abstract string Text(T value);

    /// <summary>Text for a parser, in the buffer if that saves a string.</summary>
    protected virtual ReadOnlySpan<char> Spell(T value, double number, Span<char> buffer) => Text(value);

    /// <summary>The nearest double, or NaN if the value is not finite. Text is left to a parser.</summary>
    protected virtual double Number(T value, ref Digits digits) => 0;

    /// <summary>The contents of a chunk, in borrowed arrays.</summary>
    private readonly struct Cells : IDisposable
    {
        public Cells(Chunk chunk)
        {
            Values = ArrayPool<T>.Shared.Rent(chunk.Rows);
            Levels = ArrayPool<int>.Shared.Rent(chunk.Rows);
            chunk.Read(Values.AsMemory(0, chunk.Rows), Levels.AsMemory(0, chunk.Rows));
        }

        public T[] Values { get; }

        public int[] Levels { get; }

        public void Dispose()
        {
            ArrayPool<T>.Shared.Return(Values, clearArray: RuntimeHelpers.IsReferenceOrContainsReferences<T>());
            ArrayPool<int>.Shared.Return(Levels);
        }
    }
}
