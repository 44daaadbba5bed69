namespace SweepEngine.Planning;

/// <summary>
/// How a few values make up a column of consecutive rows. Each value fills a streak of rows, and after the last value
/// the first comes again. With a head of 1, a streak of 2 and the values a, b, c, the rows are a b b c c a a b b …
/// </summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="Head">The rows of the first streak, which may have begun before them.</param>
/// <param name="Streak">The rows of every other streak, though the last may be cut short.</param>
/// <param name="Values">The number of values.</param>
internal readonly record struct RowPattern(int Rows, int Head, int Streak, int Values)
{
    /// <summary>Whether each row has a value of its own.</summary>
    public bool IsDense => Values == Rows;

    private int Streaks => 1 + ((Rows - Head + Streak - 1) / Streak);

    public static RowPattern Dense(int rows) => new(rows, Head: 1, Streak: 1, Values: rows);

    /// <summary>The pattern of a column over some consecutive cases.</summary>
    /// <param name="first">The first case.</param>
    /// <param name="rows">The number of cases.</param>
    /// <param name="streak">How many cases of the grid share each value.</param>
    /// <param name="cycle">After how many streaks the values repeat.</param>
    public static RowPattern Of(long first, int rows, long streak, long cycle)
    {
        int head = (int)Math.Min(streak - (first % streak), rows);
        var pattern = new RowPattern(rows, head, (int)Math.Min(streak, rows), Values: 0);
        return pattern with { Values = (int)Math.Min(pattern.Streaks, cycle) };
    }

    /// <summary>
    /// The values in a few stretches, within each of which every value fills the same number of rows.
    /// </summary>
    public IEnumerable<(Range Values, int RowsEach)> Weights()
    {
        int last = (Streaks - 1) % Values;
        int start = 0;
        foreach (int end in (int[])[1, last, last + 1, Values])
        {
            if (end > start)
            {
                yield return (start..end, RowsOf(start, last));
                start = end;
            }
        }
    }

    /// <summary>Writes the value of every row.</summary>
    public void Expand<T>(ReadOnlySpan<T> values, Span<T> rows)
    {
        rows = rows[..Rows];
        int cycle = (int)Math.Min((long)Streak * Values, Rows);
        if (Streak == 1)
        {
            values[..cycle].CopyTo(rows);
        }
        else
        {
            FillStreaks(values, rows[..cycle]);
        }

        for (int done = cycle; done < Rows; done *= 2)
        {
            rows[..Math.Min(done, Rows - done)].CopyTo(rows[done..]);
        }
    }

    private void FillStreaks<T>(ReadOnlySpan<T> values, Span<T> rows)
    {
        for (int index = 0, length = Head; !rows.IsEmpty; index = (index + 1) % Values, length = Streak)
        {
            length = Math.Min(length, rows.Length);
            rows[..length].Fill(values[index]);
            rows = rows[length..];
        }
    }

    /// <param name="index">A value.</param>
    /// <param name="last">The value of the last streak.</param>
    private int RowsOf(int index, int last)
    {
        int streaks = ((Streaks - 1) / Values) + (index <= last ? 1 : 0);
        int missingAtStart = index == 0 ? Streak - Head : 0;
        int missingAtEnd = index == last ? Head + ((Streaks - 1) * Streak) - Rows : 0;
        return (streaks * Streak) - missingAtStart - missingAtEnd;
    }
}
