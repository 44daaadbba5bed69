namespace SweepEngine.Planning;

/// <summary>One column of a row group, as its values and their pattern. NaN is null.</summary>
internal readonly record struct ColumnValues(ReadOnlyMemory<double> Values, RowPattern Pattern)
{
    /// <summary>If the rows are consecutive ids, the first of them. There are then no values.</summary>
    public long? FirstId { get; private init; }

    public int Rows => Pattern.Rows;

    public static ColumnValues Dense(ReadOnlyMemory<double> values) => new(values, RowPattern.Dense(values.Length));

    public static ColumnValues Ids(long first, int rows) => new(default, RowPattern.Dense(rows)) { FirstId = first };

    /// <summary>The value of every row. Unless they are at hand, they are written to <paramref name="room"/>.</summary>
    public ReadOnlySpan<double> ByRow(Span<double> room)
    {
        if (FirstId is { } first)
        {
            for (int row = 0; row < Rows; row++)
            {
                room[row] = first + row;
            }
        }
        else if (Pattern.IsDense)
        {
            return Values.Span;
        }
        else
        {
            Pattern.Expand(Values.Span, room);
        }

        return room[..Rows];
    }
}
